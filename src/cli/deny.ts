import { UserError } from '../base/errors.js';
import { editConfig } from '../config/edit.js';
import { findToolOnPath } from '../project/bins.js';
import { projectTools } from '../project/direct-tools.js';
import { denialOf } from '../project/owners.js';
import { parseArguments } from './arguments.js';
import { currentDirectory } from './current-directory.js';

export async function run(args: string[]): Promise<void> {
  const names = [...new Set(parseArguments('deny', args, {}).positionals)];
  if (names.length === 0) throw new UserError('missing tool; for example: tab deny husky');
  await editConfig(process.env, ({ deny }) =>
    names.filter((name) => !deny.includes(name)).map((value) => ({ path: ['deny', -1], value })),
  );
  const installed = await projectTools(currentDirectory(), { note() {} });
  for (const name of names) {
    console.log(name === '*' ? 'A TAB runs no tool at all.' : `A TAB never runs ${name}.`);
    const isKnown =
      name === '*' || findToolOnPath(name, process.env) || installed.some((tool) => denialOf(tool, [name]));
    if (!isKnown && installed.length > 0)
      console.log('No tool or package of that name is installed here. `tab list` shows the names.');
  }
}
