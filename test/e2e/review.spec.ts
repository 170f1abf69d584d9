import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import * as XLSX from '@e965/xlsx';
import { demoFiles } from '../support/demo-files.ts';
import { BIN } from '../support/launch.ts';
import { expect, test } from './workbench.ts';

const files = demoFiles(0.5);

test('from import to review, iterations, "why?", export and restart', async ({ app, page }, testInfo) => {
  await app.chooseFile('Universe', 'parent.csv', files.universe.replace('float_cap', 'Size'));
  await expect(page.getByRole('alert')).toContainText('No column gives float_cap');
  await app.choose('Column for Float cap', 'Size');
  await expect(page.getByText(`${files.size} rows ready`)).toBeVisible();
  await app.look('import');
  await app.store();
  await app.look('data');

  await page.getByRole('link', { name: 'Use in a run' }).click();
  await app.button('Run').click();
  await expect(page.getByRole('alert')).toContainText('nothing to rank on');

  await app.chooseFile('Fundamentals', 'ratios.csv', files.fundamentals);
  await app.store();
  await page.getByRole('link', { name: 'Use in a run' }).click();
  await page.getByLabel('Issuer maximum').fill('400');
  await expect(page.getByRole('alert')).toContainText('from 0.01% to 100%');
  await expect(app.button('Run')).toBeDisabled();
  await page.getByLabel('Issuer maximum').fill('4');
  await page.getByLabel('Name of the run').fill('May review');
  await app.look('new-run');
  await app.button('Run').click();
  await expect(app.figure('Largest weight')).toHaveText('4.00%');
  const constituents = await app.figure('Constituents').textContent();
  await app.look('result');

  await app.tab('Steps');
  const rule = page.getByRole('region', { name: 'Rule' });
  for (const title of [
    'Parent universe',
    'Value z-scores',
    'Value score',
    'Winsorizing',
    'Quality z-scores',
    'Quality score',
    'Selection',
    'Buffer rule',
    'Coverage scores',
    'Tilt',
    'Capping',
  ]) {
    await expect(rule.getByRole('heading')).toHaveText(title);
    if (title === 'Buffer rule') await expect(page.getByText('This step was not applied')).toBeVisible();
    else await expect(page.locator('.chart canvas').first()).toBeVisible();
    await app.picture(`step ${title}`);
    await app.button('Next').click();
  }
  await app.button('Back').click();
  await expect(rule).toContainText('Issuers stay under 4%');

  await app.tab('Capping');
  await expect(page.getByText('All bounds hold')).toBeVisible();
  await app.button('To the start').click();
  await expect(page.getByText(/bounds? still broken/)).toBeVisible();
  await page.getByRole('slider').press('ArrowRight');
  await expect(page.getByText(/^Iteration 1 of/)).toBeVisible();
  await expect(page.getByRole('region', { name: 'This iteration' })).toContainText(
    /Weight moved (into|out of) it/,
  );
  await app.look('capping');

  await app.tab('Result');
  await page.locator('.ag-row[row-index="0"] .ag-cell').first().click();
  const why = page.getByRole('complementary', { name: 'Why?' });
  await expect(why.getByRole('row', { name: /Final weight/ })).toContainText('4.0000%');
  await expect(why).toContainText('Issuer cap');
  await app.look('why');

  const paths = Object.entries({ universe: files.universe, fundamentals: files.fundamentals }).flatMap(
    ([role, content]) => {
      writeFileSync(testInfo.outputPath(role), content);
      return [`--${role}`, testInfo.outputPath(role)];
    },
  );
  const printed = execFileSync(
    process.execPath,
    [BIN, 'review', 'em-value-factor-select', ...paths, '--set', 'capping.issuer_max=0.04'],
    { stdio: 'pipe' },
  );
  expect(String(await app.download('Export CSV'))).toBe(String(printed));
  const book = XLSX.read(await app.download('Export workbook'));
  expect(XLSX.utils.sheet_to_json(book.Sheets.Result)).toHaveLength(files.size);

  await app.restart();
  await page.getByRole('link', { name: 'May review' }).click();
  await expect(app.figure('Constituents')).toHaveText(constituents);
});

test('one click gives a finished demo review, whose grids sort, search and copy', async ({ app, page }) => {
  await expect(app.button('Frontier review')).toBeVisible();
  await app.look('start');
  await app.button('Open the demo review').click();
  await expect(app.figure('Constituents')).toContainText(/of 1,4\d\d/);
  await app.button('Dark').click();
  await app.tab('Steps');
  await page.getByRole('button', { name: /Tilt/ }).click();
  await app.button('Why?').click();
  await expect(page.getByRole('searchbox', { name: 'Find a security' })).toBeFocused();
  await page.keyboard.type('DEMO0001');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('complementary')).toContainText('Rank in China');
  await app.look('dark');

  await app.search('Securities', 'DEMO000');
  await expect(page.getByText(/^\d+ of 1,4\d\d rows/)).toBeVisible();
  const parentWeight = page.getByRole('columnheader', { name: 'Parent weight', exact: true });
  await parentWeight.getByText('Parent weight').click();
  await expect(parentWeight).toHaveAttribute('aria-sort', 'descending');
  const [header, ...rows] = (await app.copy())
    .trim()
    .split('\n')
    .map((line) => line.split('\t'));
  const weights = rows.map((cells) => cells[4]);
  expect(header.slice(0, 5)).toEqual(['Security', 'Name', 'Uncapped weight', 'Tilt', 'Parent weight']);
  expect(rows.every(([id]) => id.startsWith('DEMO000'))).toBe(true);
  expect(weights).toEqual(weights.toSorted((a, b) => b - a));
  expect(weights[0].length).toBeGreaterThan(12);
});

test('bounds left broken show on every view, and 2,000 iterations can be played', async ({ app, page }) => {
  await app.chooseFile('Universe', 'small.csv', demoFiles(0.1).joined);
  await app.store();
  await page.getByRole('link', { name: 'Use in a run' }).click();
  await page.getByLabel('Issuer maximum').fill('1.5');
  await app.button('Run').click();
  for (const view of ['Result', 'Steps', 'Capping']) {
    await page.getByRole('tablist', { name: 'Views' }).getByRole('tab', { name: view }).click();
    await expect(page.getByRole('alert')).toContainText('Capping did not converge');
  }
  await expect(page.getByText(/bounds left broken/)).toBeVisible();
  await app.look('unsolved');

  await page.getByRole('slider').fill('1900');
  await expect(page.getByText('Iteration 1,900 of 2,000')).toBeVisible();
  await app.button('Play').click();
  await expect(page.getByText('Iteration 2,000 of 2,000')).toBeVisible();
  await app.tab(/Left broken/);
  await expect(page.getByRole('gridcell', { name: /maximum/ }).first()).toBeVisible();
  await app.go('Runs');
  await expect(page.getByText(/bounds broken/)).toHaveClass(/alarming/);
});
