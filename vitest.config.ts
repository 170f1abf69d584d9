import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';

// The backend's threads run from source in the tests, and this spares each from compiling it again.
process.env.NODE_COMPILE_CACHE ??= resolve('node_modules/.cache/compiled');

/** These replace modules, so they cannot share theirs with other tests. */
const WITH_MOCKS = ['test/src-main/hosts/electron.test.ts'];

export default defineConfig({
  test: {
    globalSetup: ['test/support/compile-once.ts'],
    setupFiles: ['test/support/seed.ts'],
    testTimeout: 60_000,
    unstubEnvs: true,
    restoreMocks: true,
    // The default leaves one core idle, which on two cores is half the machine.
    maxWorkers: '100%',
    projects: [
      {
        extends: true,
        test: { name: 'shared modules', include: ['test/**/*.test.ts'], exclude: WITH_MOCKS, isolate: false },
      },
      { extends: true, test: { name: 'own modules', include: WITH_MOCKS } },
    ],
  },
});
