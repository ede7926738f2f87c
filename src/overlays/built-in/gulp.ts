import type { Overlay } from '../../spec/overlay.js';
import { CODE, files, option } from './shared.js';

const file = [`{g,G}ulpfile{,.babel,.esm}.${CODE}`, 'gulpfile.{js,ts}/index.{js,ts}'];
const gulpfile = { file, flag: ['--gulpfile', '-f'], group: 'tasks' };

export const gulp: Overlay = {
  options: [option('--gulpfile -f', files(`*{g,G}ulpfile*.${CODE}`))],
  positionals: [
    {
      from: [
        { ...gulpfile, path: '$exports.*', except: '__esModule' },
        { ...gulpfile, path: 'task().0' },
        // Tasks that are registered in a loop, or loaded from a directory, show only to gulp itself.
        { run: ['--tasks-simple'], watch: file, except: ['* *', '[*'], group: 'tasks' },
      ],
      variadic: true,
    },
  ],
};
