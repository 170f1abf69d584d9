import { defineConfig } from '@playwright/test';
import base from '../../playwright.config.ts';

export default defineConfig(base, {
  testDir: '.',
  outputDir: '../../test-results/windows',
  globalSetup: './set-up.ts',
  fullyParallel: true,
  timeout: 240_000,
});
