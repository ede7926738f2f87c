import { version } from '../base/installation.js';
import { LAUNCHERS } from '../managers/launchers.js';
import { SHELLS } from '../shells/shells.js';
import { table } from './table.js';

const USAGE: string[][] = [
  ['tab <launcher> <shell>', 'Print the set-up text for one package manager'],
  ['tab init <shell>', 'Print the set-up text for all of them'],
  ['tab list', "Show this project's tools and how each completes"],
  ['tab explain <line>', 'Show what a TAB offers at the end of a line, and why'],
  ['tab <launcher> complete -- <words>', 'Print the candidates for the last word'],
  ['tab daemon start|stop|status|run', 'Control the daemon, which otherwise starts itself'],
  ['tab cache clear', 'Forget what tools have answered'],
];

export function run(): void {
  console.log(`tab ${version()}: completion for every tool that your package manager can run

${table(USAGE, '  ')}

Launchers: ${LAUNCHERS.join(', ')}
Shells: ${SHELLS.map(({ name }) => name).join(', ')}

To start: tab pnpm zsh >> ~/.zshrc`);
}
