import { expect, test } from './workbench.ts';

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

  await app.tab('Exposures');
  await expect(page.getByRole('columnheader', { name: 'China' })).toBeVisible();
  await app.look('exposures');
  await app.tab('Changes');
  await page.getByLabel('Search Changes').fill('Spun off');
  await expect(page.getByRole('gridcell', { name: /^Spun off from DEMO/ }).first()).toBeVisible();
  await app.look('changes');
  await app.tab('Exposures');
  await app.button('Currency weights').click();
  await app.button('Make').click();
  await expect(page.getByRole('heading', { name: /value backtest.*currency weights/ })).toBeVisible();

  await app.go('Runs');
  await page.getByRole('link', { name: 'Demo frontier backtest (fictional)' }).click();
  await app.look('frontier');
  await app.button(/^Semi-annual review of 2024-11-29/).click();
  for (const step of ['Screens', 'Size minimum', 'Count and tiers', 'Country cap', 'Issuer limits']) {
    await page.getByRole('button', { name: new RegExp(step) }).click();
    await expect(page.getByRole('region', { name: 'Chart' }).getByRole('img')).toBeVisible();
    await app.look(step);
  }
  await app.tab('Result');
  await page.getByRole('gridcell', { name: /^DEMF/ }).first().click();
  await expect(page.getByRole('complementary', { name: 'Why?' })).toContainText(/In the index Tier \d/);
  await app.look('why');
});
