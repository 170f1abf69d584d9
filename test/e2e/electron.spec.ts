import { fileURLToPath } from 'node:url';
import { _electron, expect, test } from '@playwright/test';
import { installedElectron } from '../../scripts/electron-binary.js';

const root = fileURLToPath(new URL('../..', import.meta.url));
const executablePath = installedElectron(root);
const hasDisplay = process.platform !== 'linux' || process.env.DISPLAY || process.env.WAYLAND_DISPLAY;

test.skip(!executablePath || !hasDisplay, "Electron's binary is not installed, or there is no display");

test('the Electron window runs the demo review, with no Node in the page', async () => {
  const output = (name) => test.info().outputPath(name);
  const app = await _electron.launch({
    executablePath,
    chromiumSandbox: true,
    args: [root, `--workspace=${output('workspace.iwb')}`, `--user-data-dir=${output('profile')}`],
  });
  const page = await app.firstWindow();
  await page.getByRole('button', { name: 'Open the demo review' }).click();
  await expect(page.getByText(/of 1,4\d\d/)).toBeVisible();
  expect(await page.evaluate(() => [location.protocol, typeof require, typeof process])).toEqual([
    'app:',
    'undefined',
    'undefined',
  ]);
  await app.close();
});
