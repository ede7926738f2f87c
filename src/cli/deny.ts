import { UserError } from '../base/errors.js';
import { editConfig } from '../config/edit.js';
import { parseArguments } from './arguments.js';

export async function run(args: string[]): Promise<void> {
  const names = [...new Set(parseArguments('deny', args, {}).positionals)];
  if (names.length === 0) throw new UserError('missing tool; for example: tab deny husky');
  await editConfig(process.env, ({ deny }) =>
    names.filter((name) => !deny.includes(name)).map((value) => ({ path: ['deny', -1], value })),
  );
  for (const name of names) console.log(name === '*' ? 'A TAB runs no tool at all.' : `A TAB never runs ${name}.`);
}
