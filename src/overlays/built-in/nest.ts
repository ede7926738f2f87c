import type { FileSource, Overlay, OverlayValue } from '../../spec/overlay.js';
import { files, option, TSCONFIGS } from './shared.js';

const collection = { in: { installed: '@nestjs/schematics' }, file: 'dist/collection.json', group: 'schematics' };
const projects: FileSource = { file: ['nest-cli.json', '.nest-cli.json'], path: 'projects.*', group: 'projects' };
const project: OverlayValue = { from: [projects], replaces: true };

export const nest: Overlay = {
  commands: [
    {
      name: 'generate',
      aliases: ['g'],
      options: [option('--project -p', project)],
      positionals: [
        {
          from: [
            { ...collection, path: 'schematics.*', description: 'description' },
            { ...collection, path: 'schematics.*.aliases', fallback: true },
          ],
          replaces: true,
        },
      ],
    },
    ...['build', 'start'].map((name) => ({
      name,
      options: [
        option('--config -c', files('*nest*.json')),
        option('--path -p', TSCONFIGS),
        option('--builder -b', { choices: ['tsc', 'swc', 'webpack'] }),
      ],
      positionals: [project],
    })),
  ],
};
