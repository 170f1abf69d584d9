import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import * as XLSX from '@e965/xlsx';
import { BIN } from '../support/launch.ts';
import { expect, test } from './workbench.ts';

test.use({ opensAtStart: false });

const SECTORS = ['Energy', 'Financials', 'Utilities'];
const SECURITIES = Array.from({ length: 12 }, (_, i) => ({ i, id: `S${i}`, isGerman: i % 4 === 0 }));
const DAYS = Array.from({ length: 760 }, (_, n) => new Date(Date.UTC(2023, 4, 1 + n)))
  .filter((date) => date.getUTCDay() % 6 !== 0)
  .map((date) => date.toISOString().slice(0, 10));

const csv = (header, rows) => [header, ...rows.map((row) => row.join())].join('\n');
const priceOf = (i, t) => (20 + i) * Math.exp(0.0003 * t + 0.1 * Math.sin(t / (17 + 3 * i) + i));

/** The P/E of S0 to S11 runs from 10 to 21, turned by the date. */
const universe = (date, turn) =>
  csv(
    'security_id,name,country,sector,float_cap,pe,pb',
    SECURITIES.map(({ i, id, isGerman }) => [
      id,
      `Company ${i}`,
      isGerman ? 'DE' : 'US',
      SECTORS[i % 3],
      priceOf(i, DAYS.indexOf(date)).toFixed(2),
      10 + ((i + turn) % 12),
      1 + i / 10,
    ]),
  );

const FILES = {
  'rules.json': JSON.stringify({
    name: 'Cheapest half',
    steps: [
      { id: 'parent', type: 'parent' },
      { id: 'top', type: 'select', parameters: { by: 'pe', order: 'lowest', count: 6 } },
      { id: 'equal', type: 'weight', parameters: { by: 'equal' } },
    ],
  }),
  'securities.csv': csv(
    'security_id,currency,shares,country',
    SECURITIES.map(({ id, isGerman }) => [id, isGerman ? 'EUR' : 'USD', 1e8, isGerman ? 'DE' : 'US']),
  ),
  'prices.csv': csv(
    'date,security_id,price,volume',
    DAYS.flatMap((date, t) => SECURITIES.map(({ i, id }) => [date, id, priceOf(i, t).toFixed(3), 1e6])),
  ),
  'fx.csv': csv(
    'date,currency,spot',
    DAYS.map((date, t) => [date, 'EUR', (0.9 + 0.03 * Math.sin(t / 50)).toFixed(5)]),
  ),
  'dividends.csv': csv(
    'ex_date,security_id,amount',
    SECURITIES.map(({ id }) => ['2024-03-15', id, 0.5]),
  ),
  'current.csv': 'security_id,weight\nS0,0.5\nS11,0.5',
  'index.csv': 'date,level\n2023-12-29,100\n2024-01-31,110\n2024-02-29,99\n2024-03-29,108.9',
  'benchmark.csv': 'date,level\n2023-12-29,100\n2024-01-31,105\n2024-02-29,99.75\n2024-03-29,104.7375',
  ...Object.fromEntries(
    ['2023-05-12', '2023-11-10', '2024-05-10', '2024-11-08', '2025-05-09'].map((date, turn) => [
      `universes/${date}.csv`,
      universe(date, turn),
    ]),
  ),
};

const MARKET = '--securities securities.csv --prices prices.csv --fx fx.csv --dividends dividends.csv';

/** Saves a run from the command line, and opens it. */
async function open({ app, page }, command) {
  const cwd = dirname(app.workspace);
  mkdirSync(join(cwd, 'universes'), { recursive: true });
  for (const [name, content] of Object.entries(FILES)) writeFileSync(join(cwd, name), content);
  execFileSync(
    process.execPath,
    [BIN, ...command.split(' '), '--save', 'Mine', '--workspace', app.workspace],
    { cwd, stdio: 'pipe' },
  );
  await app.open('/runs');
  await page.getByRole('link', { name: 'Mine', exact: true }).click();
}

const rowOf = (page, table, heading) =>
  page
    .getByRole('region', { name: table, exact: true })
    .getByRole('row')
    .filter({ has: page.getByRole('rowheader', { name: heading, exact: true }) });

