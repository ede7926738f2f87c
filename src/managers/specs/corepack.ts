import type { Spec } from '../../spec/spec.js';
import { type CommandTable, define, everywhere } from './table.js';

const shims: CommandTable = { '--install-directory <dir>': 'Where the shims are' };

export const COREPACK: Spec = define(
  'corepack',
  { '--version -v': "Print Corepack's version" },
  everywhere({ '--help -h': 'Show usage' }),
  Object.fromEntries(
    ['npm', 'npx', 'pnpm', 'pnpx', 'yarn', 'yarnpkg'].map((name) => [name, `Run the project's ${name}`]),
  ),
  {
    cache: ['Manage the downloaded managers', { 'clean clear': 'Remove them all' }],
    'disable <npm|pnpm|yarn>...': ["Take the managers' shims off PATH", shims],
    'enable <npm|pnpm|yarn>...': ["Put the managers' shims on PATH", shims],
    'install <npm|pnpm|yarn>...': [
      'Download a manager',
      { '--global -g': 'For use outside projects', '--cache-only': 'Do not make it the default' },
    ],
    'pack <npm|pnpm|yarn>...': [
      'Put managers in an archive for offline use',
      { '--json': 'Print JSON', '--output -o <file>': 'Path of the archive' },
    ],
    up: "Move the project's manager to the newest release of its major",
    'use <npm|pnpm|yarn>': 'Pin a manager in package.json, and install',
  },
);
