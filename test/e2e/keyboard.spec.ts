import { expect, test } from './workbench.ts';

test.use({ hasDemoData: true });

test('a whole job is done by keyboard alone, in the dark theme', async ({ app, page }) => {
  const { keyboard } = page;
  const link = (name) => page.getByRole('link', { name, exact: true });
  const tab = (name) => page.getByRole('tab', { name, exact: true });
  /** Presses Tab until the control has the focus, which must then show. */
  const reach = async (control, key = 'Tab') => {
    await expect(control).toBeVisible({ timeout: 90_000 });
    await app.settled();
    const element = await control.elementHandle();
    const hasFocus = () => element.evaluate((each) => each.contains(document.activeElement));
    for (let presses = 0; !(await hasFocus()); presses++) {
      expect(presses, `presses of ${key} to reach ${control}`).toBeLessThan(80);
      await keyboard.press(key);
    }
    await expect(page.locator(':focus-visible')).toBeInViewport();
  };
  const press = async (control, key) => {
    await reach(control, key);
    await keyboard.press('Enter');
  };
  const moveTo = async (key, ...tabs) => {
    for (const name of tabs) {
      await keyboard.press(key);
      await expect(tab(name)).toHaveAttribute('aria-selected', 'true');
    }
  };

  await press(app.button('Dark'));
  await press(app.button('Open the demo review'));
  await reach(tab('Result'));
  await moveTo('ArrowLeft', 'Capping', 'Steps');
  await press(page.getByRole('navigation', { name: 'Steps' }).getByRole('button', { name: /Tilt/ }));
  await expect(page.getByRole('heading', { name: 'Tilt', exact: true })).toBeVisible();
  await expect(page.getByRole('gridcell').first()).toBeVisible();
  await reach(page.getByRole('grid'));
  await keyboard.press('ArrowDown');
  const focused = await page.locator('[role=gridcell]:focus').textContent();
  expect(focused).toMatch(/^DEMO\d{4}$/);
  await keyboard.press('Enter');
  await expect(page.getByRole('complementary', { name: 'Why?' })).toContainText(focused);

  await reach(tab('Steps'), 'Shift+Tab');
  await moveTo('ArrowRight', 'Capping', 'Result');
  await expect(link('What if…')).toBeVisible();
  await app.look('why');
  await press(link('What if…'));
  await reach(page.getByRole('slider', { name: 'Slide Issuer maximum' }));
  for (let i = 0; i < 10; i++) await keyboard.press('ArrowLeft');
  const cap = page.getByRole('textbox', { name: 'Issuer maximum' });
  await expect(cap).toHaveValue('4');
  await expect(page.getByText('Capping: Issuer maximum')).toBeVisible();
  await keyboard.press('Control+z');
  await expect(cap).not.toHaveValue('4');
  await keyboard.press('Control+y');
  await expect(cap).toHaveValue('4');
  await app.look('lab');
  const moved = await app.figure('Weight moved').textContent();

  await press(app.button('Save…'), 'Shift+Tab');
  await expect(page.getByRole('dialog').getByLabel('Name', { exact: true })).toBeFocused();
  await keyboard.type('Four percent');
  await keyboard.press('Enter');
  await press(page.getByRole('main').getByRole('link', { name: 'Compare' }));
  await expect(page.getByRole('row', { name: /^Turnover from A/ })).toContainText(moved);
  await app.look('compare');
  const download = page.waitForEvent('download');
  await press(app.button(/workbook/i));
  expect((await download).suggestedFilename()).toMatch(/\.xlsx$/);
});
