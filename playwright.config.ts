import { defineConfig } from '@playwright/test';
import { findChromium } from './scripts/chromium.js';

export default defineConfig({
  testDir: 'test/e2e',
  testMatch: '*.spec.ts',
  globalSetup: './test/e2e/demo-workspace.ts',
  timeout: 180_000,
  expect: { timeout: 20_000 },
  workers: 2,
  fullyParallel: true,
  reporter: 'list',
  forbidOnly: Boolean(process.env.CI),
  use: {
    viewport: { width: 1366, height: 768 },
    actionTimeout: 30_000,
    permissions: ['clipboard-read', 'clipboard-write'],
    screenshot: 'only-on-failure',
    // A new context is a new browser window, which costs Chromium two seconds. Each test's server has a port of its own.
    reuseContext: true,
    launchOptions: {
      executablePath: findChromium(),
      // A page lives for seconds here, which is too short for V8's slowest compiler to earn the time that it takes.
      args: ['--js-flags=--no-turbofan'],
    },
  },
});
