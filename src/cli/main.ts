import { UserError } from '../base/errors.js';
import { COMMANDS } from './commands.js';

const [name = '', ...args] = process.argv.slice(2);
try {
  const load = Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
  if (!load) throw new UserError(`unknown command "${name}"`);
  process.exitCode = (await (await load()).run(args)) ?? 0;
} catch (error) {
  if (!(error instanceof UserError)) throw error;
  console.error(`tab: ${error.message}`);
  process.exitCode = 1;
}
