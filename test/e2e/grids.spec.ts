import { expect, test } from './workbench.ts';

test.use({ opensAtStart: false });

/** The later a company, the cheaper it is. */
const UNIVERSE = [
  'security_id,name,country,sector,float_cap,pb',
  ...Array.from({ length: 80 }, (_, i) => `S${i},Company ${i},BR,Energy,100,${100 - i}`),
].join('\n');

test('a step opens on what it decided, explains itself, and keeps its panes and columns', async ({
  app,
  page,
}) => {
  await app.add('universe', 'Parent', UNIVERSE);
  await app.open('/new/review');
  await app.button('Run').click();
  await app.tab('Steps');
  await page.getByRole('button', { name: /Value score/ }).click();

  const header = (name) => page.getByRole('columnheader', { name, exact: true });
  const first = page.locator('.ag-row[row-index="0"]');
  await expect(header('Value score')).toHaveAttribute('aria-sort', 'descending');
  await expect(first.getByRole('gridcell', { name: 'Company 79' })).toBeVisible();

  const tooltip = page.getByRole('tooltip');
  await header('Value score').hover();
  await expect(tooltip).toContainText('mean of its sector');
  await page.keyboard.press('Escape');
  await expect(tooltip).toBeHidden();
  await page.mouse.move(0, 0);
  await app.button('Save the rows on show').focus();
  await page.keyboard.press('Tab');
  await expect(tooltip).toContainText('The identifier');
  const limit = page.getByRole('link', { name: /Score limit/ });
  await limit.focus();
  await expect(tooltip).toContainText('A score further from 0');
  await expect(limit).toHaveAttribute('href', /lab\/1\/live\/\w+\.limit$/);

  const divider = page.getByRole('separator', { name: 'Resize the panes' });
  await expect(divider).toHaveAttribute('aria-valuenow', '60');
  await divider.press('ArrowRight');
  await expect(divider).toHaveAttribute('aria-valuenow', '65');
  await app.button('Columns').click();
  await page.getByRole('checkbox', { name: 'Earnings yield z' }).uncheck();
  await app.look('columns');

  await page.reload();
  await expect(divider).toHaveAttribute('aria-valuenow', '65');
  await expect(header('Book yield z')).toBeVisible();
  await expect(header('Earnings yield z')).toBeHidden();

  // "Why?" is dragged wider, and is as wide when it is opened again.
  await first.getByRole('gridcell', { name: 'Company 79' }).click();
  const why = page.getByRole('complementary', { name: 'Why?' });
  const width = async () => (await why.boundingBox()).width;
  await expect.poll(width).toBeCloseTo(350, -1);
  const { x, y } = await divider.last().boundingBox();
  await page.mouse.move(x + 4, y + 100);
  await page.mouse.down();
  await page.mouse.move(x - 96, y + 100, { steps: 3 });
  await page.mouse.up();
  await app.button('Close').click();
  await first.getByRole('gridcell', { name: 'Company 79' }).click();
  await expect.poll(width).toBeCloseTo(450, -1);
  await app.look('why');

  await why.getByRole('link', { name: /prices, events/ }).click();
  await expect(page.getByRole('heading', { level: 1 })).toContainText('Company 79');
});
