import { expect, test } from './workbench.ts';

test('a large price file is streamed in, and any day opens in both methods', async ({ app, page }) => {
  const ids = Array.from({ length: 300 }, (_, i) => `S${i}`);
  const days = Array.from(
    { length: 28 * 12 },
    (_, i) =>
      `2024-${String(1 + Math.floor(i / 28)).padStart(2, '0')}-${String(1 + (i % 28)).padStart(2, '0')}`,
  );
  const rows = days.flatMap((date) =>
    ids.map((id) => `${date},${id},${date < '2024-06-03' ? 100 : id === 'S0' ? 55 : 110}`),
  );
  await app.chooseFile('Prices', 'prices.csv', `date,security_id,price\n${rows.join('\n')}`);
  await expect(page.getByText(/start of this large file/)).toBeVisible();
  await app.store();
  await expect(page.getByText('100,800 rows, 1 version')).toBeVisible();
  await app.chooseFile(
    'Corporate events',
    'events.csv',
    'ex_date,security_id,kind,old_shares,new_shares\n2024-06-03,S0,split,1,2\n',
  );
  await app.store();
  await app.chooseFile(
    'Securities',
    'securities.csv',
    `security_id,name,currency,shares\n${ids.map((id) => `${id},Firm ${id},USD,10`).join('\n')}`,
  );
  await app.store();
  await page
    .getByRole('navigation', { name: 'Datasets' })
    .getByRole('link', { name: /^prices/ })
    .click();
  await page.getByRole('gridcell', { name: 'Firm S1', exact: true }).click();
  await expect(page.getByRole('heading', { name: 'Rows of S1 Firm S1' })).toBeVisible();
  await page.getByRole('img', { name: 'Prices' }).hover();
  await app.look('prices');
  await page.getByRole('link', { name: 'Use in a run' }).click();
  await app.button('Run').click();
  await expect(page.getByRole('gridcell', { name: '10.00%' }).first()).toBeVisible();

  await app.tab('Dividends and events');
  await app.tab(/^Events/);
  await page.getByRole('gridcell', { name: 'split' }).click();
  await expect(app.figure('Price, USD, chained')).toHaveText('110.0000');
  await expect(app.figure('By divisor')).toHaveText('110.0000');
  await expect(app.figure('Level t−1')).toHaveText('100.0000');
  await app.tab('Audit');
  await expect(page.getByRole('gridcell', { name: '110', exact: true }).first()).toBeVisible();
});

test.describe(() => {
  test.use({ hasDemoData: true });

  test('the demo has levels, contributions, liquidity, a replay and a correction', async ({ app, page }) => {
    await app.button('Levels').click();
    await expect(page.getByRole('gridcell', { name: 'Net, USD' })).toBeVisible();
    await app.look('levels');
    await app.tab(/^Day$/);
    await expect(app.figure('Divisor')).toBeVisible();
    await app.look('day');
    await app.tab('Contributions');
    await expect(app.figure('Sum of contributions')).toHaveText(
      await app.figure('Index return').textContent(),
    );
    await app.look('contributions');
    await page.getByRole('gridcell', { name: /^DEMO/ }).first().click();
    await expect(page.getByRole('img', { name: /^Price index of \w+ / })).toBeVisible();
    await app.tab('Dividends and events');
    await app.look('dividends');

    for (const [name, figure] of [
      ['ATVR', 'With an ATVR'],
      ['Intraday', 'Close'],
      ['Corrections', 'Verdict'],
    ]) {
      await app.go('Start');
      await app.button(name).click();
      await expect(app.figure(figure)).toBeVisible();
      await app.look(name);
    }
    await expect(app.figure('Verdict')).toContainText('restated');
  });
});
