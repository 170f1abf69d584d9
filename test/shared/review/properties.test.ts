import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pickRows, rowCount } from '../../../shared/core/table.ts';
import { weightsAsCurrent } from '../../../shared/methodologies/carried.ts';
import { configure } from '../../../shared/methodologies/configure.ts';
import { explain } from '../../../shared/methodologies/explain.ts';
import { runReview } from '../../../shared/methodologies/run-review.ts';
import { cappingStep } from '../../../shared/methodologies/value/iterative-capping.ts';
import { EM_VALUE_FACTOR_SELECT } from '../../../shared/methodologies/value/preset.ts';
import { boundsAfter } from '../../../shared/optimize/capping/replay.ts';
import { detailOf } from '../../../shared/review/step.ts';
import { generateSnapshots } from '../../../src-main/demo/universes.ts';
import { close } from '../../support/close.ts';
import { recordsOf, total, valuesOf } from '../../support/tables.ts';

/** Universes from 80 securities, whose bounds seldom hold, to 500, whose bounds mostly do. */
const choices = fc.record({
  seed: fc.nat(),
  scale: fc.constantFrom(0.05, 0.15, 0.35),
  issuerMax: fc.constantFrom(0.02, 0.05, 0.1),
  weighting: fc.constantFrom('equal', 'cap'),
  isSemiAnnual: fc.boolean(),
});

function reviewFor({ seed, scale, issuerMax, weighting, isSemiAnnual }) {
  const methodology = configure(EM_VALUE_FACTOR_SELECT, {
    'capping.issuer_max': issuerMax,
    'zscore.weighting': weighting,
  });
  const [earlier, { universe, fundamentals }] = generateSnapshots(seed, scale);
  const current = isSemiAnnual ? weightsAsCurrent(runReview(methodology, earlier)) : undefined;
  const runOn = (other) => runReview(methodology, { universe: other, fundamentals, current });
  return { universe, issuerMax, runOn, review: runOn(universe) };
}

/** Every property starts from the same seed and so meets the same choices, whose reviews are run once. */
const reviewed = new Map();

function always(check, numRuns = 25) {
  const property = fc.property(choices, (chosen) => {
    const key = JSON.stringify(chosen);
    if (!reviewed.has(key)) reviewed.set(key, reviewFor(chosen));
    check(reviewed.get(key));
  });
  fc.assert(property, { numRuns });
}

const rowsOf = ({ securities, result }) => recordsOf([...securities, ...result]);

test('weights sum to 1 at every stage, and none is negative', () => {
  always(({ review: { result } }) => {
    for (const name of ['parent_weight', 'uncapped_weight', 'capped_weight', 'weight']) {
      expect(total(valuesOf(result, name))).toBeCloseTo(1, 12);
      expect(Math.min(...valuesOf(result, name))).toBeGreaterThanOrEqual(0);
    }
  });
});

test('the order of the rows changes nothing, to the last digit', () => {
  always(({ universe, review, runOn }) => {
    const size = rowCount(universe);
    const order = Array.from({ length: size }, (_, i) => i).sort(
      (a, b) => Math.sin(a * 12.9898) - Math.sin(b * 12.9898),
    );
    const before = rowsOf(review);
    expect(rowsOf(runOn(pickRows(universe, order)))).toEqual(order.map((row) => before[row]));
  });
});

test('the unit of the float cap changes nothing', () => {
  always(({ universe, review, runOn }) => {
    const inUnits = universe.map((each) =>
      each.name === 'float_cap' ? { ...each, values: each.values.map((cap) => cap * 1234.5e3) } : each,
    );
    const [before, after] = [review.result, runOn(inUnits).result];
    expect(valuesOf(after, 'tilt')).toEqual(valuesOf(before, 'tilt'));
    expect(valuesOf(after, 'weight')).toEqual(close(valuesOf(before, 'weight'), 9));
  });
});

test('every bound holds when the run says that it converged, and one is broken when it says not', () => {
  const outcomes = new Set();
  always(({ review, issuerMax }) => {
    const { log } = detailOf(review.steps, cappingStep);
    const { min, max } = boundsAfter(log, Infinity);
    const rows = rowsOf(review);
    const field = { sector: 'sector', country: 'country', issuer: 'issuer_id', security: 'security_id' };
    const ratios = [
      ...log.groups.flatMap(({ dimension, key }, group) => {
        const weight = total(
          rows.filter((row) => row[field[dimension]] === key).map((row) => row.capped_weight),
        );
        return [weight / max[group], min[group] / weight];
      }),
      ...rows.flatMap((row) => [row.capped_weight / (20 * row.parent_weight), row.capped_weight / issuerMax]),
    ];
    const converged = !review.warnings.some(({ message }) => message.includes('did not converge'));
    outcomes.add(converged);
    expect(Math.max(...ratios) < 1.000005).toBe(converged);
  }, 40);
  expect(outcomes.size).toBe(2);
});

test('the trace is plain JSON, so it holds no NaN and is stored whole', () => {
  always(({ review }) => {
    expect(JSON.parse(JSON.stringify(review))).toEqual(review);
  }, 6);
});

test("every security's waterfall ends at its final weight, and its workings hold only numbers", () => {
  always(({ review }) => {
    for (const { security_id, weight } of rowsOf(review).filter((_, row) => row % 3 === 0)) {
      const explanation = explain(review, security_id);
      expect(explanation.parentWeight + total(explanation.moves.map(({ change }) => change))).toBeCloseTo(
        weight,
        12,
      );
      expect(JSON.stringify(explanation)).not.toMatch(/NaN|undefined|null|∞/);
    }
  }, 10);
});
