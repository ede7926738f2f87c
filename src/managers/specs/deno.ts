import type { Spec } from '../../spec/spec.js';
import { define } from './table.js';

export const DENO: Spec = define('deno', {
  'task <@script> ...': [
    'Run a task',
    {
      '--config -c <file:json,jsonc>': 'The config file to use',
      '--cwd <dir>': 'Run the task in this directory',
      '--env-file=[file]': 'Load variables from a file',
      '--eval': 'Run the word as if it were a task',
      '--filter -f <@member>': 'Choose workspace members',
      '--frozen-lockfile=[true|false]': 'Fail rather than change the lockfile',
      '--help -h': 'Show usage',
      '--if-present': 'Succeed when the task is missing',
      '--jobs -j <count>': 'Tasks to run at once',
      '--lock=[file]': 'The lockfile to check',
      '--members': 'Run in every member, and not in the root',
      '--no-lock': 'Use no lockfile',
      '--no-prefix': 'Leave task names off the output',
      '--node-modules-dir=[auto|manual|none]': 'Who manages node_modules',
      '--quiet -q': 'Log errors only',
      '--recursive -r': 'Run in every package of the workspace',
    },
  ],
});
