import { codeOf, UserError } from '../base/errors.js';
import { COMMANDS } from './commands.js';

const FLAGS = new Map(Object.entries({ '--help': 'help', '-h': 'help', '--version': 'version', '-v': 'version' }));

async function main([first = 'help', ...args]: string[]): Promise<number | void> {
  const name = FLAGS.get(first) ?? first;
  if (asksForHelp(name, args)) return (await import('./help.js')).run([name]);
  const load = Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
  if (load) return (await load()).run(args);
  const { checkedLauncher } = await import('./choices.js');
  const shown = Object.keys(COMMANDS).filter((command) => !command.startsWith('__'));
  return (await import('./launcher.js')).run([await checkedLauncher(name, shown), ...args]);
}

/** Not when the flag is one of the words to complete or to explain. */
function asksForHelp(name: string, args: string[]): boolean {
  if (name.startsWith('__') || ['complete', 'help', 'version'].includes(name) || args.includes('--')) return false;
  return args.slice(0, name === 'explain' ? 1 : undefined).some((arg) => FLAGS.get(arg) === 'help');
}

// As in `tab list | head`. A TAB writes to the descriptor itself, since making this stream takes milliseconds.
if (process.argv[2] !== '__line' || process.platform === 'win32') {
  process.stdout.on('error', (error) => {
    if (codeOf(error) !== 'EPIPE') throw error;
  });
}

main(process.argv.slice(2)).then(
  (code) => (process.exitCode = code ?? 0),
  (error: unknown) => {
    if (!(error instanceof UserError)) throw error;
    console.error(`tab: ${error.message}`);
    process.exitCode = 1;
  },
);
