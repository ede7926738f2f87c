import type { Overlay } from '../../spec/overlay.js';
import { files, option } from './shared.js';

export const stylelint: Overlay = {
  options: [
    option('--formatter -f', {
      from: [{ in: 'tool', names: 'lib/formatters/<name>Formatter.{mjs,cjs,js}', group: 'formatters' }],
      replaces: true,
    }),
    option('--suppress', { from: [{ in: 'tool', names: 'lib/rules/<name>', except: '*.*', group: 'rules' }] }),
    option('--custom-syntax', {
      from: [{ dependencies: ['postcss-{scss,sass,less,html,styl,lit,markdown}', 'postcss-*-syntax', 'sugarss'] }],
    }),
    option('--custom-formatter', { from: [{ dependencies: '*stylelint*formatter*' }] }),
    option('--config -c', files(['.stylelintrc*', 'stylelint*.{js,mjs,cjs,ts,json}'])),
  ],
};
