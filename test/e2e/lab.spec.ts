import { writeFileSync } from 'node:fs';
import { setPoints } from './sweeps.ts';
import { expect, test } from './workbench.ts';

test.use({ hasDemoData: true });

const LATEST = 'Demo value review 2026-11-16 (fictional)';

const shown = (share) => `${(100 * share).toFixed(2)}%`;

test.beforeEach(async ({ app }) => {
  await app.button('Open the demo in the lab').click();
  await expect(app.figure('Weight moved')).toHaveText('0.00%');
});

test('a cap is dragged, undone, saved, compared and reconciled', async ({ app, page }) => {
  const slider = page.getByRole('slider', { name: 'Slide Issuer maximum' });
  await app.settled();
  const { x, y, width, height } = await slider.boundingBox();
  await page.mouse.move(x + width * 0.26, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width * 0.2, y + height / 2, { steps: 4 });
  // Holding still to read the answer does not make two drags of one.
  await page.waitForTimeout(1000);
  await page.mouse.move(x + width * 0.15, y + height / 2, { steps: 4 });
  await page.mouse.up();
  const field = page.getByRole('textbox', { name: 'Issuer maximum' });
  const cap = await field.inputValue();
  expect(Number(cap)).toBeLessThan(3);
  await app.look('live');

  await app.button('Undo').click();
  await expect(app.figure('Weight moved')).toHaveText('0.00%');
  await app.button('Redo').click();
  await expect(field).toHaveValue(cap);
  // The turnover threshold comes after capping, and can lift a weight over its cap again.
  await page.getByRole('textbox', { name: 'Turnover threshold' }).fill('0');
  await expect(app.figure('Largest weight')).toHaveText(shown(cap / 100));
  await field.fill('200');
  await expect(page.getByRole('alert')).toContainText('must be a number from 0.01% to 100%');
  await expect(app.figure('Weight moved')).toBeHidden();
  await field.fill(cap);

  await app.tab('Exclude, bound, overtype');
  await app.choose('Which', 'Brazil');
  await app.button('Exclude').click();
  await expect(page.getByRole('listitem').filter({ hasText: 'Brazil is excluded' })).toBeVisible();
  await app.choose('For one', 'Security');
  await page.getByRole('region', { name: 'Scenario' }).getByRole('searchbox').fill('DEMO0002');
  await page.keyboard.press('Enter');
  await page.getByLabel('New value').fill('1234');
  await app.button('Overtype').click();
  await expect(page.getByText(/Float cap of DEMO0002 .+ is 1234/)).toBeVisible();
  await app.look('exceptions');
  const moved = await app.figure('Weight moved').textContent();

  await app.button('Save…').click();
  await page.getByLabel('Name', { exact: true }).fill('Tighter');
  await page.getByLabel('Note').fill('For the committee');
  await app.button('Save').click();
  await expect(page.getByRole('heading', { name: 'What if: Tighter' })).toBeVisible();
  await expect(app.figure('Weight moved')).toHaveText(moved);

  await app.button('Duplicate').click();
  await page.getByRole('dialog').getByRole('button', { name: 'Duplicate' }).click();
  await expect(page.getByRole('heading', { name: 'What if: Tighter (copy)' })).toBeVisible();
  await expect(app.figure('Weight moved')).toHaveText(moved);

  const rows = app.command('review', 'run:Tighter');
  expect(rows).toEqual(app.command('runs', 'export', 'Tighter'));
  expect(rows.filter(({ country, weight }) => country === 'BR' && weight > 0)).toEqual([]);
  expect(shown(app.command('compare', LATEST, 'Tighter')[1].moved)).toBe(moved);

  await app.go('Compare');
  await app.choose('A, the base', LATEST);
  await app.choose('B', 'Tighter');
  await app.choose('C', 'Demo value review 2026-05-15 (fictional)');
  await expect(page.getByRole('row', { name: /^Turnover from A/ })).toContainText(moved);
  await app.look('compare');
  await app.choose('C', 'None');
  await page.getByRole('gridcell', { name: /^DEMO/ }).first().click();
  await expect(page.getByRole('region', { name: 'Where they part' })).toContainText(
    /DEMO0002 .+ parts at: Parent universe.*Float cap.*1,234\.00/,
  );
  await app.tab('What differs');
  await expect(page.getByRole('gridcell', { name: /^Issuer maximum/ })).toBeVisible();
  await app.look('divergence');

  await app.tab('Against published');
  await page.getByRole('combobox', { name: 'Published' }).selectOption({ index: 1 });
  await page.getByRole('gridcell', { name: /^DEMO/ }).first().click();
  await expect(page.getByRole('complementary', { name: 'Why?' })).toBeVisible();
  await app.look('reconcile');
});

