import type { Overlay } from '../../spec/overlay.js';
import { CODE, files, option, TSCONFIGS } from './shared.js';

const config = { file: `hardhat.config.${CODE}`, flag: '--config' };

export const hardhat: Overlay = {
  options: [
    option('--network', {
      from: [{ ...config, path: 'networks.*', group: 'networks' }],
      choices: ['hardhat', 'localhost'],
      replaces: true,
    }),
    option('--config', files(`hardhat*.${CODE}`)),
    option('--tsconfig', TSCONFIGS),
  ],
  positionals: [{ from: [{ ...config, path: 'task().0', description: '1', group: 'commands' }] }],
  // Its help lists these only where it may load the project's config, which is under confinement.
  commands: [
    { name: 'compile', description: 'Compile the contracts', unlisted: true },
    { name: 'clean', description: 'Delete the cache and the artifacts', unlisted: true },
    { name: 'console', description: 'Open a console', unlisted: true },
    { name: 'node', description: 'Start a local network', unlisted: true },
    { name: 'flatten', description: 'Print contracts with their imports', unlisted: true },
    {
      name: 'run',
      description: 'Run a script',
      unlisted: true,
      positionals: [files(`*/scripts/*.${CODE}`, 'scripts')],
    },
    {
      name: 'test',
      description: 'Run the tests',
      unlisted: true,
      positionals: [{ ...files(`*/test/*.${CODE}`, 'test files'), variadic: true }],
    },
  ],
  env: { HARDHAT_DISABLE_TELEMETRY_PROMPT: 'true' },
};
