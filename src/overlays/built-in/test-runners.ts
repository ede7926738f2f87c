// The test runners that are part of a runtime.
import type { Overlay } from '../../spec/overlay.js';
import { GIT_REFS, option, TEST_CODE, TEST_FILES, TEST_NAMES } from './shared.js';

const ENDINGS = '{js,ts,mjs,mts,cjs,cts}';

export const bunTest: Overlay = {
  tests: {
    files: `*{.,_}{test,spec}.${TEST_CODE}`,
    config: { file: 'bunfig.toml', root: 'test.root', exclude: 'test.pathIgnorePatterns' },
  },
  options: [option('--test-name-pattern -t', TEST_NAMES), option('--changed', GIT_REFS)],
  positionals: [TEST_FILES],
};

export const nodeTest: Overlay = {
  tests: { files: [`*{.,-,_}{test,spec}.${ENDINGS}`, `{test,test-*}.${ENDINGS}`, `*/test/*.${ENDINGS}`] },
  options: [option('--test-name-pattern', TEST_NAMES), option('--test-skip-pattern', TEST_NAMES)],
  positionals: [TEST_FILES],
};
