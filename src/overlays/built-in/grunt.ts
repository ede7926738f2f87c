import type { Overlay } from '../../spec/overlay.js';
import { CODE, files, option } from './shared.js';

const gruntfile = { file: `{G,g}runtfile.${CODE}`, flag: '--gruntfile', group: 'tasks' };

export const grunt: Overlay = {
  options: [option('--gruntfile', files(`*{G,g}runtfile*.${CODE}`))],
  positionals: [
    {
      from: [
        { ...gruntfile, path: '{registerTask,registerMultiTask}().0' },
        // The plugins' tasks are those that the config has a section for.
        { ...gruntfile, path: 'initConfig().0.*', except: ['pkg', 'meta', 'banner', 'config'] },
        { ...gruntfile, path: 'initConfig().0.<task>.*', except: 'options', value: '<task>:<name>', fallback: true },
      ],
      variadic: true,
    },
  ],
};
