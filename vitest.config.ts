import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/support/seed.ts'],
    testTimeout: 60_000,
    // The default leaves one core idle, which on two cores is half the machine.
    maxWorkers: '100%',
  },
});
