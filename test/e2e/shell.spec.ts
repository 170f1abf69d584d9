import { expect, test } from './workbench.ts';

const PARENT = { name: 'Parent', steps: [{ id: 'parent', type: 'parent' }] };

// One identifier has characters that mean something in an address.
const universe = (size) =>
  `security_id,name,country,sector,float_cap\nA/B%1,Álder Mills,BR,Energy,${size}\nC,Cedar Foods,BR,Consumer Staples,100\n`;

const PRICES = 'date,security_id,price\n2024-03-04,A/B%1,10\n2024-03-05,A/B%1,11\n2024-03-06,A/B%1,12\n';

test('Start says which data a task has, Ctrl+K finds a security, and F1 opens the manual', async ({
  app,
  page,
}) => {
  const task = page.getByRole('region', { name: 'Review an index' });
  await expect(task.getByRole('listitem').first()).toContainText('needed');
  await expect(task.getByRole('link')).toHaveText('Import the data');
  await expect(app.button('Frontier review')).toBeVisible();
  await app.look('start-empty');

  const versionId = await app.add('universe', 'Parent', universe(300));
  await app.add('prices', 'Closes', PRICES);
  await app.add('dividends', 'Paid', 'ex_date,security_id,amount\n2024-03-05,A/B%1,0.25\n');
  await app.post('runs', {
    kind: 'review',
    name: 'May review',
    definition: { methodology: PARENT },
    inputs: { universe: versionId },
  });
  await page.reload();
  await expect(task.getByRole('listitem').first()).toContainText('here');
  await expect(task.getByRole('link')).toHaveText('Start a review');

  await page.keyboard.press('Control+k');
  await expect(page.getByRole('combobox', { name: 'Find' })).toBeFocused();
  await page.keyboard.type('alder');
  await expect(page.getByRole('option').first()).toContainText('Álder Mills');
  await app.look('find');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('heading', { name: 'Álder Mills' })).toBeVisible();
  await expect(page.getByRole('row', { name: /May review/ })).toContainText('75.000%');
  await app.look('security');
  await page.getByRole('gridcell', { name: 'May review' }).click();
  await expect(page.getByRole('heading', { name: 'May review' })).toBeVisible();

  await page.keyboard.press('F1');
  await expect(page.getByRole('article', { name: 'Methodologies' })).toBeVisible();
  await page.getByRole('searchbox', { name: 'Search the manual' }).fill('hedged equity');
  await page.getByRole('button', { name: /^Currencies: Hedged equity/ }).click();
  await expect(page.getByRole('heading', { name: 'Hedged equity' })).toBeInViewport();
  await app.look('help');
  await page.keyboard.press('Escape');
  await expect(page.getByRole('dialog')).toHaveCount(0);
});

test('runs are searched, sorted, grouped, rerun on newer data, compared and deleted', async ({
  app,
  page,
}) => {
  const inputs = { universe: await app.add('universe', 'Parent', universe(300)) };
  const save = (name, more = {}) =>
    app.post('runs', { kind: 'review', name, definition: { methodology: PARENT, ...more }, inputs });
  const base = await save('Base');
  await save('Another');
  await save('Variant', { scenario: { base: base.id, note: 'tighter' } });
  await app.add('universe', 'Parent', universe(400));
  await app.open('/runs');

  const names = page.locator('tbody').getByRole('link');
  await expect(names).toHaveText(['Another', 'Base', 'Variant']);
  await app.button('Name').click();
  await app.button('Name').click();
  await expect(names).toHaveText(['Base', 'Variant', 'Another']);
  await page.getByRole('searchbox', { name: 'Search runs' }).fill('tight');
  await expect(names).toHaveText(['Variant']);
  await page.getByRole('searchbox', { name: 'Search runs' }).fill('');

  await page
    .getByRole('row', { name: /Another/ })
    .getByRole('button', { name: 'Rerun on newer data' })
    .click();
  await expect(page.getByRole('dialog').getByRole('row', { name: /Cedar Foods/ })).toContainText(
    '25.000%20.000%-5.000%',
  );
  await app.look('rerun');
  await app.button('Close').click();

  for (const name of ['Base', 'Variant'])
    await page.getByRole('checkbox', { name: `Select ${name}` }).check();
  await app.look('runs');
  await app.button('Compare selected').click();
  await expect(page.getByRole('combobox', { name: 'A, the base' })).toHaveValue(String(base.id));

  await app.go('Runs');
  await page.getByRole('checkbox', { name: 'Select all' }).check();
  await page.getByRole('checkbox', { name: 'Select Base' }).uncheck();
  await app.button('Delete selected').click();
  await page.getByRole('dialog').getByRole('button', { name: 'Delete' }).click();
  await expect(names).toHaveText(['Base']);
});
