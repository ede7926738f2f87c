import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

// Two mock modules. The third is among the longest, and this way starts first.
const ISOLATED = ['test/project/workspace.test.ts', 'test/tools/cache.test.ts', 'test/managers/installs.test.ts'];

// Most tests wait on other processes now and then, so one more worker than cores keeps the cores busy.
const each = { maxWorkers: availableParallelism() + 1, testTimeout: 60_000, hookTimeout: 180_000 };

export default defineConfig({
  test: {
    globalSetup: 'test/support/global-setup.ts',
    projects: [
      // Starting a worker for each file would add a minute.
      {
        test: { ...each, name: 'shared', include: ['test/**/*.test.ts'], exclude: ISOLATED, isolate: false },
      },
      { test: { ...each, name: 'isolated', include: ISOLATED } },
    ],
  },
});
