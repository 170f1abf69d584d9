import { factorWorld, worldFiles } from '../support/risk.ts';
import { setPoints } from './sweeps.ts';
import { expect, test } from './workbench.ts';

test.use({ opensAtStart: false });

const shown = (share) => `${(100 * share).toFixed(2)}%`;

/** Saves a run of the minimum volatility example on four years of generated prices, and opens it. */
async function open(app, kind, { parameters, ...more }) {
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
  await app.open(`/runs/${id}`);
}

const openRisk = (page) => page.getByRole('tab', { name: 'Risk', exact: true }).click();

test('a cap is dragged with the backtest on show, and then swept', async ({ app, page }) => {
  await open(app, 'backtest', { parameters: { 'schedule.oldest': 1500 } });
  const labels = ['Return a year', 'Volatility', 'Tracking error', 'One-way turnover a year'];
  const figures = () => Promise.all(labels.map((label) => app.figure(label).textContent()));
  await expect(app.figure('Volatility')).toHaveText(/%$/);
  const saved = await figures();
  await app.tab('Analysis');
  await openRisk(page);
  await expect(app.figure('Realised volatility')).toHaveText(
    shown(app.command('backtest-risk', 'run:Calm')[0].realised_volatility),
  );
  await app.look('predicted and realised');
  await app.tab('Return by factor');
  await app.look('return by factor');

  await app.tab('Results');
  await page.getByRole('link', { name: 'What if…' }).click();
  await expect(page.getByText('as the base')).toHaveCount(6);
  await app.settled();
  expect(await figures()).toEqual(saved);

  const chart = page.getByRole('img', { name: "The scenario's backtest" });
  const picture = await chart.screenshot();
  const { x, y, width, height } = await page
    .getByRole('slider', { name: 'Slide Security maximum' })
    .boundingBox();
  await page.mouse.move(x + width * 0.82, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width * 0.42, y + height / 2, { steps: 6 });
  await page.mouse.up();
  await app.settled();
  const cap = await page.getByRole('textbox', { name: 'Security maximum' }).inputValue();
  const [dragged] = app.command('backtest-sweep', 'run:Calm', '--vary', `optimize.security_max=${cap}%:5%:2`);
  expect(await figures()).toEqual(
    [dragged.return, dragged.volatility, dragged.tracking_error, dragged.turnover].map(shown),
  );
  expect(await figures()).not.toEqual(saved);
  await expect.poll(() => chart.screenshot()).not.toEqual(picture);
  await expect(page.getByRole('row', { name: /^Second half/ })).toContainText(
    shown(dragged.active_return_second_half),
  );
  await app.look('dragged');

  await app.tab('Sweep');
  await app.choose('And, for a heat map', 'Optimize: Sector band');
  await setPoints(page, '2');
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
  await open(app, 'review', { date: '2024-06-28' });
  await app.tab('Steps');
  await page.getByRole('button', { name: /Optimize/ }).click();
  await app.tab('Limits that bind');
  await expect(page.getByRole('gridcell', { name: /^Security S\d+ maximum/ }).first()).toBeVisible();
  await app.look('costs');
  await openRisk(page);
  const [predicted] = app.command('risk', 'run:Calm');
  await expect(app.figure('Predicted volatility')).toHaveText(shown(predicted.predicted_volatility));
  await expect(page.getByText(/not Barra's/)).toBeVisible();
  await app.look('contributions');
  await app.tab('Frontier');
  await app.choose('Exposure', 'Value style');
  await expect(page.getByRole('img', { name: 'Frontier of Value style' })).toBeVisible();
  await app.look('frontier');

  await app.tab(/^Result$/);
  await page.getByRole('link', { name: 'What if…' }).click();
  const [slider, field] = ['slider', 'textbox'].map((role) =>
    page.getByRole(role, { name: 'Tracking error maximum' }),
  );
  await slider.press('ArrowLeft');
  await expect(field).toHaveValue('9.9');
  await slider.press('End');
  await expect(field).toHaveValue('100');
  await field.fill('2');
  await expect(app.figure('Predicted tracking error')).toHaveText('2.00%');
  await openRisk(page);
  await expect(app.figure('Predicted tracking error')).toHaveText('2.00%');
  await app.look('risk in the lab');
  await page.locator('summary', { hasText: 'Optimize' }).click();
  await app.choose('Limits on exposures', 'Float cap (float_cap)');
  await app.choose('Side', 'At most');
  await app.choose('Measured from', "the parent's ×");
  await page.getByRole('textbox', { name: 'Number', exact: true }).fill('0.9');
  await expect(page.getByRole('region', { name: 'Changes from the base' })).toContainText(
    'float_cap<=parent*0.9',
  );
  await app.look('exposure limit');
  await app.button('Remove the limit').click();
  await page.getByRole('textbox', { name: 'Security maximum' }).first().fill('1');
  await page.getByRole('combobox', { name: 'If the limits cannot all hold' }).selectOption('refuse');
  await app.tab('Bounds');
  await expect(page.getByText(/There is no room for .* under the caps of/)).toBeVisible();
  await app.look('conflict');
});
