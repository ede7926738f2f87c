import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { mayHaveCondaShells } from './test/support/conda.ts';

// Two mock modules. The third is among the longest, and this way starts first.
const ISOLATED = ['test/project/workspace.test.ts', 'test/tools/cache.test.ts', 'test/managers/installs.test.ts'];

// These type into a shell, and run again with a second release of each.
const KEYSTROKES = [
  'test/shells/*.test.ts',
  'test/daemon/{faults,mailbox}.test.ts',
  'test/library/shells.test.ts',
  'test/cli/setup/doctor.test.ts',
];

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
      {
        test: {
          ...each,
          name: 'conda-shells',
          include: mayHaveCondaShells() ? KEYSTROKES : [],
          env: { CONDA_SHELLS: 'yes' },
          isolate: false,
        },
      },
    ],
  },
});
