import type { CommandSpec } from '../../spec/spec.js';

/** The command at `path` below `root`, made if need be, along with those above it. */
export function commandAt(root: CommandSpec, path: readonly string[]): CommandSpec {
  let command = root;
  for (const name of path) {
    const siblings = (command.commands ??= []);
    const known = siblings.find((sibling) => sibling.name === name);
    command = known ?? { name };
    if (!known) siblings.push(command);
  }
  return command;
}
