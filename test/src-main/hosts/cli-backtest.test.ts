import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { close } from '../../support/close.ts';
import { command } from '../../support/command.ts';
import { scratch } from '../../support/files.ts';

const EQUAL = JSON.stringify({
  name: 'Equal',
  steps: [
    { id: 'parent', type: 'parent' },
    { id: 'weight', type: 'weight', parameters: { by: 'equal' } },
  ],
});

// A doubles in July, and B in December.
const PRICES = [
  'date,security_id,price',
  ...[
    ['05-01', 10, 10],
    ['07-01', 20, 10],
    ['12-02', 20, 20],
  ].flatMap(([day, a, b]) => [`2024-${day},A,${a}`, `2024-${day},B,${b}`]),
].join('\n');

const universe = (a, b) => `security_id,country,sector,float_cap\nA,BR,Energy,${a}\nB,BR,Energy,${b}\n`;
const UNIVERSES = { 'parent 2024-05-17.csv': universe(100, 300), 'parent_20241115.CSV': universe(200, 300) };

function backtest(files, ...more) {
  const folder = scratch('universes');
  mkdirSync(folder);
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return command(
    ...[
      'backtest',
      scratch('equal.json', EQUAL),
      '--universe',
      folder,
      '--prices',
      scratch('prices.csv', PRICES),
    ],
    ...['--securities', scratch('securities.csv', 'security_id,currency,shares\nA,USD,10\nB,USD,30\n')],
    ...more,
  );
}

test('a folder of dated universes gives levels against the parent, whatever else lies in it', async () => {
  const { rows } = await backtest({ ...UNIVERSES, '~$parent.xlsx': '', '.DS_Store': '', 'notes.md': '' });
  const on = (date) =>
    rows
      .filter((row) => row.date === date)
      .flatMap((row) => [Number(row.price_usd), Number(row.parent_price_usd)]);
  // Half the index doubles each time. The parent is worth 400, 500 and 800.
  expect(['2024-05-31', '2024-07-01', '2024-11-29', '2024-12-02'].flatMap(on)).toEqual(
    close([100, 100, 150, 125, 150, 125, 225, 200], 9),
  );
});

test('the reviews have their dates and turnover, and a universe after the cut-off is not seen', async () => {
  const { rows } = await backtest({ ...UNIVERSES, '2024-11-18.csv': universe(1, 1) }, '--table', 'reviews');
  expect(rows).toMatchObject([
    { date: '2024-05-31', cut_off: '2024-05-17', announced: '2024-05-20', turnover: '' },
    { date: '2024-11-29', cut_off: '2024-11-15', universe_date: '2024-11-15' },
  ]);
  expect(Number(rows[1].turnover)).toBeCloseTo(2 / 3 - 1 / 2, 12);
});

test('a saved backtest verifies, gives its reviews again, and is compared and reconciled', async () => {
  const workspace = ['--workspace', scratch('test.iwb')];
  await backtest(UNIVERSES, '--save', 'Whole', ...workspace);
  await backtest(UNIVERSES, '--save', 'Again', ...workspace);
  expect((await command('runs', 'verify', 'Whole', ...workspace)).rows).toMatchObject([{ verified: 'true' }]);

  const review = await command('runs', 'export', 'Whole', '--review', '2024-11-29', ...workspace);
  expect(review.rows.map((row) => Number(row.current_weight))).toEqual(close([2 / 3, 1 / 3]));
  const compared = await command('compare', 'Whole', 'Again', ...workspace);
  expect(compared.rows.slice(0, 2).map((row) => Number(row.return))).toEqual(close([1.25, 1.25]));
  expect((await command('compare', 'Whole', 'Again', '--security', 'A', ...workspace)).err).toContain(
    'these are backtests',
  );

  const published = scratch('levels.csv', 'date,level\n2024-05-31,1000\n2024-07-01,1499\n');
  const { rows } = await command('reconcile-levels', 'run:Whole', '--published', published, ...workspace);
  expect([rows[0].date, Number(rows[0].return_gap)]).toEqual(close(['2024-07-01', 10], 6));
});

test.each([
  [{}, [], 'holds no CSV or Excel file'],
  [{ 'parent.csv': universe(1, 1) }, [], 'Put it in the name'],
  [{ '2024-02-30.csv': universe(1, 1) }, [], 'Put it in the name'],
  [{ ...UNIVERSES, '2024.05.17.csv': universe(1, 1) }, [], 'also dated 2024-05-17'],
  [{ '2024-05-17.csv': universe(1, 1) }, [], 'no universe for the semi-annual review of 2024-11-29'],
  [UNIVERSES, ['--to', '2024-01-31'], 'before the first price, of 2024-05-01'],
  [UNIVERSES, ['--from', '2024-11-01', '--to', '2024-06-28'], 'must not be before the first review'],
  [UNIVERSES, ['--from', '2025-01-01'], 'No full review falls in the period from 2025-01-01'],
])('case %# is refused with the reason', async (files, args, reason) => {
  const { code, out, err } = await backtest(files, ...args);
  expect([code > 0, out, err]).toEqual([true, '', expect.stringContaining(reason)]);
});
