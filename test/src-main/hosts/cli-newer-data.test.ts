import { expect, test } from 'vitest';
import { close } from '../../support/close.ts';
import { command } from '../../support/command.ts';
import { scratch } from '../../support/files.ts';

const PARENT = JSON.stringify({ name: 'Parent', steps: [{ id: 'parent', type: 'parent' }] });

function workspace() {
  const file = scratch('test.iwb');
  const run = (...args) => command(...args, '--workspace', file);
  const store = (kind, name, content, ...more) =>
    run('import', kind, scratch('input.csv', content), '--name', name, ...more);
  return {
    run,
    store,
    universe: (asOf, rows, name = 'Parent') =>
      store(
        'universe',
        name,
        `security_id,name,country,sector,float_cap\n${rows.join('\n')}\n`,
        '--as-of',
        asOf,
      ),
    review: (name, dataset = 'Parent') =>
      run('review', scratch('parent.json', PARENT), '--universe', `dataset:${dataset}`, '--save', name),
    newerData: async () =>
      Object.fromEntries((await run('runs')).rows.map(({ name, newer_data }) => [name, newer_data])),
  };
}

const [ALDER, BIRCH, CEDAR] = [
  'A,Alder Mills,BR,Energy',
  'B,Birch Bank,BR,Financials',
  'C,Cedar Foods,BR,Consumer Staples',
];

test('a corrected version is named, and the rerun on it prints what changed, the largest first', async () => {
  const { run, universe, review, newerData } = workspace();
  await universe('2024-05-17', [`${ALDER},50`, `${BIRCH},30`, `${CEDAR},20`]);
  await review('May');
  expect(await newerData()).toEqual({ May: '' });
  expect((await run('runs', 'rerun', 'May')).err).toContain('No data of "May" has a newer version.');

  await universe('2024-05-17', [`${ALDER},50`, `${BIRCH},45`, 'D,Dogwood Rail,BR,Industrials,5']);
  expect(await newerData()).toEqual({ May: 'universe' });
  const { rows } = await run('runs', 'rerun', 'May');
  expect(rows.map(({ name, before, after, change }) => [name, +before, +after, +change])).toEqual(
    close([
      ['Cedar Foods', 0.2, 0, -0.2],
      ['Birch Bank', 0.3, 0.45, 0.15],
      ['Dogwood Rail', 0, 0.05, 0.05],
    ]),
  );
  expect(await newerData()).toEqual({ May: 'universe', 'May, on newer data': '' });
});

test('a later date counts until a run takes it up, and gives the rerun its date', async () => {
  const { run, universe, review, newerData } = workspace();
  await universe('2024-05-17', [`${ALDER},1`]);
  await review('May');
  await universe('2023-11-17', [`${ALDER},3`]);
  expect(await newerData()).toEqual({ May: '' });
  await universe('2024-11-15', [`${ALDER},2`]);
  const { rows } = await run('runs', 'rerun', 'May', '--name', 'November', '--table', 'figures');
  expect(rows).toContainEqual(expect.objectContaining({ before: '2024-05-17', after: '2024-11-15' }));
  expect(await newerData()).toEqual({ May: '', November: '' });
});

test("a security's page gathers its reviews and events, and not those of another company with its ticker", async () => {
  const { run, store, universe, review } = workspace();
  await universe('2024-05-17', [`${ALDER},3`, `${BIRCH},1`]);
  await review('Brazil');
  await universe(
    '2024-05-17',
    ['A,Aspen Oilfield,US,Industrials,1', 'Z,Zelkova Media,US,Utilities,1'],
    'Other',
  );
  await review('America', 'Other');
  await store('dividends', 'Paid', 'ex_date,security_id,amount\n2024-06-03,B,0.25\n');

  expect((await run('security', 'alder')).rows).toMatchObject([
    { run: 'Brazil', date: '2024-05-17', weight: '0.75' },
  ]);
  expect((await run('security', 'B', '--table', 'events')).rows).toEqual([
    { ex_date: '2024-06-03', kind: 'Dividend: regular', terms: 'Amount 0.25', dataset: 'Paid' },
  ]);
  expect((await run('security', 'A')).err).toMatch(
    /could be A Aspen Oilfield in "Other" or A Alder Mills in "Parent"/,
  );
  expect((await run('security', 'A', '--dataset', 'Other')).rows).toMatchObject([
    { run: 'America', weight: '0.5' },
  ]);
  expect(await run('security', 'Elm')).toMatchObject({
    code: 1,
    err: expect.stringContaining('No security'),
  });
});
