import { zipSync } from 'fflate';
import { expect, test } from './workbench.ts';

const SCREENER = `Ticker;Company;Branch;Country;Market Cap
A;<img src=x onerror=alert(1)>;Lenders;Brazil;1,234
B;Beta;Oil;Brazil;2,500
C;Gamma;Oil;USA;9,000
D;Delta;Oil;Brazil;
`;

test('a file is mapped, its questions answered, and its problems listed by row', async ({ app, page }) => {
  await app.chooseFile('Universe', 'screener.csv', SCREENER);
  await app.choose('Column for Sector', 'Branch');
  await app.choose('Sector for Lenders', 'Financials');
  await app.choose('Sector for Oil', 'Energy');
  await expect(page.getByRole('alert')).toContainText('2 problems');
  await app.button('Comma: 1.234,5').click();
  await app.tab('Problems (1)');
  await expect(page.getByRole('gridcell', { name: 'Float cap is missing.' })).toBeVisible();
  await expect(app.button(/^Import/)).toBeDisabled();
  await app.look('problems');

  await app.button('Leave out the rows with bad values').click();
  await app.choose('Filter by a column', 'Country');
  await page.getByRole('checkbox', { name: 'USA' }).uncheck();
  await expect(page.getByText('2 rows ready')).toBeVisible();
  const mapping = await app.download('Save mapping');
  await page.getByRole('checkbox', { name: 'Remember mapping' }).uncheck();
  await app.store();
  await expect(page.getByRole('gridcell', { name: '<img src=x onerror=alert(1)>' })).toBeVisible();
  await expect(page.getByRole('gridcell', { name: '1.23', exact: true })).toBeVisible();
  await expect(page.getByRole('tab', { name: 'Left out (2)' })).toBeVisible();

  await app.chooseFile('Universe', 'screener.csv', SCREENER.replace('2,500', '3,500'));
  await expect(page.getByRole('alert')).toContainText(/sector/i);
  await page
    .getByLabel('Load mapping')
    .setInputFiles({ name: 'mapping.json', mimeType: 'application/json', buffer: mapping });
  await app.button('Import 2 rows as a new version').click();
  await expect(page.getByText('2 rows, 2 versions')).toBeVisible();
});

test('an empty file is refused, and a dataset is renamed and deleted', async ({ app, page }) => {
  await app.chooseFile('Universe', 'nothing.csv', '');
  await expect(page.getByRole('alert')).toContainText('nothing.csv: The file is empty.');
  await app.go('Data');
  await expect(page.getByText('No data yet')).toBeVisible();

  await app.chooseFile('Current weights', 'index.csv', 'Ticker,Weight\nA,60\nB,40\n');
  await app.button('Yes, read them as percent').click();
  await app.store();
  await expect(page.getByRole('gridcell', { name: '60.000%' })).toBeVisible();
  await app.button('Rename').click();
  await page.getByRole('dialog').getByLabel('Name').fill('May index');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('heading', { name: 'May index' })).toBeVisible();
  await app.button('Delete').click();
  await page.getByRole('dialog').getByRole('button', { name: 'Delete' }).click();
  await expect(page.getByText('No data yet')).toBeVisible();
});

const csv = (name, content) => ({ name, mimeType: 'text/csv', buffer: Buffer.from(content) });

test('wide quotes are asked about and shown in words, their mapping is recognised, and new days are appended', async ({
  app,
  page,
}) => {
  await app.chooseFile('FX quotes', 'desk.csv', 'Date,EUR,JPY\n2031-03-03,1.25,148\n');
  await expect(page.getByRole('alert')).toContainText('is 1 USD = 1.25 EUR, or 1 EUR = 1.25 USD?');
  await app.button('As dealers quote: EURUSD, USDJPY').click();
  await expect(page.getByText('1 USD = 148.00 JPY. On 2031-03-03, 1 USD = 0.80000 EUR.')).toBeVisible();
  await app.store();

  await app.chooseFile('FX quotes', 'later.csv', 'Date,EUR,JPY\n2031-03-03,1.25,149\n2031-03-04,1.6,150\n');
  await expect(page.getByText('Read with the saved mapping desk')).toBeVisible();
  await page.getByLabel('Add files').setInputFiles(csv('points.csv', 'Date,JPY1M Curncy\n2031-03-04,-50\n'));
  await expect(page.getByText('150.00 JPY, and 149.50 one month forward')).toBeVisible();
  await app.choose('Store as', 'New days of desk');
  await app.button('Append 4 rows as a new version').click();
  await expect(page.getByRole('alert')).toContainText('is 149 here, and 148 in the stored version');
  await app.look('append');
  await app.button('Replace them with the new').click();
  await expect(page.getByText('4 rows, 2 versions')).toBeVisible();
});

