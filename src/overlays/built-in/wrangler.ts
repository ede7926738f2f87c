import type { Overlay, OverlayCommand, OverlayValue } from '../../spec/overlay.js';
import { ENV_FILES, files, option } from './shared.js';

const config = { file: 'wrangler.{json,jsonc,toml}', flag: ['--config', '-c'] };

/** After `--env`, those of other environments are left out. */
const bindings = (path: string, group: string): OverlayValue => ({
  from: [
    { ...config, path: `env.<env>.${path}`, group },
    { ...config, path, group },
  ],
  replaces: true,
});
const taking = (value: OverlayValue, ...names: string[]): OverlayCommand[] =>
  names.map((name) => ({ name, positionals: [value] }));

const database = bindings('d1_databases[].{database_name,binding}', 'databases');
const queue = bindings('queues.{producers,consumers}[].queue', 'queues');

export const wrangler: Overlay = {
  options: [
    option('--env -e', { from: [{ ...config, path: 'env.*', group: 'environments' }], binds: '<env>', replaces: true }),
    option('--config -c', files('*wrangler*.{json,jsonc,toml}')),
    option('--env-file', ENV_FILES),
  ],
  commands: [
    {
      name: 'd1',
      commands: [
        ...taking(database, 'info', 'delete', 'export', 'insights'),
        { name: 'execute', positionals: [database], options: [option('--file', files('*.sql', 'files'))] },
        { name: 'migrations', commands: taking(database, 'create', 'list', 'apply') },
        { name: 'time-travel', commands: taking(database, 'info', 'restore') },
      ],
    },
    { name: 'kv', options: [option('--binding', bindings('kv_namespaces[].binding', 'namespaces'))] },
    {
      name: 'r2',
      commands: [
        { name: 'bucket', commands: taking(bindings('r2_buckets[].bucket_name', 'buckets'), 'info', 'delete') },
      ],
    },
    { name: 'queues', commands: taking(queue, 'info', 'delete', 'purge') },
  ],
  env: {
    WRANGLER_SEND_METRICS: 'false',
    // It has no switch for its log of every run, but carries on when that cannot be written.
    WRANGLER_LOG_PATH: '/dev/null/off.log',
  },
};
