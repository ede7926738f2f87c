import { codeOf, UserError } from '../base/errors.js';
import { COMMANDS } from './commands.js';

const FLAGS = new Map(Object.entries({ '--help': 'help', '-h': 'help', '--version': 'version', '-v': 'version' }));

async function main([first = 'help', ...args]: string[]): Promise<number | void> {
  const name = FLAGS.get(first) ?? first;
  const load = Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
  if (load) return (await load()).run(args);
  const { checkedLauncher } = await import('./choices.js');
  return (await import('./launcher.js')).run([await checkedLauncher(name), ...args]);
}

// As in `tab list | head`.
process.stdout.on('error', (error) => {
  if (codeOf(error) !== 'EPIPE') throw error;
});

try {
  process.exitCode = (await main(process.argv.slice(2))) ?? 0;
} catch (error) {
  if (!(error instanceof UserError)) throw error;
  console.error(`tab: ${error.message}`);
  process.exitCode = 1;
}
