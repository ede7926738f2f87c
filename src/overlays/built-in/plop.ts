import type { Overlay } from '../../spec/overlay.js';
import { CODE, files, option } from './shared.js';

export const plop: Overlay = {
  options: [option('--plopfile', files(`*plopfile*.${CODE}`))],
  positionals: [
    {
      from: [
        {
          file: `plopfile.${CODE}`,
          flag: '--plopfile',
          path: 'setGenerator().0',
          description: '1.description',
          group: 'generators',
        },
      ],
    },
  ],
};
