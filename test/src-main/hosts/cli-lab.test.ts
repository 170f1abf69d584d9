import { expect, test } from 'vitest';
import { close } from '../../support/close.ts';
import { command } from '../../support/command.ts';
import { scratch } from '../../support/files.ts';

const UNIVERSE =
  'security_id,country,sector,float_cap,pb\nA,BR,Energy,50,1\nB,MX,Energy,30,2\nC,ZA,Energy,20,3\n';
const file = (...steps) =>
  scratch('own.json', JSON.stringify({ name: 'Own', steps: [{ id: 'parent', type: 'parent' }, ...steps] }));
const data = () => ['--universe', scratch('universe.csv', UNIVERSE)];
const numbers = ({ rows }, name) => rows.map((row) => (row[name] === '' ? null : Number(row[name])));

const CAP = { id: 'cap', type: 'group_cap', parameters: { max: 0.4 } };

test('a printed methodology runs as a file, with what was set', async () => {
  const { out } = await command('methodology', file(CAP), '--set', 'cap.max=45%');
  const review = await command('review', scratch('printed.json', out), ...data());
  expect(numbers(review, 'weight')).toEqual(close([0.45, 0.33, 0.22]));
});

test('steps lists each type with its parameters', async () => {
  expect((await command('steps')).rows).toContainEqual(
    expect.objectContaining({ type: 'group_cap', parameters: 'by max band multiple' }),
  );
});

test('a sweep measures each point against the base, and says why one has no review', async () => {
  const sweep = await command('sweep', file(CAP), ...data(), '--vary', 'cap.max=30%:50%:3');
  expect(numbers(sweep, 'moved')).toEqual(close([null, 0, 0.1]));
  expect(sweep.rows[0].refusal).toContain('add up to only 90');
});

test('a scenario of a saved review verifies, and is compared with it', async () => {
  const workspace = ['--workspace', scratch('test.iwb')];
  const run = (...args) => command(...args, ...workspace);
  const base = await run('review', file(CAP), ...data(), '--save', 'Base');
  expect((await run('review', 'run:Base')).out).toBe(base.out);

  const changes = ['--set', 'cap.max=50%', '--overtype', 'C:float_cap=120'];
  expect(numbers(await run('review', 'run:Base', ...changes, '--save', 'Other'), 'weight')).toEqual(
    close([0.3125, 0.1875, 0.5]),
  );
  expect((await run('runs', 'verify', 'Other')).rows).toMatchObject([{ verified: 'true' }]);
  // Only C gains, from 24% to 50%.
  expect(numbers(await run('compare', 'Base', 'Other'), 'moved')).toEqual(close([0, 0.26]));
  expect((await run('compare', 'Base', 'Base', '--security', 'A')).err).toContain('No step differs for A');
});

test('readings ranks a flip by the weight that it moves', async () => {
  const limits = {
    id: 'limits',
    type: 'concentration',
    parameters: { rule: 'own', max: 0.5, large: 0.5, large_total: 1 },
  };
  // The buffer holds A to 45%, and without it A has its 50%.
  const { rows } = await command('readings', file(limits), ...data());
  expect([rows[0].key, Number(rows[0].moved)]).toEqual(close(['limits.buffer', 0.05]));
});

test('feasibility names the bounds that conflict', async () => {
  const { code, out } = await command(
    'feasibility',
    file({ id: 'capping', type: 'iterative_capping' }),
    ...data(),
  );
  expect([code, out]).toEqual([0, expect.stringMatching(/Issuer [ABC] maximum/)]);
});

test('reconcile lists the largest difference first', async () => {
  const published = scratch('fund.csv', 'security_id,weight\nA,0.41\nB,0.39\nZ,0.2\n');
  const result = await command('reconcile', file(CAP), ...data(), '--published', published);
  expect(result.rows.map((row) => `${row.security_id} ${row.status}`)).toEqual([
    'C Extra',
    'Z Missing',
    'B Matched',
    'A Matched',
  ]);
  expect(numbers(result, 'difference')).toEqual(close([0.24, -0.2, -0.03, -0.01]));
});

test('a screen says when it lists a value that no security has, and when it leaves none', async () => {
  const without = (value) =>
    command(
      'review',
      file({ id: 'screen', type: 'screen', parameters: { column: 'country', test: 'none_of', value } }),
      ...data(),
    );
  expect((await without('Brazil, mx')).err).toContain('lists "Brazil", which no security has');
  expect((await without('BR, MX, ZA')).err).toContain('leaves no security. Fails the screen on Country.');
});
