import { expect, test } from './workbench.ts';

test("the inspector walks the book's example, and an overtyped quote leaves the data as it was", async ({
  app,
  page,
}) => {
  await app.chooseFile(
    'FX quotes',
    'quotes.csv',
    'date,currency,spot,forward_1w,forward_1m\n2008-12-30,CAD,1.22,1.221,1.222\n2008-12-31,CAD,1.21,1.211,1.2125\n2009-01-08,CAD,1.18645,1.18671,1.1872\n2009-01-30,CAD,1.25,1.251,1.252\n',
  );
  await app.store();
  await expect(page.getByRole('img', { name: 'FX quotes' })).toBeVisible();
  await app.chooseFile('Deposit rates', 'rates.csv', 'date,currency,rate\n2008-12-01,USD,3.6\n');
  await expect(page.getByRole('alert')).toContainText('USD deposit rate of 2008-12-01');
  await app.button('Yes, read them as percent').click();
  await app.store();
  await app.chooseFile('Currency weights', 'weights.csv', 'date,currency,weight\n2008-12-01,CAD,1\n');
  await app.store();
  await page.getByRole('link', { name: 'Use in a run' }).click();
  await app.button('Run').click();

  await app.tab('Inspector');
  await app.button('2009-01-08').click();
  await expect(app.figure('Odd-days forward')).toHaveText('1.18701625');
  const stored = (100 * (1 + (1.22 * (1 / 1.2125 - 1 / 1.18701625)) / 1.0022)).toFixed(6);
  await expect(app.figure('Level')).toHaveText(stored);

  await page.getByLabel('One-month forward').fill('1.21071');
  await expect(app.figure('Odd-days forward')).toHaveText('1.20171');
  await expect(app.figure('Stored level')).toHaveText(stored);
  await app.look('inspector');
  await page.getByLabel('One-month forward').fill('abc');
  await expect(page.getByRole('alert')).toContainText('above 0');
  await app.button('Restore').click();
  await expect(app.figure('Level')).toHaveText(stored);

  await app.button('Next day').click();
  await expect(page.getByRole('region', { name: 'Quotes' })).toContainText('Carried from 2009-01-08');
  await page.getByLabel('Date', { exact: true }).fill('2009-01-27');
  await expect(page.getByRole('region', { name: 'Workings' })).toContainText(
    '1.18645 + (1.18671 − 1.18645) × 3 / 7',
  );
  await app.button('2009-01-30, Roll').click();
  await expect(app.figure('Odd-days forward')).toHaveText('1.25');
});

test.describe(() => {
  test.use({ hasDemoData: true });

  test('the demo has every currency calculation, and a review feeds the currency index', async ({
    app,
    page,
  }) => {
    await app.button('FX hedge').click();
    await expect(app.figure('Home currency')).toHaveText('USD');
    await app.choose('Series', 'BRL: spot move and carry');
    await app.tab(/^Fills/);
    await expect(page.getByRole('gridcell', { name: /Carried from/ }).first()).toBeVisible();
    await app.look('hedge');
    await app.tab('Hedged equity');
    await app.look('hedged-equity');

    await app.go('Start');
    await app.button('JST fixing').click();
    await page.getByRole('searchbox').fill('New York');
    await expect(page.locator('.row-count')).toContainText(' of ');
    await page
      .getByRole('gridcell', { name: /New York/ })
      .first()
      .click();
    await expect(page.getByRole('region', { name: 'Workings' })).toContainText('16:00 New York');
    await app.look('jst');

    await app.go('Runs');
    await page
      .getByRole('link', { name: /value review/ })
      .last()
      .click();
    await app.button('Currency weights').click();
    await app.choose('Weigh', 'By country, for the currency index');
    await app.button('Make').click();
    await page.getByRole('link', { name: 'Use in a run' }).click();
    await app.tab('Currency index');
    await page.getByLabel('Home currency').fill('eur');
    await app.button('Run').click();
    await app.tab('Inspector');
    await expect(page.getByRole('region', { name: 'Workings' })).toContainText('Implied CNY rate');
    await app.look('currency-index');
  });
});
