import { execFileSync } from 'node:child_process';
import Papa from 'papaparse';
import { factorWorld, worldFiles } from '../support/risk.ts';
import { expect, test } from './workbench.ts';

const shown = (share) => `${(100 * share).toFixed(2)}%`;

function command({ workspace }, ...args) {
  const csv = execFileSync(process.execPath, ['bin/index-workbench.js', ...args, '--workspace', workspace], {
    encoding: 'utf8',
    stdio: 'pipe',
  });
  return Papa.parse(csv, { header: true, dynamicTyping: true, skipEmptyLines: true }).data;
}

/** Saves a run of the minimum volatility example on four years of generated prices, and opens it. */
async function open(app, page, kind, { parameters, ...more }) {
  const { universe, securities, prices } = worldFiles(factorWorld({ size: 96, length: 1040 }));
  const { id: uploadId } = await app.post('uploads?name=universe.csv', Buffer.from(universe));
  const inputs = {
    universe: (await app.post('imports', { uploadId, kind: 'universe', name: 'Parent', asOf: '2021-12-31' }))
      .version.id,
    securities: await app.add('securities', 'Securities', securities),
    prices: await app.add('prices', 'Prices', prices),
  };
  const definition = {
    methodology: 'minimum-volatility',
    parameters: { 'optimize.security_max': 0.05, ...parameters },
    ...more,
  };
  const { id } = await app.post('runs', { kind, name: 'Calm', inputs, definition });
  await page.evaluate((place) => (location.hash = place), `/runs/${id}`);
  await page.reload();
}

const openRisk = (page) => page.getByRole('tab', { name: 'Risk', exact: true }).click();

const settled = (page) => expect(page.locator('.outcome')).toHaveAttribute('aria-busy', 'false');

test('a cap is dragged with the backtest on show, and then swept', async ({ app, page }) => {
  await open(app, page, 'backtest', { parameters: { 'schedule.oldest': 1500 } });
  const labels = ['Return a year', 'Volatility', 'Tracking error', 'One-way turnover a year'];
  const figures = () => Promise.all(labels.map((label) => app.figure(label).textContent()));
  const saved = await figures();
  await app.tab('Analysis');
  await openRisk(page);
  await expect(app.figure('Realised volatility')).toHaveText(
    shown(command(app, 'backtest-risk', 'run:Calm')[0].realised_volatility),
  );
  await app.look('predicted and realised');
  await app.tab('Return by factor');
  await app.look('return by factor');

  await app.tab('Results');
  await page.getByRole('link', { name: 'What if…' }).click();
  await settled(page);
  expect(await figures()).toEqual(saved);
  await expect(page.getByText('as the base')).toHaveCount(6);

  const chart = page.getByRole('img', { name: "The scenario's backtest" });
  const picture = await chart.screenshot();
  const { x, y, width, height } = await page
    .getByRole('slider', { name: 'Slide Security maximum' })
    .boundingBox();
  await page.mouse.move(x + width * 0.82, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width * 0.42, y + height / 2, { steps: 6 });
  await page.mouse.up();
  await settled(page);
  const cap = await page.getByRole('textbox', { name: 'Security maximum' }).inputValue();
  const [dragged] = command(
    app,
    'backtest-sweep',
    'run:Calm',
    '--vary',
    `optimize.security_max=${cap}%:5%:2`,
  );
  expect(await figures()).toEqual(
    [dragged.return, dragged.volatility, dragged.tracking_error, dragged.turnover].map(shown),
  );
  expect(await figures()).not.toEqual(saved);
  expect(await chart.screenshot()).not.toEqual(picture);
  await expect(page.getByRole('row', { name: /^Second half/ })).toContainText(
    shown(dragged.active_return_second_half),
  );
  await app.look('dragged');

  await app.tab('Sweep');
  await app.choose('And, for a heat map', 'Optimize: Sector band');
  for (const points of await page.getByLabel('Points').all()) await points.fill('2');
  await app.button('Sweep').click();
  await expect(page.getByRole('img', { name: 'Active return, second half' })).toBeVisible();
  await app.look('halves');
  await app.tab('Last review');
  await expect(app.figure('Predicted tracking error')).toBeVisible();
  await app.look('last review');
});

test('an optimized review shows its risk, its frontier, its costs and its conflicts', async ({
  app,
  page,
}) => {
  await open(app, page, 'review', { date: '2024-06-28' });
  await app.tab('Steps');
  await page.getByRole('button', { name: /Optimize/ }).click();
  await app.tab('Limits that bind');
  await expect(page.getByRole('gridcell', { name: /^Security S\d+ maximum/ }).first()).toBeVisible();
  await app.look('costs');
  await openRisk(page);
  const [predicted] = command(app, 'risk', 'run:Calm');
  await expect(app.figure('Predicted volatility')).toHaveText(shown(predicted.predicted_volatility));
  await expect(page.getByText(/not Barra's/)).toBeVisible();
  await app.look('contributions');
  await app.tab('Frontier');
  await app.choose('Exposure', 'Value style');
  await expect(page.getByRole('img', { name: 'Frontier of Value style' })).toBeVisible();
  await app.look('frontier');

  await app.tab(/^Result$/);
  await page.getByRole('link', { name: 'What if…' }).click();
  await page.getByRole('textbox', { name: 'Tracking error maximum' }).fill('2');
  await expect(app.figure('Predicted tracking error')).toHaveText('2.00%');
  await openRisk(page);
  await expect(app.figure('Predicted tracking error')).toHaveText('2.00%');
  await app.look('risk in the lab');
  await page.getByRole('textbox', { name: 'Security maximum' }).fill('1');
  await page.locator('summary', { hasText: 'Optimize' }).click();
  await page.getByRole('combobox', { name: 'If the limits cannot all hold' }).selectOption('refuse');
  await app.tab('Bounds');
  await expect(page.getByText(/There is no room for .* under the caps of/)).toBeVisible();
  await app.look('conflict');
});
