// `npm run test:unit`: the quick tests that need no shell, no package manager and no download.
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    globalSetup: 'test/support/build.ts',
    env: { UNIT_TESTS_ONLY: 'yes' },
    isolate: false,
    testTimeout: 60_000,
    include: [
      'test/layout.test.ts',
      'test/{base,cache,javascript,spec,spec-file}/*.test.ts',
      'test/cli/built-ins.test.ts',
      'test/config/{jsonc,load}.test.ts',
      'test/help/{choices,commands,kinds,merge,options,prose}.test.ts',
      'test/library/schema.test.ts',
      'test/managers/{names,reading,route,wrappers}.test.ts',
      'test/overlays/*.test.ts',
      'test/resolve/log.test.ts',
      'test/shells/{menu,replies,words}.test.ts',
      'test/tools/{identity,policy,spec-file,while-typing}.test.ts',
      'test/values/{inner-command,overlay,paths,scripts,sources,used}.test.ts',
    ],
  },
});
