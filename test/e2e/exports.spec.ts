import { writeFileSync } from 'node:fs';
import * as XLSX from '@e965/xlsx';
import { demoFiles } from '../support/demo-files.ts';
import { expect, test } from './workbench.ts';

const rowsOf = (bytes, name?) => {
  const { Sheets, SheetNames } = XLSX.read(bytes);
  return XLSX.utils.sheet_to_json(Sheets[name ?? SheetNames[0]], { header: 1 });
};

test('a grid is saved as it is searched, filtered and sorted', async ({ app, page }) => {
  await app.chooseFile(
    'Current weights',
    'weights.csv',
    'security_id,weight,name\nA,0.1,=1+1 Bank\nB,0.3,@x Bank\nC,0.55,Mine\nD,0.05,Small Bank\n',
  );
  await app.store();
  await page.getByRole('searchbox').fill('bank');
  const weight = page.getByRole('columnheader', { name: 'Weight' });
  await weight.click();
  await expect(weight).toHaveAttribute('aria-sort', 'descending');
  await weight.locator('.ag-header-cell-filter-button').click();
  await page.getByRole('combobox', { name: 'Filtering operator' }).click();
  await page.getByRole('option', { name: 'Greater than', exact: true }).click();
  await page.getByRole('spinbutton', { name: 'Filter Value' }).first().fill('7');
  await expect(page.getByText('2 of 4 rows')).toBeVisible();
  await page.keyboard.press('Escape');

  await app.button('Save the rows on show').click();
  await app.look('grid-menu');
  expect(String(await app.download('As a CSV file'))).toBe(
    "security_id,name,weight\nB,'@x Bank,0.3\nA,'=1+1 Bank,0.1\n",
  );
  await app.button('Save the rows on show').click();
  expect(rowsOf(await app.download('As an Excel file')).slice(1)).toEqual([
    ['B', '@x Bank', 0.3],
    ['A', '=1+1 Bank', 0.1],
  ]);
});

test("a review's chart, audit workbook and factsheet", async ({ app, page }, testInfo) => {
  await app.chooseFile('Universe', 'parent.csv', demoFiles().joined);
  await app.store();
  await page.getByRole('link', { name: 'Use in a run' }).click();
  await app.button('Run').click();

  await expect(page.locator('.chart canvas')).toBeVisible();
  const image = await app.download('Save as an image');
  writeFileSync(testInfo.outputPath('chart.png'), image);
  const { width } = await page.locator('.chart').boundingBox();
  expect(image.toString('latin1', 1, 4)).toBe('PNG');
  expect(Math.abs(image.readUInt32BE(16) - 2 * width)).toBeLessThan(2);

  await app.button('More exports').click();
  await app.look('run-menu');
  expect(rowsOf(await app.download('Audit workbook'), 'Checks')).toContainEqual([
    'Uncapped weight',
    0,
    'Agrees',
  ]);

  await app.button('More exports').click();
  const factsheet = await page.context().newPage();
  await factsheet.setContent(String(await app.download(/^Factsheet as a web page/)));
  await expect(factsheet.getByRole('img', { name: 'Sectors' })).toBeVisible();
  await factsheet.screenshot({ path: testInfo.outputPath('factsheet.png'), fullPage: true });
});

test('the audit of levels asks for its day', async ({ app, page }) => {
  await app.chooseFile(
    'Prices',
    'p.csv',
    'date,security_id,price\n2024-01-05,A,10\n2024-01-08,A,12.5\n2024-01-09,A,11\n',
  );
  await app.store();
  await app.chooseFile('Securities', 's.csv', 'security_id,currency,shares\nA,USD,8\n');
  await app.store();
  await page.getByRole('link', { name: 'Use in a run' }).click();
  await app.button('Run').click();
  await app.button('More exports').click();
  await app.button('Audit workbook').click();
  await page.getByRole('dialog').getByRole('textbox').fill('2024-01-07');
  await app.button('Export').click();
  await expect(page.getByRole('alert')).toContainText('2024-01-07 is not a business day');
  await app.look('audit-day');
  await page.getByRole('dialog').getByRole('textbox').fill('2024-01-08');
  expect(rowsOf(await app.download('Export'), 'Level')).toContainEqual(['Price, USD', 100, 80, 100, 125]);
});
