import type { FileSource, Overlay, OverlayCommand, OverlayValue } from '../../spec/overlay.js';
import { option } from './shared.js';

/** The workspace file accepts either name for a project's targets. */
const ofTarget = (target: string, path = ''): FileSource => ({
  file: 'angular.json',
  path: `projects.<project>.{architect,targets}.${target}${path}`,
});
const project: OverlayValue = {
  from: [{ file: 'angular.json', path: 'projects.*', group: 'projects' }],
  replaces: true,
};

const running = (name: string, ...aliases: string[]): OverlayCommand => ({
  name,
  aliases,
  positionals: [
    {
      from: [{ ...ofTarget(name, '.builder'), value: '<project>', group: 'projects' }],
      binds: '<project>',
      replaces: true,
    },
  ],
  options: [
    option('--configuration -c', {
      from: [{ ...ofTarget(name, '.configurations.*'), group: 'configurations' }],
      separator: ',',
      replaces: true,
    }),
  ],
});

export const ng: Overlay = {
  commands: [
    running('build', 'b'),
    running('serve', 's', 'dev'),
    running('test', 't'),
    running('e2e', 'e'),
    ...['lint', 'deploy', 'extract-i18n'].map((name) => running(name)),
    {
      name: 'run',
      positionals: [
        {
          from: [
            { ...ofTarget('<target>'), value: '<project>:<target>', group: 'targets' },
            { ...ofTarget('<target>', '.configurations.*'), value: '<project>:<target>:<name>', fallback: true },
          ],
          replaces: true,
        },
      ],
    },
    {
      name: 'generate',
      aliases: ['g'],
      options: [option('--project', project)],
      positionals: [
        {
          from: [
            {
              in: { installed: '@schematics/angular' },
              file: 'collection.json',
              path: 'schematics.*',
              description: 'description',
              // The collection marks these as hidden or private.
              except: ['ng-new', 'workspace', 'private-*', 'e2e', 'server', 'ssr', 'tailwind'],
              group: 'schematics',
            },
          ],
        },
      ],
    },
    { name: 'update', positionals: [{ from: [{ dependencies: '*', group: 'dependencies' }], variadic: true }] },
  ],
  env: { NG_CLI_ANALYTICS: 'false' },
};
