import type { Overlay, OverlayValue } from '../../spec/overlay.js';
import { CODE, files, option } from './shared.js';

const migrations: OverlayValue = {
  from: [{ names: '{prisma/,}migrations/<name>/migration.sql', group: 'migrations' }],
  replaces: true,
};

export const prisma: Overlay = {
  options: [option('--schema', files('*.prisma', 'schemas')), option('--config', files(`prisma*.${CODE}`))],
  commands: [
    {
      name: 'generate',
      options: [
        option('--generator', {
          from: [
            {
              file: '{prisma/,prisma/schema/,}*.prisma',
              flag: '--schema',
              path: '$lines',
              match: 'generator <name> *',
            },
          ],
          replaces: true,
        }),
      ],
    },
    {
      name: 'migrate',
      commands: [{ name: 'resolve', options: [option('--applied', migrations), option('--rolled-back', migrations)] }],
    },
  ],
  env: { CHECKPOINT_DISABLE: '1' },
};
