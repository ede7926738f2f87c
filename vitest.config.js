import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: 'test/support/global-setup.ts',
    // Most tests wait on other processes, so two workers for each core keep the cores busy.
    maxWorkers: '200%',
    testTimeout: 60_000,
    hookTimeout: 180_000,
  },
});
