import { DEFAULT_SETTINGS } from '../../base/settings.js';
import { PROTOCOL_NAMES } from '../../config/protocol-names.js';
import type { CommandDefinition, OptionDefinition, PositionalDefinition } from '../../library/index.js';
import { LAUNCHERS } from '../../managers/launchers.js';
import { projectTools } from '../../project/direct-tools.js';
import { SHELLS } from '../../shells/shells.js';

const SHELL_NAMES = SHELLS.map(({ name }) => name);

const KEY_DESCRIPTIONS: Record<string, string> = {
  allow: 'Tools that may run although their files show no way to ask them, each with its protocol',
  deny: 'Tools that never run',
  help: 'Whether --help is read',
  waitMs: 'How long a TAB waits',
  toolMs: 'How long a tool may run',
  daemon: 'Whether a daemon keeps answers warm',
  idleMs: 'How long the daemon stays up without a request',
  commands: 'Commands to complete with no manager in front',
  bareTools: "Whether any package's tool on PATH is completed with no manager in front",
  registry: 'Whether package names and versions are looked up in the registry',
  log: 'Whether each TAB is written to a log, for reporting a fault',
  readAhead: "Whether tools' help is read ahead of time",
};

const SHELL: PositionalDefinition = { name: 'shell', choices: SHELL_NAMES };
const KEYS = Object.keys(DEFAULT_SETTINGS).map((value) => ({ value, description: KEY_DESCRIPTIONS[value] }));
const LISTS = KEYS.filter(({ value }) => value === 'commands' || value === 'deny');
const SWITCH_KEYS = Object.entries(DEFAULT_SETTINGS).flatMap(([key, value]) => (typeof value === 'boolean' ? key : []));

const JSON_OPTION: OptionDefinition = { names: ['--json'], description: 'Print JSON' };
const PLAN_OPTIONS: OptionDefinition[] = [
  { names: ['--shell'], description: 'Only this shell', value: { ...SHELL, separator: ',' }, repeatable: true },
  { names: ['--yes', '-y'], description: 'Do not ask' },
  { names: ['--dry-run'], description: 'Print the plan as a diff and write nothing' },
];

/** `tab`'s own commands, from which both its help and its completion come. `[name]` marks an optional argument. */
export function tabDefinition(cwd: string): CommandDefinition {
  const toolNames = async (): Promise<string[]> => (await projectTools(cwd, { note() {} })).map(({ name }) => name);
  const tools: PositionalDefinition = { name: 'tool', variadic: true, complete: toolNames };
  const protocol = { name: 'protocol', choices: PROTOCOL_NAMES };
  return {
    name: 'tab',
    options: [
      { names: ['--help', '-h'], description: 'Show help', global: true },
      { names: ['--version', '-v'], description: 'Print the version' },
    ],
    positionals: [],
    commands: [
      command('install', 'Set up your shells', [], PLAN_OPTIONS),
      command('uninstall', 'Take the set-up out of your shells', [], PLAN_OPTIONS),
      command('init', 'Print the set-up text for every package manager', [SHELL]),
      command(
        'doctor',
        'Check the set-up, and say how to fix what fails',
        [],
        [{ names: ['--shell'], description: 'Check this shell', value: SHELL }, JSON_OPTION],
      ),
      command(
        'list',
        "Show this project's tools and how each completes",
        [],
        [{ names: ['--all'], description: 'Those of indirect dependencies too' }],
      ),
      command(
        'warm',
        "Read the help of this project's tools now, so that no TAB waits",
        [{ ...tools, name: '[tool]' }],
        [{ names: ['--ahead'], hidden: true }],
      ),
      command(
        'explain',
        'Show what a TAB offers at the end of a line, and why',
        [{ name: 'line', files: false }],
        [{ names: ['--trace'], description: 'Show each step too' }, JSON_OPTION],
      ),
      command(
        'allow',
        'Let a TAB run a tool, or lift its denial',
        [tools],
        [{ names: ['--protocol'], description: 'How to ask it', value: protocol }],
      ),
      command('deny', 'Never let a TAB run a tool', [tools]),
      configCommand(toolNames),
      group('daemon', 'Control the daemon, which otherwise starts itself', [
        command('start', 'Start it'),
        command('stop', 'Stop it'),
        command('status', 'Say whether it is running', [], [JSON_OPTION]),
        command('run', 'Run it in the foreground'),
      ]),
      group('cache', 'Forget what tools have answered', [command('clear', 'Empty the cache')]),
      ...authorCommands(toolNames),
      ...LAUNCHERS.map(launcherCommand),
    ],
  };
}

function configCommand(toolNames: () => Promise<string[]>): CommandDefinition {
  const value: PositionalDefinition = {
    name: 'value',
    variadic: true,
    complete({ positionals: [key = ''] }) {
      if (SWITCH_KEYS.includes(key)) return ['true', 'false'];
      if (key.startsWith('allow.')) return PROTOCOL_NAMES;
      return key === 'deny' || key === 'commands' ? toolNames() : [];
    },
  };
  return group('config', 'Read and change the config', [
    command('get', 'Print one value, or all of them', [{ name: '[key]', choices: KEYS }]),
    command('set', 'Change a value', [{ name: 'key', choices: KEYS }, value]),
    command('add', 'Add entries to a list', [{ name: 'list', choices: LISTS }, value]),
    command('remove', 'Take entries out of a list', [{ name: 'list', choices: LISTS }, value]),
    command('reset', 'Put one key, or every key, back to its default', [{ name: '[key]', choices: KEYS }]),
    command('path', "Print the file's path"),
  ]);
}

function authorCommands(toolNames: () => Promise<string[]>): CommandDefinition[] {
  return [
    command('check', "Test a CLI's completion, for its author", [{ name: 'bin', complete: toolNames, files: true }]),
    command(
      'generate',
      'Write standalone completion files from a spec or a CLI',
      [{ name: 'spec.json|bin', complete: toolNames, files: true }],
      [
        {
          names: ['--shell'],
          description: 'Only for this shell',
          value: { name: 'shell', choices: ['bash', 'zsh', 'fish'], separator: ',' },
          repeatable: true,
        },
        {
          names: ['--out', '-o'],
          description: 'Where to write them, instead of ./completions',
          value: { name: 'dir', files: { directories: true } },
        },
        {
          names: ['--name'],
          description: "The command to complete, instead of the spec's name",
          value: { name: 'command', files: false },
        },
      ],
    ),
  ];
}

function launcherCommand(launcher: string): CommandDefinition {
  const words = { name: 'words', variadic: true, files: false };
  return {
    ...command(launcher, `Print the set-up text for ${launcher} and its siblings`, [SHELL]),
    commands: [{ ...command('complete', 'Print the candidates for the last word', [words]), hidden: true }],
  };
}

function command(
  name: string,
  description: string,
  positionals: PositionalDefinition[] = [],
  options: OptionDefinition[] = [],
): CommandDefinition {
  return { name, description, positionals, options };
}

function group(name: string, description: string, commands: CommandDefinition[]): CommandDefinition {
  return { ...command(name, description), commands };
}