test('rows are pasted, a template is downloaded, and a file per security makes one table', async ({
  app,
  page,
  context,
}) => {
  await app.go('Import');
  await app.choose('Kind of table', 'Prices');
  expect(String(await app.download('Download template'))).toMatch(/^date,security_id,price,/);
  await app.look('empty');
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.evaluate(() =>
    navigator.clipboard.writeText('Date\t005930\tNA\r\n14/03/2031\t70,100.00\t12.5\r\n'),
  );
  await page.getByLabel('Rows to paste').press('ControlOrMeta+V');
  await expect(page.getByText('On 2031-03-14, 005930 closed at 70,100.')).toBeVisible();

  await page
    .getByLabel('Choose another file')
    .setInputFiles(['aaa', 'bbb'].map((id) => csv(`${id}.csv`, 'Date,Close\n2031-03-14,10\n')));
  await expect(page.getByRole('gridcell', { name: 'bbb' })).toBeVisible();
  await app.look('files');
  await app.store();
  await expect(page.getByText('2 rows').first()).toBeVisible();
});

test('several files are dropped at once, and the one with a question waits for its answer', async ({
  app,
  page,
}) => {
  const caps = 'symbol,country,sector,marketCap,currency\nAAA,KR,Energy,2600,KRW\nBBB,US,Energy,3,USD\n';
  const closes = 'Price,Close,Close\nTicker,AAA,BBB\nDate,,\n2031-03-04,10,20\n';
  const holdings =
    'Fund Holdings as of,"Mar 04, 2031"\nTicker,Name,Sector,Asset Class,Market Value,Quantity,Location,Market Currency\nAAA,ALPHA,Energy,Equity,500,50,Korea (South),KRW\nUSD,USD CASH,-,Cash,5,5,-,USD\n';
  const archive = zipSync({
    'closes.csv': Buffer.from(closes),
    'rates.csv': Buffer.from('Date,KRW=X\n2031-03-04,1300\n'),
  });
  await app.go('Import');
  await app.look('detect');
  await page
    .getByLabel('Choose a file')
    .setInputFiles([csv('fund.csv', holdings), csv('caps.csv', caps), csv('market.zip', archive)]);
  await expect(page.getByRole('tablist', { name: 'Tables to import' }).getByRole('tab')).toHaveText([
    'Securities: fund',
    'Universe: caps',
    'Prices: closes',
    'FX quotes: rates',
  ]);
  await expect(page.getByText("These are the fund's equities as of 2031-03-04.")).toBeVisible();
  await expect(page.getByLabel('As of (optional)')).toHaveValue('2031-03-04');
  await app.look('several');

  await app.button('Import all 4 tables').click();
  await expect(page.getByRole('tablist', { name: 'Tables to import' })).toBeHidden();
  await expect(page.getByText('each in its own currency (KRW and USD)')).toBeVisible();
  await app.look('question');
  await app.button('Convert at the latest rates in “rates”').click();
  await expect(page.getByText('Sizes were converted to USD, at 1,300 KRW for 1 USD.')).toBeVisible();
  await app.store();
  await expect(page.getByRole('gridcell', { name: '2.00', exact: true })).toBeVisible();
  await page.getByRole('link', { name: /^closes/ }).click();
  await expect(page.getByText('The closes are already adjusted for splits and dividends.')).toBeVisible();
  await app.look('stored');
});
