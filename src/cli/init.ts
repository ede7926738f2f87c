import { fstatSync } from 'node:fs';
import { findShell, SHELLS } from '../shells/shells.js';
import { refuseExtra, wrongChoice } from './choices.js';
import { setupText } from './setup/text.js';

export function run(args: string[]): void {
  printSetup(undefined, args);
}

export function printSetup(launcher: string | undefined, [name, ...extra]: string[]): void {
  const shell = findShell(name);
  const names = SHELLS.map((known) => known.name);
  if (!shell) throw wrongChoice('shell', name, names);
  refuseExtra(extra);
  // The file that we are appended to may lack a final newline. A new file must start with zsh's `#compdef`.
  const output = fstatSync(1);
  const gap = output.isFile() && output.size > 0 ? '\n' : '';
  process.stdout.write(gap + setupText(shell, process.env, launcher));
}
