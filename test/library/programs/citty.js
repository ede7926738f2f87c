import tab from '@bomb.sh/tab/citty';
import { defineCommand, runCommand } from 'citty';

const offering = (value) => (complete) => complete(value, `About ${value}`);
const dev = defineCommand({
  meta: { description: 'Serve', alias: 'd' },
  args: { port: { type: 'string', alias: 'p', description: 'Port' }, open: { type: 'boolean', description: 'Open' } },
  subCommands: { once: { meta: { description: 'Once' } } },
});
const lint = defineCommand({
  meta: { description: 'Lint' },
  args: {
    rule: { type: 'positional' },
    files: { type: 'positional', required: false },
    level: { type: 'enum', options: ['warn', 'error'] },
    cache: { type: 'boolean', default: true },
    outDir: { type: 'string' },
  },
  subCommands: { secret: { meta: { description: '', hidden: true } } },
});
const main = defineCommand({
  meta: { name: 'my-cli' },
  args: { config: { type: 'string', alias: ['c'], description: 'Config file' } },
  subCommands: { dev: async () => dev, lint },
});

export const tree = await tab(main, {
  options: { config: offering('root.js') },
  subCommands: { lint: { args: { rule: offering('semi'), files: offering('a.js') } } },
});
tree.commands.get('dev').options.get('port').handler = offering('3000');

export const run = (rawArgs) => runCommand(main, { rawArgs });
