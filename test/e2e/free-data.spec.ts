import { toDelimited } from '../../shared/core/delimited.ts';
import { generateFund } from '../../src-main/demo/fund.ts';
import { fundCsvFiles, holdingsCsv } from '../support/funds.ts';
import { recordsOf } from '../support/tables.ts';
import { expect, test } from './workbench.ts';

const fund = generateFund(5, { companies: 30, days: 26 });
const holdings = recordsOf(fund.files[0].table).filter(({ country }) => country === 'US');
const holdingsFile = { name: 'fund.csv', text: holdingsCsv('2023-12-01', holdings) };

async function drop({ app, page }, files) {
  await app.go('Import');
  await page
    .getByLabel('Choose a file')
    .setInputFiles(
      files.map(({ name, text }) => ({ name, mimeType: 'text/csv', buffer: Buffer.from(text) })),
    );
}

async function importBoth({ app, page }, other) {
  await drop({ app, page }, [holdingsFile, other]);
  await app.button('Import all 2 tables').click();
  await page.getByRole('link', { name: 'Use in a run' }).click();
}

test("a fund's daily holdings become levels that reconcile with its index", async ({ app, page }) => {
  const published = toDelimited(fund.levels).replace(/^\W*date,level/, 'observation_date,FICT500');
  await drop({ app, page }, [{ name: 'FICT500.csv', text: published }]);
  await app.store();

  await drop({ app, page }, fundCsvFiles(fund, 1));
  await app.button('Move the dates back a weekday').click();
  await expect(page.getByText(/on 25 days from 2023-12-01/)).toBeVisible();
  await expect(page.getByRole('checkbox', { name: /^Split/, checked: true })).toHaveCount(2);
  await page.getByRole('checkbox', { name: /^Suspected spin-off/, checked: false }).click();
  await app.look('fund-history');
  await app.button('Import the history').click();

  await page.getByRole('link', { name: 'Use in a run' }).click();
  await app.button('Run').click();
  await app.button(/warning/).click();
  await expect(page.getByText(/only the price levels mean anything/)).toBeVisible();
  await app.button('Close').click();
  await app.go('Compare');
  await app.tab('Against published');
  await app.choose('Published', 'FICT500');
  await expect(app.figure('Dates matched')).toHaveText('25');
  await expect(app.figure('Level gap at the end, bp')).toHaveText(/^-?0\.\d\d$/);
});

test('holdings and a screener are matched, settled and reviewed', async ({ app, page }) => {
  // The screener knows the first holding by another ticker and name, and has the second's ticker under a new name.
  const [unknown, renamed, ...rest] = holdings;
  const companies = [
    ['NEWT', 'Newt Holdings'],
    ...[...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'].map((letter) => [`Q${letter}`, `Qu${letter}x Corp`]),
    [renamed.security_id, 'Zenith Corp'],
    ...rest.map((each) => [each.security_id, each.name]),
  ];
  const rows = companies.map(
    ([ticker, name], i) =>
      `${i + 1},"${ticker}","${name}","Energy","Oil & Gas","USA",900,${8 + i},${7 + i},${1 + i / 10}`,
  );
  const header =
    '"No.","Ticker","Company","Sector","Industry","Country","Market Cap","P/E","Forward P/E","P/B"';
  await importBoth({ app, page }, { name: 'screener.csv', text: [header, ...rows].join('\n') });

  await app.button('Settle the matches').click();
  const pair = page.getByRole('complementary', { name: 'The pair' });
  await expect(pair).toContainText('The same ticker, but another name');
  await expect(app.figure('Names found')).toHaveText('90.0%');
  await app.look('settle');
  await app.button('Accept').click();
  await expect(page.getByRole('tab', { name: 'Doubtful (0)' })).toBeVisible();
  await app.tab('Missing (1)');
  await expect(pair).toContainText(unknown.name);
  await pair.getByRole('searchbox').fill('newt');
  await app.button(/NEWT/).click();
  await expect(app.figure('Weight found')).toHaveText('100.0%');
  await app.button('Done').click();

  await app.button('Run').click();
  await app.tab('Steps');
  await page.getByRole('navigation', { name: 'Steps' }).getByRole('button').nth(1).click();
  // The forward P/E of the partner that was picked.
  await expect(page.getByRole('gridcell', { name: '7.00', exact: true })).toBeVisible();
  await expect(page.getByText('This result rests on a part of the weight.')).toHaveCount(0);

  await app.restart();
  await app.go('Match');
  await app.choose('Securities of', 'Universe: fund, 2023-12-01');
  await app.choose('Looked for in', 'Fundamentals: screener');
  await expect(page.getByRole('gridcell', { name: 'Accepted by the analyst' })).toHaveCount(2);
  await app.look('match');
});

test('holdings and adjusted closes become levels of those that have prices', async ({ app, page }) => {
  const [a, b] = holdings;
  const tickers = `${a.security_id},${b.security_id}`;
  const closes = `Price,${tickers}\nTicker,${tickers}\nDate,,\n2023-11-30,1,1\n2023-12-01,10,20\n2023-12-04,12,20\n`;
  await importBoth({ app, page }, { name: 'closes.csv', text: closes });

  await app.button('Run').click();
  await expect(page.getByRole('alert')).toContainText(
    /18 securities, with [\d.]+% of the weight, have no price/,
  );
  await app.look('unpriced');
  await app.button('Leave them out and run').click();
  await expect(page.getByText('This result rests on a part of the weight.')).toBeVisible();
  const gain = (20 * a.market_value) / (a.market_value + b.market_value);
  await expect(page.getByRole('gridcell', { name: `${gain.toFixed(2)}%` }).first()).toBeVisible();
  await app.look('levels');
});
