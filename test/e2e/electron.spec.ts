import { spawn } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { _electron, chromium } from '@playwright/test';
import { installedElectron } from '../../scripts/electron-binary.js';
import { pricesCsv } from '../support/large-upload.ts';
import { expect, test } from './workbench.ts';

const root = fileURLToPath(new URL('../..', import.meta.url));
const executablePath = installedElectron(root);
const hasDisplay = process.platform !== 'linux' || process.env.DISPLAY || process.env.WAYLAND_DISPLAY;
const output = (name) => test.info().outputPath(name);

const isolated = () => ({
  args: [`--user-data-dir=${output('profile')}`, '--use-mock-keychain'],
  env: {
    ...process.env,
    INDEX_WORKBENCH_HOME: output('home'),
    INDEX_WORKBENCH_WORKSPACE: output('first.iwb'),
  },
});

/** The lab's worker is a module of its own, under a policy of its own, and it loads the solver as WebAssembly. */
async function useLab(page) {
  await page.getByRole('link', { name: 'What if…' }).click();
  await expect(page.locator('.outcome')).toHaveAttribute('aria-busy', 'false');
  await expect(page.getByText('Weight moved')).toBeVisible();
  await page.getByRole('tab', { name: 'Bounds' }).click();
  await expect(
    page.getByText(/All the bounds can be met|No weights can meet all the bounds/).first(),
  ).toBeVisible();
}

/** A file of 17 MB, which goes in three pieces. Every row must arrive. */
async function importLargeFile(page) {
  writeFileSync(output('prices.csv'), pricesCsv(500, 1400));
  const pieces = [];
  page.on('request', (request) => request.url().includes('/api/uploads') && pieces.push(request.method()));
  await page.getByLabel('Choose a file').setInputFiles(output('prices.csv'));
  await page.getByRole('button', { name: /^Import ([\d,]+|all) rows/ }).click({ timeout: 60_000 });
  await expect(page.getByText('700,000 rows').first()).toBeVisible({ timeout: 60_000 });
  await expect(page.getByRole('navigation', { name: 'Datasets' })).toBeVisible();
  expect(pieces).toEqual(['POST', 'PATCH', 'PATCH']);
}

/** What a host could get wrong: a file as a request's body, threads with SQLite, workers, lazy chunks, and a reload. */
async function smoke(page) {
  const go = (name) => page.getByRole('navigation', { name: 'Main' }).getByRole('link', { name }).click();
  await go('Runs');
  await page
    .getByLabel('Add shared runs')
    .setInputFiles(resolve(root, 'test/fixtures/workspaces/format-1.iwb'));
  await page.getByRole('link', { name: 'Review', exact: true }).click();
  await expect(page.getByRole('gridcell').first()).toBeVisible();
  await useLab(page);

  await go('Import');
  await importLargeFile(page);

  await go('Workspace');
  await page.getByRole('button', { name: 'New…' }).click();
  await page.getByLabel('File name').fill(output('second.iwb'));
  await page.getByRole('button', { name: 'Create' }).click();
  await expect(page).toHaveTitle(/^second\.iwb/);
  expect(await page.evaluate(() => [typeof require, typeof process])).toEqual(['undefined', 'undefined']);
}

test('the smoke test holds in a browser', async ({ app, page }) => {
  await app.go('Start');
  await smoke(page);
});

test('Electron runs the checkout, and saves a download', async () => {
  // Where an installer has been built, a missing binary is a failure.
  test.skip(
    !process.env.PACKED_APP && !(executablePath && hasDisplay),
    'There is no Electron binary, or no display',
  );
  expect(executablePath).not.toBeNull();
  const { args, env } = isolated();
  const app = await _electron.launch({ executablePath, chromiumSandbox: true, args: [root, ...args], env });
  const page = await app.firstWindow();
  await smoke(page);
  expect(page.url()).toMatch(/^app:/);

  await page.getByRole('button', { name: 'Open the demo review' }).click();
  await expect(page.getByText(/of 1,4\d\d/)).toBeVisible();
  await app.evaluate(({ dialog }, filePath) => {
    dialog.showSaveDialog = async () => ({ canceled: false, filePath });
    dialog.showMessageBox = async () => ({ response: 1 });
  }, output('shared.iwb'));
  await page.getByRole('navigation', { name: 'Main' }).getByRole('link', { name: 'Runs' }).click();
  await page
    .getByRole('button', { name: /^Share / })
    .first()
    .click();
  await page.getByRole('button', { name: 'Save file' }).click();
  await expect.poll(() => existsSync(output('shared.iwb'))).toBe(true);
  await app.close();
});

test('Electron runs the packed app', async () => {
  test.skip(!process.env.PACKED_APP, 'PACKED_APP does not name its executable');
  // The fuses shut out the Node inspector that _electron needs, so this goes through Chromium's own.
  const { args, env } = isolated();
  const child = spawn(resolve(root, process.env.PACKED_APP), [...args, '--remote-debugging-port=0'], { env });
  try {
    let endpoint;
    for await (const line of createInterface(child.stderr))
      if ((endpoint = /ws:\/\/\S+/.exec(line)?.[0])) break;
    child.stderr.resume();
    const [context] = (await chromium.connectOverCDP(endpoint)).contexts();
    await smoke(context.pages()[0] ?? (await context.waitForEvent('page')));
  } finally {
    child.kill();
  }
});
