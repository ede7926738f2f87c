import type { FileSource, Overlay, OverlayValue } from '../../spec/overlay.js';
import {
  CODE,
  COVERAGE_REPORTERS,
  files,
  GIT_REFS,
  option,
  TEST_CODE,
  TEST_FILES,
  TEST_NAMES,
  USUAL_TESTS,
} from './shared.js';

const file = [`jest.config.${CODE}`, 'jest.config.json', 'package.json'];
const flag = ['--config', '-c'];
/** In a package.json the config is under `jest`. */
const at = (...paths: string[]): string[] => paths.flatMap((path) => [path, `jest.${path}`]);
const listed: FileSource = { file, flag, path: at('projects[]'), match: ['<*>/<name>', '<name>'] };

const projects: OverlayValue = {
  from: [
    { file, flag, path: at('projects[].displayName'), group: 'projects' },
    { file, flag, path: at('projects[].displayName.name'), group: 'projects' },
    { in: listed, file, path: at('displayName', 'displayName.name'), group: 'projects' },
    { file, flag, path: at('displayName', 'displayName.name'), group: 'projects' },
  ],
  files: false,
  variadic: true,
  replaces: true,
};

export const jest: Overlay = {
  tests: {
    files: [USUAL_TESTS, `{test,spec}.${TEST_CODE}`, `*/__tests__/*.${TEST_CODE}`],
    config: {
      file,
      flag,
      at: 'jest',
      projects: 'projects',
      name: ['displayName', 'displayName.name'],
      root: 'rootDir',
      directories: 'roots',
      include: 'testMatch',
      includeRegex: 'testRegex',
      excludeRegex: ['testPathIgnorePatterns', 'modulePathIgnorePatterns'],
      startsInCwd: 'projects',
      overrides: {
        root: '--rootDir',
        directories: '--roots',
        include: '--testMatch',
        includeRegex: '--testRegex',
        excludeRegex: '--testPathIgnorePatterns',
      },
    },
    projectFlags: ['--selectProjects'],
  },
  options: [
    option('--testNamePattern -t', TEST_NAMES),
    option('--testPathPatterns', { ...TEST_FILES, regex: true }),
    option('--changedSince', GIT_REFS),
    option('--selectProjects', projects),
    option('--ignoreProjects', projects),
    option('--config -c', files([`*jest*.${CODE}`, 'jest*.json'])),
    option('--env --testEnvironment', {
      from: [{ dependencies: 'jest-environment-<name>' }, { dependencies: '@*/jest-environment*' }],
      choices: ['node'],
    }),
    option('--reporters', {
      from: [{ dependencies: ['jest-junit', '*jest*reporter*'] }],
      choices: ['default', 'summary', 'github-actions'],
    }),
    option('--coverageReporters', { from: [COVERAGE_REPORTERS] }),
  ],
  positionals: [{ ...TEST_FILES, regex: { unless: ['--runTestsByPath', '--findRelatedTests'] } }],
};
