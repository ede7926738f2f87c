import { version } from '../base/installation.js';
import type { CommandDefinition, OptionDefinition, PositionalDefinition } from '../library/index.js';
import { isLauncher, LAUNCHERS } from '../managers/launchers.js';
import { tabDefinition } from '../resolve/self/definition.js';
import { SHELLS } from '../shells/shells.js';
import { wrongChoice } from './choices.js';
import { colors } from './colors.js';
import { currentDirectory } from './current-directory.js';
import { table } from './table.js';

/** `tab help [command]`, `tab --help` and `tab <command> --help`. */
export function run([name]: string[]): void {
  const { commands = [], options = [] } = tabDefinition(currentDirectory());
  const command = commands.find((known) => known.name === name);
  if (name !== undefined && !command)
    throw wrongChoice(
      'command',
      name,
      commands.map((known) => known.name),
    );
  console.log((command ? commandPage(command) : frontPage(commands, options)).filter(Boolean).join('\n\n'));
}

function frontPage(commands: readonly CommandDefinition[], options: readonly OptionDefinition[]): string[] {
  const rows = commands.filter(({ name }) => !isLauncher(name)).map((command) => usageRow('tab', command));
  return [
    `${colors.bold(`tab ${version()}`)}: completion for every tool that your package manager can run`,
    section('Usage', [
      ...rows,
      ['tab <launcher> <shell>', 'Print the set-up text for one package manager'],
      ['tab <launcher> complete -- <words>', 'Print the candidates for the last word'],
    ]),
    section('Options', options.map(optionRow)),
    `Launchers: ${LAUNCHERS.join(', ')}\nShells: ${SHELLS.map(({ name }) => name).join(', ')}`,
    'To start, run `tab install`. `tab <command> --help` has more on each command.',
  ];
}

function commandPage(command: CommandDefinition): string[] {
  const subcommands = (command.commands ?? []).filter(({ hidden }) => !hidden);
  const leaves = subcommands.length > 0 ? subcommands : [command];
  const parent = subcommands.length > 0 ? `tab ${command.name}` : 'tab';
  const options = leaves.flatMap(shownOptions);
  const values = [...leaves.flatMap((leaf) => leaf.positionals ?? []), ...options.flatMap(({ value }) => value ?? [])];
  return [
    section(
      'Usage',
      leaves.map((leaf) => usageRow(parent, leaf, shownOptions(leaf).length > 0 ? ' [options]' : '')),
    ),
    section('Options', options.map(optionRow)),
    ...new Set(values.map(choicesSection)),
  ];
}

function shownOptions({ options = [] }: CommandDefinition): OptionDefinition[] {
  return options.filter(({ hidden }) => !hidden);
}

function usageRow(parent: string, command: CommandDefinition, suffix = ''): string[] {
  const { name, description = '', commands = [], positionals = [] } = command;
  const actions = commands.filter(({ hidden }) => !hidden).map((action) => action.name);
  const words = [parent, name, actions.join('|'), ...positionals.map(placeholder)];
  return [words.filter(Boolean).join(' ') + suffix, description];
}

function optionRow({ names, value, description = '' }: OptionDefinition): string[] {
  return [names.join(', ') + (value ? ` ${placeholder(value)}` : ''), description];
}

function placeholder({ name = '', variadic }: PositionalDefinition): string {
  return (name.startsWith('[') ? name : `<${name}>`) + (variadic ? '...' : '');
}

function choicesSection({ name = '', choices = [] }: PositionalDefinition): string {
  const title = `${name.replace(/\W/g, '').replace(/^./, (letter) => letter.toUpperCase())}s`;
  const rows = choices.flatMap((choice) =>
    typeof choice === 'object' ? [[choice.value, choice.description ?? '']] : [],
  );
  return section(title, rows.length > 0 || choices.length === 0 ? rows : [[choices.join(', ')]]);
}

function section(title: string, rows: string[][]): string {
  return rows.length > 0 ? `${colors.bold(`${title}:`)}\n${table(rows, '  ')}` : '';
}