test('parameters are linked to, pinned, picked from lists and reset one by one', async ({ app, page }) => {
  const pinned = page.getByRole('region', { name: 'Pinned parameters' });
  const changes = page.getByRole('region', { name: 'Changes from the base' });
  await expect(page.getByRole('region', { name: 'Largest active weights' })).toBeVisible();
  await expect(pinned).toContainText('Book 5%');

  const lab = await page.evaluate(() => /#\/lab\/\d+/.exec(location.hash)[0]);
  const link = (key) => page.evaluate((hash) => (location.hash = hash), `${lab}/live/${key}`);
  await link('tilt.rest_both');
  await expect(page.getByRole('textbox', { name: 'Small, good on both' })).toBeFocused();
  await expect(page.getByRole('tooltip')).toContainText('The factor on the parent weight');
  await page.keyboard.press('Control+a');
  await page.keyboard.type('3');
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await expect(pinned.getByRole('textbox', { name: 'Small, good on both' })).toHaveValue('3');
  await expect(app.figure('Weight moved')).not.toHaveText('0.00%');
  await page.getByRole('combobox', { name: 'Follow a column' }).selectOption('float_cap');
  await expect(app.figure('Float cap')).toBeVisible();
  await page.getByRole('table', { name: 'Tilts' }).scrollIntoViewIfNeeded();
  await app.look('tilts');

  await app.button(/Dark/i).click();
  await link('exclusions.countries');
  await expect(page.locator('[data-parameter="exclusions.countries"] .list-picker')).toBeFocused();
  await page.keyboard.press('Enter');
  await page.getByRole('checkbox', { name: 'Brazil' }).check();
  await expect(changes.getByRole('listitem')).toHaveText([/None → Brazil/, /1.5× → 3×/]);
  await app.look('countries');
  await page.keyboard.press('Escape');
  await changes.getByRole('button').first().click();
  await app.button('Choose securities…').click();
  await page.getByRole('searchbox', { name: 'Filter the securities' }).fill('DEMO000');
  await page.getByRole('checkbox', { name: /^DEMO0002 \w+/ }).check();
  await expect(page.getByRole('textbox', { name: 'Securities left out' })).toHaveValue('DEMO0002');
  await expect(page.getByRole('row', { name: /^DEMO0002/ })).toContainText('Out');
  await app.look('securities');
  await page.keyboard.press('Escape');
  await app.button(/^Reset .*Securities left out/).click();
  await expect(changes.getByRole('listitem')).toHaveText([/1.5× → 3×/]);
  await changes.getByRole('button').click();
  await expect(app.figure('Weight moved')).toHaveText('0.00%');
  await expect(app.button('Reset')).toBeDisabled();

  await app.settled();
  expect((await app.download('Save as an image')).length).toBeGreaterThan(20_000);
  await page.getByRole('button', { name: /^DEMO/ }).first().click();
  await expect(page.getByRole('complementary', { name: 'Why?' })).toBeVisible();
  await page.reload();
  await expect(pinned.getByRole('slider', { name: 'Slide Small, good on both' })).toBeVisible();
  await expect(app.figure('Float cap')).toBeVisible();
});

test('a sweep opens its points, and impossible bounds are diagnosed', async ({ app, page }) => {
  await app.tab('Sweep');
  await app.choose('And, for a heat map', 'Tilt: Large, good on both');
  // So many points that the sweep cannot end before it is cancelled.
  await setPoints(page, '100');
  await app.button('Sweep').click();
  // One worker follows the scenario, and the sweep has one for each core, up to eight.
  const cores = await page.evaluate(() => navigator.hardwareConcurrency);
  await expect.poll(() => page.workers().length).toBe(1 + Math.min(cores, 8));
  await app.button('Cancel').click();
  await expect(page.getByText('No sweep yet')).toBeVisible();
  await setPoints(page, '5');
  await app.button('Sweep').click();
  await expect(page.getByRole('region', { name: 'Points' })).toContainText('25 rows');
  await app.look('heat map');
  await page.getByRole('img', { name: /^Sweep of/ }).click({ position: { x: 90, y: 60 } });
  await expect(page.getByRole('textbox', { name: 'Issuer maximum' })).toHaveValue('2.5');
  const corner = app
    .command(
      'sweep',
      `run:${LATEST}`,
      '--vary',
      'capping.issuer_max=2.5%:7.5%:5',
      '--vary',
      'tilt.top_both=0.625:1.875:5',
    )
    .find((row) => row['capping.issuer_max'] === 0.025 && row['tilt.top_both'] === 1.875);
  await expect(app.figure('Weight moved')).toHaveText(shown(corner.moved));

  await app.button('Reset').click();
  await expect(page.getByRole('textbox', { name: 'Issuer maximum' })).toHaveValue('5');
  await expect(page.getByRole('slider', { name: 'Slide Issuer maximum' })).toHaveValue('0.05');
  await app.tab('Readings');
  await expect(page.getByRole('gridcell', { name: 'Cap-weighted' })).toBeVisible();
  await app.look('readings');

  await app.tab('Bounds');
  await expect(page.getByText('All the bounds can be met')).toBeVisible();
  await app.look('possible');
  await app.tab('Exclude, bound, overtype');
  await app.choose('Which', 'Brazil');
  await app.choose('Bound', 'At least');
  await page.getByLabel('Bound in percent').fill('60');
  await app.button('Set bound').click();
  await expect(page.getByRole('alert')).toContainText(/No weights can meet all the bounds.*Brazil 60.00%/);
  await app.look('impossible');
  await app.button(/^Remove: Brazil minimum/).click();
  await app.button('Cap with the nearest weights').click();
  await app.button('Step through').click();
  await expect(page.getByRole('button', { name: /Nearest weights/ })).toBeVisible();
});

test('a methodology is built, saved as a file, and run from the command line', async ({
  app,
  page,
}, testInfo) => {
  await app.tab('Methodology');
  await page.getByRole('combobox', { name: 'Methodology' }).selectOption('capped-10-40');
  await app.button('Remove Issuer limits').click();
  const add = async (step) => {
    await app.choose('A step to add', step);
    await app.button('Add').click();
  };
  await add('Select');
  await app.choose('Rank by', 'Another name…');
  await page.getByLabel('Name of the column').fill('score');
  await page.getByLabel('Count', { exact: true }).fill('40');
  await expect(page.getByRole('alert')).toContainText('The step "Select" needs the column "score"');
  await add('Score');
  await page.getByLabel('Add a column').selectOption('roe');
  await expect(page.getByRole('textbox', { name: 'Columns and weights' })).toHaveValue('roe');
  await page.getByRole('textbox', { name: 'Columns and weights' }).fill('roe, 1/pb=2');
  await app.button('Move Score up').click();
  await add('Weight');
  await page.getByRole('combobox', { name: 'Weight by' }).selectOption('equal');
  await page.getByLabel('Name of the methodology').fill('Forty');
  await expect(page.getByRole('combobox', { name: 'Methodology' }).locator(':checked')).toHaveText(
    'Your own: Forty',
  );
  await expect(app.figure('Constituents')).toHaveText('40');
  await expect(app.figure('Largest weight')).toHaveText('2.50%');
  await app.look('methodology');

  const file = testInfo.outputPath('forty.json');
  writeFileSync(file, await app.download('Save as a file'));
  const rows = app.command(
    'review',
    file,
    '--universe',
    'dataset:Demo EM universe (fictional)',
    '--fundamentals',
    'dataset:Demo EM fundamentals (fictional)',
  );
  const [inside, outside] = [true, false].map((isIn) => rows.filter(({ selected }) => selected === isIn));
  expect(inside.map(({ weight }) => weight)).toEqual(Array(40).fill(0.025));
  expect(Math.min(...inside.map(({ score }) => score))).toBeGreaterThanOrEqual(
    Math.max(...outside.map(({ score }) => score ?? -9)),
  );
});
