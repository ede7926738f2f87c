import type { Spec } from '../../spec/spec.js';
import { type CommandTable, define } from './table.js';

const common: CommandTable = { '-C <dir>': 'Run as if started in this directory' };
const global: CommandTable = { '-g': 'Work on global packages' };

/** The flags that each of the `ni` commands takes for itself. It passes the others on to the manager. */
export const NI: Record<string, Spec> = {
  ni: define('ni', common, global, {
    '-D': 'As a dev dependency',
    '-P': 'Leave out dev dependencies',
    '-i': 'Search for a package to add',
    '--frozen': 'Fail rather than change the lockfile',
    '--frozen-if-present': 'The same, if there is a lockfile',
  }),
  nr: define('nr', common, {
    '-p': 'Pick the package from a list',
    '--if-present': 'Succeed when the script is missing',
  }),
  nlx: define('nlx', common, { '--local': 'Run the installed tool' }),
  nun: define('nun', common, global),
  nup: define('nup', common, { '-i': 'Pick from a list' }),
  nci: define('nci', common),
  nd: define('nd', common, { '-c': 'Only report whether any would merge' }),
  na: define('na', common),
};
