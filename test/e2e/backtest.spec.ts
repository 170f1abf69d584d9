import { expect, test } from './workbench.ts';

test.use({ hasDemoData: true });

test('both demo indexes are backtested in one click, and a review opens from the timeline', async ({
  app,
  page,
}) => {
  await app.button('Backtest').click();
  await expect(page.getByRole('heading', { name: 'Demo value backtest (fictional)' })).toBeVisible({
    timeout: 90_000,
  });
  await expect(app.figure('Tracking error')).toHaveText(/^\d+\.\d\d%$/);
  await app.look('results');

  await app.button(/^Semi-annual review of 2024-05-31/).click();
  await expect(page.getByText('Cut-off 2024-05-17, announced 2024-05-20')).toBeVisible();
  await page.getByRole('button', { name: /Buffer rule/ }).click();
  await expect(page.getByRole('region', { name: 'Rule' })).toContainText('To spare turnover');
  await app.look('review');
  await app.button('Backtest').click();

  await app.tab('Analysis');
  await app.tab('Exposures');
  await expect(page.getByRole('columnheader', { name: 'China' })).toBeVisible();
  await app.look('exposures');
  await app.tab(/^Changes/);
  await page.getByLabel('Search Changes').fill('Spun off');
  await expect(page.getByRole('gridcell', { name: /^Spun off from DEMO/ }).first()).toBeVisible();
  await app.look('changes');
  await app.tab('Analysis');
  await app.tab('Exposures');
  await app.button('Currency weights').click();
  await app.button('Make').click();
  await expect(page.getByRole('heading', { name: /value backtest.*currency weights/ })).toBeVisible();

  await app.go('Runs');
  await page.getByRole('link', { name: 'Demo frontier backtest (fictional)' }).click();
  await expect(app.button(/^Semi-annual review of 2026-11-30/)).toBeInViewport({ ratio: 1 });
  await app.look('frontier');
  await app.button(/^Semi-annual review of 2024-11-29/).click();
  for (const step of ['Screens', 'Size minimum', 'Count and tiers', 'Country cap', 'Issuer limits']) {
    await page.getByRole('button', { name: new RegExp(step) }).click();
    await expect(page.getByRole('region', { name: 'Chart' }).getByRole('img')).toBeVisible();
    await app.look(step);
  }
  await expect(page.getByRole('list', { name: 'Parameters' })).not.toContainText('Own limit');
  await app.tab('Result');
  await page.getByRole('gridcell', { name: /^DEMF/ }).first().click();
  await expect(page.getByRole('complementary', { name: 'Why?' })).toContainText(/In the index Tier \d/);
  await app.look('why');
});

test('a frontier review leads to a quarterly one, the lab, backtests and a reconciliation', async ({
  app,
  page,
}) => {
  const select = (name) => page.getByRole('combobox', { name, exact: true });
  const chooseLike = async (name, text) =>
    app.choose(name, await select(name).locator('option', { hasText: text }).first().textContent());
  const run = async (name) => {
    await page.getByLabel('Name of the run').fill(name);
    await app.button('Run').click();
    await expect(page.getByRole('heading', { name, exact: true })).toBeVisible();
  };
  const goOnTo = async (place) => {
    await app.button('Go on to').click();
    await app.button(place).click();
  };

  await app.go('New run');
  await app.choose('Methodology', 'Frontier Markets 100');
  await chooseLike('Universe', /frontier universe.*2026-05/);
  await expect(select('Current weights (optional)')).toHaveValue('');
  await expect(page.getByLabel('A constituent is counted from')).toHaveValue('2/3');
  await expect(app.button('Run')).toBeInViewport();
  await app.look('form');
  await run('May');
  await app.button('Keep as current weights').click();
  await app.button('Keep').click();

  await page.getByRole('link', { name: 'Change and rerun' }).click();
  await app.choose('Kind of review', 'Quarterly review');
  await chooseLike('Universe', /frontier universe.*2026-08/);
  await chooseLike('Current weights (optional)', 'Frontier Markets 100 weights');
  await expect(page.getByLabel('Date of the review')).toHaveValue('');
  await run('August');
  await expect(app.figure('One-way turnover')).toHaveText(/%$/);
  await page.getByRole('link', { name: 'What if…' }).click();
  await expect(app.figure('Weight moved')).toHaveText('0.00%');

  await app.go('Runs');
  await page.getByRole('link', { name: 'May', exact: true }).click();
  await goOnTo('Backtest these rules');
  await expect(select('Prices').locator(':checked')).toHaveText(/frontier prices/);
  await page.getByLabel('First review, on or after').fill('2025-11-01');
  await run('One year');
  await expect(page.getByRole('region', { name: 'Timeline' }).getByRole('button')).toHaveCount(5);
  await app.button('Keep levels').click();
  await app.button('Keep').click();

  await goOnTo('Against published');
  await chooseLike('Published', 'One year');
  await expect(page.getByRole('img', { name: 'The gap between the levels' })).toBeVisible();
  await expect(app.figure('Largest return gap, bp')).toHaveText('0.00');
  await app.look('levels reconciled');

  await page.goBack();
  await page.getByRole('link', { name: 'What if…' }).click();
  await app.tab('Last review');
  await expect(app.figure('Weight moved')).toHaveText('0.00%');
  await expect(app.button('Reset')).toBeDisabled();
  await page.getByRole('textbox', { name: 'The two largest countries together' }).fill('30');
  await expect(app.figure('Weight moved')).not.toHaveText('0.00%');
  await app.look('lab');
  await app.button('Save…').click();
  await app.button('Save').click();
  await page.getByRole('main').getByRole('link', { name: 'Compare' }).click();
  await expect(page.getByRole('img', { name: 'Backtests' })).toBeVisible();
  await app.tab('Data');
  await expect(page.getByRole('gridcell', { name: 'A: universe' }).first()).toBeVisible();
  await app.tab('What differs');
  await expect(page.getByRole('gridcell')).toHaveText([/^The two largest countries together/, '40%', '30%']);
  await app.look('backtests');

  await app.choose('A, the base', 'May');
  await app.choose('B', 'August');
  await app.choose('On the data and calendar of', 'One year');
  await app.button('Backtest them').click();
  await expect(select('B').locator(':checked')).toHaveText('August backtest');
  await expect(page.getByRole('img', { name: 'Backtests' })).toBeVisible();
});