test("a review's characteristics, steps, likely changes and trades, and a threshold as a scenario", async ({
  app,
  page,
}) => {
  await open(
    { app, page },
    `review rules.json --universe universes/2023-05-12.csv --current current.csv --date 2023-05-31 ${MARKET}`,
  );
  // Equal weights in P/Es of 10 to 15.
  await expect(app.figure('P/E').getByRole('button')).toHaveText('12.26');
  await app.tab('Analysis');
  await rowOf(page, 'Characteristics', 'P/E').getByRole('button').first().click();
  await expect(page.getByRole('note')).toContainText('Σ weight / Σ (weight / P/E)');
  await app.look('characteristics');
  await page.keyboard.press('Escape');

  await app.tab('Which rule did it?');
  await expect(
    page.getByRole('table', { name: 'One-way turnover by step' }).getByRole('row').last(),
  ).toContainText('83.33%');
  await app.look('steps');

  await app.tab('Trades');
  await page.getByLabel('Fund size, USD').fill('6000000');
  await page.getByRole('gridcell', { name: '-3,000,000' }).click();
  await expect(page.getByRole('region', { name: 'Formulas' })).toContainText(
    '6,000,000 × (0.00000% − 50.00000%)',
  );
  await expect(app.figure('Fund at the limit of days').getByRole('button')).toHaveText(/^[\d,]+$/);
  await app.look('trades');

  await app.tab('Likely changes');
  await page.getByRole('gridcell', { name: 'Company 6' }).click();
  await app.button('What would it take?').click();
  await expect(page.getByRole('region', { name: 'What would it take?' })).toContainText('goes from 16 to 15');
  await app.look('threshold');
  await app.button('Open as a scenario: Price').click();
  await expect(page.getByRole('heading', { name: /Company 6: Price falls by 6\.25%/ })).toBeVisible();
});

test("a backtest's performance, attribution, steps and characteristics, and its PDF and workbook", async ({
  app,
  page,
}) => {
  await open(
    { app, page },
    `backtest rules.json --universe universes ${MARKET} --cost 50 --set risk_free.source=fixed`,
  );
  await expect(page.getByRole('combobox', { name: 'Variant' })).toHaveValue('net_usd');
  await expect(app.figure('After costs')).toHaveText(/%$/);
  await expect(app.figure('Sharpe ratio')).toHaveText(/\d\.\d\d$/);
  await app.button('1Y').click();
  await app.button('Log').click();
  await app.look('results');

  await app.tab('Analysis');
  await expect(rowOf(page, 'Return and risk', '1 year')).toBeVisible();
  await expect(rowOf(page, 'Return and risk', '3 years')).toHaveCount(0);
  await app.choose('Chart', 'Rolling: Tracking error');
  await app.look('performance');

  await app.tab('Attribution');
  await expect(rowOf(page, 'Attribution by sector', 'Total')).toBeVisible();
  const active = await app.figure('Active return').textContent();
  await app.choose('Group by', 'By country');
  const totals = rowOf(page, 'Attribution by country', 'Total').getByRole('button');
  const total = totals.nth(-5);
  expect(Math.abs(parseFloat(await total.textContent()) - parseFloat(active))).toBeLessThan(0.0056);
  // The index's weights sum to 100% on every day.
  await totals.nth(-4).click();
  await expect(page.getByRole('note')).toContainText(/= [\d,]+00\.0+% \/ \d+$/);
  await page.keyboard.press('Escape');
  const divider = page.getByRole('separator', { name: 'Resize the panes' });
  await divider.press('ArrowRight');
  await expect(divider).toHaveAttribute('aria-valuenow', '78');
  await app.button('DE').click();
  await expect(page.getByRole('region', { name: 'Attribution by security' })).toContainText('3 rows');
  await app.look('attribution');

  await app.tab('Which rule earned it?');
  await expect(
    page.getByRole('table', { name: 'Active return by step' }).getByRole('row').last(),
  ).toContainText(active);
  await app.look('return-by-step');

  await app.tab('Characteristics');
  await page.getByRole('textbox', { name: 'Date' }).fill('2024-02-01');
  await expect(app.figure('Ratios of')).toHaveText('2023-11-10');

  await app.button('More exports').click();
  expect((await app.download(/^Factsheet as PDF/)).toString('latin1', 0, 5)).toBe('%PDF-');
  expect(XLSX.read(await app.download('Export workbook'), { bookSheets: true }).SheetNames).toEqual(
    expect.arrayContaining(['Characteristics', 'Attribution by sector', 'Active return by step', 'Formulas']),
  );
});

test('the statistics of an imported series say why a figure is empty', async ({ app, page }) => {
  await open({ app, page }, 'statistics --levels index.csv --benchmark benchmark.csv');
  // The returns are twice the benchmark's.
  const [ownReturn, , sharpe, , , beta] = [0, 1, 2, 3, 4, 5].map((place) =>
    rowOf(page, 'Return and risk', 'All').getByRole('button').nth(place),
  );
  await expect(ownReturn).toHaveText('8.90%');
  await expect(beta).toHaveText('2.00');
  await expect(rowOf(page, 'Months and calendar years', '2024')).toContainText('10.00%-10.00%10.00%');
  await sharpe.click();
  await expect(page.getByRole('note')).toContainText('It needs a risk-free rate');
  await app.look('statistics');
});
