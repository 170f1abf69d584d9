import { defineConfig } from 'vitest/config';

/** These replace modules, so they cannot share theirs with other tests. */
const WITH_MOCKS = ['test/src-main/hosts/electron.test.ts'];

export default defineConfig({
  test: {
    globalSetup: ['test/support/build-once.ts'],
    setupFiles: ['test/support/seed.ts'],
    testTimeout: 60_000,
    unstubEnvs: true,
    restoreMocks: true,
    // The default leaves one core idle, which on two cores is half the machine.
    maxWorkers: '100%',
    // The engine makes many short-lived objects, and spends less time collecting them if it has more room.
    execArgv: ['--max-semi-space-size=64'],
    projects: [
      {
        extends: true,
        test: { name: 'shared modules', include: ['test/**/*.test.ts'], exclude: WITH_MOCKS, isolate: false },
      },
      { extends: true, test: { name: 'own modules', include: WITH_MOCKS } },
    ],
  },
});
