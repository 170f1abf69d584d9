import { expect, test } from './workbench.ts';

const SCREENER = `Ticker;Company;Branch;Country;Market Cap
A;<img src=x onerror=alert(1)>;Banks;Brazil;1,234
B;Beta;Oil;Brazil;2,500
C;Gamma;Oil;USA;9,000
D;Delta;Oil;Brazil;
`;

test('a file is mapped, its questions answered, and its problems listed by row', async ({ app, page }) => {
  await app.chooseFile('Universe', 'screener.csv', SCREENER);
  await app.choose('Column for Sector', 'Branch');
  await app.choose('Sector for Banks', 'Financials');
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
  await app.store();
  await expect(page.getByRole('gridcell', { name: '<img src=x onerror=alert(1)>' })).toBeVisible();
  await expect(page.getByRole('gridcell', { name: '1.23', exact: true })).toBeVisible();
  await expect(page.getByRole('tab', { name: 'Left out (2)' })).toBeVisible();

  await app.chooseFile('Universe', 'screener.csv', SCREENER.replace('2,500', '3,500'));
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
