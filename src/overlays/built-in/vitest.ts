import type { FileSource, Overlay } from '../../spec/overlay.js';
import {
  CODE,
  COVERAGE_REPORTERS,
  files,
  GIT_REFS,
  MODES,
  option,
  TEST_FILES,
  TEST_NAMES,
  USUAL_TESTS,
} from './shared.js';

const file = [`vitest.config.${CODE}`, `vite.config.${CODE}`];
const flag = ['--config', '-c'];
const listed: FileSource = { file, flag, path: 'test.{projects,workspace}[]' };
/** Before version 3 the projects had a file of their own. */
const projectsFile = [`vitest.{workspace,projects}.${CODE}`, 'vitest.{workspace,projects}.json'];
const listedApart: FileSource = { file: projectsFile, path: '[]' };
const NAME = ['test.name', 'test.name.label'];

const projects = [listed, listedApart].flatMap((list): FileSource[] => [
  ...NAME.map((path) => ({ ...list, path: `${list.path}.${path}`, group: 'projects' })),
  // A project that is given by a glob is named by its own config, or else by its package.
  { in: list, file: [...file, 'package.json'], path: [...NAME, 'name'], group: 'projects' },
]);

/** Each instance of a browser is a project too. One without a name is called `web (firefox)`, or just `firefox`. */
const instances = ['test', 'test.{projects,workspace}[].test'].flatMap((at): FileSource[] => [
  { file, flag, path: `${at}.browser.instances[].name`, group: 'projects' },
  { file, flag, path: `${at}.<!name>.browser.instances[].<!name>.browser`, group: 'projects' },
  {
    file,
    flag,
    path: `${at}.<project=name>.browser.instances[].<!name>.browser`,
    value: '<project> (<name>)',
    group: 'projects',
  },
]);
const names: FileSource[] = [...projects, { file, flag, path: NAME, group: 'projects' }, ...instances];

export const vitest: Overlay = {
  tests: {
    files: USUAL_TESTS,
    config: {
      file,
      flag,
      projects: 'test.{projects,workspace}',
      projectsFile,
      name: [...NAME, 'test.browser.instances[].name'],
      root: ['test.dir', 'test.root', 'root'],
      include: 'test.include',
      exclude: 'test.exclude',
      inherits: 'extends',
      startsInCwd: true,
      cwdFlag: ['--root', '-r'],
      overrides: { root: '--dir', exclude: '--exclude' },
    },
    projectFlags: ['--project'],
  },
  options: [
    option('--project', { from: names, negatedBy: '!', files: false, replaces: true }),
    option('--testNamePattern -t', TEST_NAMES),
    option('--tagsFilter --tags-filter', {
      from: [
        { file, flag, path: '**.tags[].name', description: 'description', group: 'tags' },
        { tests: 'tags', group: 'tags' },
      ],
      negatedBy: '!',
      files: false,
      replaces: true,
    }),
    option('--changed', GIT_REFS),
    option('--config -c', files([`{vite,vitest}.*.${CODE}`, `*.vitest.config.${CODE}`])),
    option('--mode', { from: MODES, choices: ['test', 'benchmark'], replaces: true }),
    option('--environment', {
      from: [{ dependencies: 'vitest-environment-<name>' }],
      choices: ['node', 'jsdom', 'happy-dom', 'edge-runtime'],
      replaces: true,
    }),
    option('--reporter', {
      choices: ['default', 'verbose', 'dot', 'json', 'junit', 'tap', 'tap-flat', 'blob', 'github-actions'],
    }),
    option('--pool', { choices: ['forks', 'threads', 'vmForks', 'vmThreads'] }),
    option('--browser', {
      from: [{ file, flag, path: '**.browser.instances[].browser', group: 'browsers' }],
      choices: ['chromium', 'firefox', 'webkit'],
    }),
    option('--coverage.reporter', { from: [COVERAGE_REPORTERS] }),
  ],
  positionals: [TEST_FILES],
  commands: [
    ...['run', 'watch', 'dev', 'list'].map((name) => ({ name, positionals: [TEST_FILES] })),
    { name: 'bench', positionals: [{ ...files(`*.{bench,benchmark}.${CODE}`, 'benchmarks'), variadic: true }] },
    ...['related', 'init'].map((name) => ({ name })),
  ],
};
