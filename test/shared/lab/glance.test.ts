import { expect, it } from 'vitest';
import { column } from '../../../shared/core/table.ts';
import { compareReviews } from '../../../shared/lab/compare.ts';
import { firstDivergence } from '../../../shared/lab/first-divergence.ts';
import { glancesAgainst } from '../../../shared/lab/glance.ts';
import { distribute } from '../../../shared/lab/sweep.ts';
import { pointMeasurer, reviewSweepKind } from '../../../shared/lab/sweep-subjects.ts';
import { reviewOf } from '../../../shared/runs/review.ts';
import { changesBetween } from '../../../src-renderer/lab/changes.ts';
import { groupsIn } from '../../../src-renderer/lab/scenario.ts';
import { sheetOf } from '../../support/markets.ts';
import { universe } from '../../support/reviews.ts';

const close = (value) => expect.closeTo(value, 10);
const plain = universe([{ float_cap: 50 }, { float_cap: 30 }, { float_cap: 20 }]);
const data = { universe: [...plain, column('carbon', 'Carbon', 'number', [100, 200, 400])] };
const methodology = {
  id: 'own',
  name: 'Capped',
  book: '',
  steps: [
    { id: 'parent', type: 'parent' },
    { id: 'cap', type: 'group_cap', parameters: { max: 1 } },
  ],
};
const definition = { methodology, parameters: {} };
// The cap turns 50/30/20 into 40/36/24, and so the average carbon from 190 into 208.
const capped = { methodology, parameters: { 'cap.max': 0.4 } };

it('follows the average of any imported column', () => {
  const glance = glancesAgainst(reviewOf(definition, data), undefined)(reviewOf(capped, data), [
    'carbon',
    'absent',
  ]);
  expect(glance.further).toMatchObject([{ label: 'Carbon', value: '208', note: '+18' }]);
  expect(glance.moved).toEqual(close(0.1));
  expect(glance.movers.map(({ id }) => id)).toEqual(['A', 'B', 'C']);
});

it('shows the active weights until some weight has moved', () => {
  const review = reviewOf(capped, data);
  const { moved, movers } = glancesAgainst(review, undefined)(review, []);
  expect(moved).toBe(0);
  expect(movers.map(({ weight, before }) => weight - before)).toEqual([-0.1, 0.06, 0.04].map(close));
});

it('sweeps the average of any imported column', () => {
  expect(reviewSweepKind(data).measures.average_carbon.label).toBe('Average Carbon');
  expect(pointMeasurer({ definition, data })(capped.parameters).average_carbon).toEqual(close(208));
});

it('gives each worker of a sweep neighbouring points, and keeps their order', async () => {
  const points = Array.from({ length: 8 }, (_, at) => ({ at }));
  const taken = [[], []];
  const workers = taken.map((own) => (batch) => {
    own.push(...batch.map(({ at }) => at));
    return Promise.resolve(batch);
  });
  expect(await distribute(points, workers, 2)).toEqual(points);
  expect(taken).toEqual([
    [0, 1, 2, 3],
    [4, 5, 6, 7],
  ]);
});

it('compares reviews of two universes under the match decisions', () => {
  const renamed = universe([{ float_cap: 50, security_id: 'Z' }, { float_cap: 30 }, { float_cap: 20 }]);
  const reviews = [plain, renamed].map((each) => reviewOf(definition, { universe: each }));
  const compared = reviews.map((review) => ({ name: 'Run', review, inputs: [] }));
  const same = [{ id: 'Z', otherId: 'A', isAccepted: true }];
  const moved = (rulings) => sheetOf(compareReviews(compared, rulings), 'result')[1].moved;
  expect([moved([]), moved(same)]).toEqual([close(0.5), 0]);
  expect(firstDivergence(reviews, 'A').figures[0].values).toEqual(['Yes', 'No']);
  expect(firstDivergence(reviews, 'A', same)).toBeNull();
});

it('takes back each change of a scenario, and keeps the others', () => {
  const scenario = {
    methodology: { ...methodology, name: 'Renamed' },
    parameters: { 'cap.max': 0.4, 'exclusions.countries': ['IN'] },
    overtyped: [{ security_id: 'A', column: 'carbon', value: '1' }],
  };
  const changesOf = (each) =>
    changesBetween(definition, each, groupsIn({ kind: 'review' }, each.methodology));
  const changes = changesOf(scenario);
  expect(changes.map(({ from, to }) => `${from} to ${to}`)).toEqual([
    'Capped to Renamed',
    'None to India',
    '100% to 40%',
    'As imported to 1',
  ]);
  const ids = (list) => list.map(({ id }) => id);
  for (const change of changes)
    expect(ids(changesOf(change.reset()))).toEqual(ids(changes.filter((other) => other !== change)));
});
