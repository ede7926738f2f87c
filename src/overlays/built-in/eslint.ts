import type { NamesSource, Overlay, ValueSource } from '../../spec/overlay.js';
import { CODE, files, option } from './shared.js';

const ofPlugin: NamesSource = {
  names: '{,lib/,dist/,dist/cjs/,lib/src/}rules/<name>.{js,cjs,mjs}',
  // A file such as `requireParam.js` holds a rule of another name.
  except: ['index', `*{${[...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'].join()}}*`],
  group: 'rules',
};

/** A shared config brings plugins of its own. */
const through = '*lint*';

const configs = [`eslint.config.${CODE}`, '.eslintrc{.js,.cjs,.json,.yml,.yaml,}'];

const rules: ValueSource[] = [
  { in: 'tool', names: 'lib/rules/<name>.js', except: 'index', group: 'rules' },
  { ...ofPlugin, in: { installed: 'eslint-plugin-<plugin>', through }, value: '<plugin>/<name>' },
  { ...ofPlugin, in: { installed: '@<scope>/eslint-plugin', through }, value: '@<scope>/<name>' },
  { ...ofPlugin, in: { installed: '@<scope>/eslint-plugin-<plugin>', through }, value: '@<scope>/<plugin>/<name>' },
  // Most projects get this plugin through `typescript-eslint`, and so do not list it.
  { ...ofPlugin, in: { installed: '@typescript-eslint/eslint-plugin' }, value: '@typescript-eslint/<name>' },
  ...['[].rules.*', '[].[].rules.*', '[].extends[].[].rules.*'].map((path) => ({
    file: configs,
    path,
    group: 'rules',
  })),
];

export const eslint: Overlay = {
  options: [
    option('--rule', { from: rules, replaces: true, noSpace: true, endings: [':error', ':warn', ':off'] }),
    option('--suppress-rule', { from: rules, replaces: true }),
    option('--format -f', {
      from: [
        { in: 'tool', names: 'lib/cli-engine/formatters/<name>.js', group: 'formatters' },
        { dependencies: ['eslint-formatter-<name>', '@*/eslint-formatter*'], group: 'formatters' },
      ],
      replaces: true,
    }),
    option('--plugin', {
      from: [
        { dependencies: 'eslint-plugin-<name>', group: 'plugins' },
        { dependencies: '@<scope>/eslint-plugin', value: '@<scope>', group: 'plugins' },
        { dependencies: '@<scope>/eslint-plugin-<name>', value: '@<scope>/<name>', group: 'plugins' },
      ],
      replaces: true,
    }),
    option('--parser', { from: [{ dependencies: ['*eslint-parser*', '@*eslint*/parser'] }], replaces: true }),
    option('--config -c', files([`*eslint*.${CODE}`, '.eslintrc*'])),
  ],
};
