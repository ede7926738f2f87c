import type { Overlay, OverlayValue } from '../../spec/overlay.js';
import { CODE, files, option } from './shared.js';

/** The command may come from webpack-cli, so the schema is looked for by its package. */
const fromSchema = (path: string): OverlayValue => ({
  from: [{ in: { installed: 'webpack' }, file: 'schemas/WebpackOptions.json', path: `definitions.${path}` }],
  replaces: true,
});

export const webpack: Overlay = {
  options: [
    option('--mode', fromSchema('Mode.enum')),
    option('--stats', fromSchema('StatsValue.anyOf[].enum')),
    option('--config -c', files([`webpack*.${CODE}`, `*.webpack*.${CODE}`])),
    option('--config-name', {
      from: [{ file: `webpack.config.${CODE}`, flag: ['--config', '-c'], path: '[].name', group: 'configurations' }],
      replaces: true,
    }),
    option('--target -t', {
      choices: ['web', 'webworker', 'node', 'async-node', 'electron-main', 'electron-renderer', 'browserslist'],
    }),
    option('--devtool -d', {
      choices: [
        'source-map',
        'inline-source-map',
        'hidden-source-map',
        'cheap-module-source-map',
        'eval-source-map',
        'eval',
      ],
    }),
  ],
};
