import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { parseArgs } from 'node:util';
import { messageOf } from '../base/errors.js';
import { statOf } from '../base/stamp.js';
import { findShell } from '../shells/shells.js';
import type { CommandSpec } from '../spec/spec.js';
import { MARKER } from './request.js';
import { completionScript, installInstructions, type ScriptOptions, shellNames } from './script.js';

/** `<subcommand> [shell] [--shell <shell>] [-o <file>] [--instructions]`. */
export interface ScriptRequest {
  subcommand: string;
  /** It is well formed, and its argument is a shell. */
  namesShell?: boolean;
  /** Which of `--shell` and `--instructions` it has. No program means these by chance, unless it declares them. */
  flags: string[];
  /** Why it is not well formed. */
  fault?: string;
  shell?: string;
  output?: string;
  instructions?: boolean;
  help?: boolean;
}

const FLAGS = {
  shell: { type: 'string' },
  output: { type: 'string', short: 'o' },
  instructions: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
} as const;

export function scriptCommandSpec(name: string): CommandSpec {
  const shell = { name: 'shell', choices: shellNames() };
  return {
    name,
    description: 'Generate shell completion scripts',
    hidden: true,
    options: [
      { names: ['--shell'], description: 'The shell, if it is not given as an argument', value: shell },
      { names: ['--output', '-o'], description: 'Write the script to this file', value: { name: 'file' } },
      { names: ['--instructions'], description: 'Show how to install the script' },
    ],
    positionals: [shell],
  };
}

export function readScriptRequest(subcommand: string, args: string[]): ScriptRequest {
  try {
    const { values, positionals } = parseArgs({ args, options: FLAGS, allowPositionals: true });
    const [shell, extra] = [values.shell ?? [], positionals].flat();
    if (extra !== undefined) return { subcommand, flags: [], fault: `Unexpected argument ${JSON.stringify(extra)}` };
    const flags = ['shell', 'instructions'].filter((flag) => flag in values).map((flag) => `--${flag}`);
    return { ...values, subcommand, flags, shell, namesShell: findShell(positionals[0]) !== undefined };
  } catch (error) {
    // Node's further sentences are about how to pass a word that starts with a dash.
    return { subcommand, flags: [], fault: messageOf(error).split(/\.\s/)[0] };
  }
}

/** Prints or writes what was asked for, and returns the exit code. */
export function runScriptCommand(
  program: ScriptOptions,
  request: ScriptRequest,
  print: (text: string) => void,
  defaultShell?: string,
): number {
  const { subcommand, fault, shell = defaultShell, output = '-', instructions, help } = request;
  try {
    if (fault) throw new Error(`${fault}; see ${program.name} ${subcommand} --help`);
    if (help) {
      print(usage(program.name, subcommand));
      if (shell !== undefined) print(`\n${installInstructions(shell, program.name, subcommand)}`);
    } else if (instructions) print(installInstructions(shell as string, program.name, subcommand));
    else if (output === '-') print(completionScript(shell as string, program));
    else writeScript(output, completionScript(shell as string, program));
    return 0;
  } catch (error) {
    console.error(`${program.name}: ${messageOf(error)}`);
    return 1;
  }
}

function usage(name: string, subcommand: string): string {
  const rows = (scriptCommandSpec(subcommand).options ?? []).map(({ names, value, description }) => {
    const term = names.join(', ') + (value ? ` <${value.name}>` : '');
    return `  ${term.padEnd(22)}${description}\n`;
  });
  return `Usage: ${name} ${subcommand} [${shellNames().join('|')}] [options]\n\n${rows.join('')}`;
}

/** `-o ~/.zshrc` must not cost the user that file, even if the script was once appended to it. */
function writeScript(file: string, script: string): void {
  const old = statOf(file)?.isFile() ? readFileSync(file, 'utf8') : '';
  const isOurs = old.includes(MARKER) && old.startsWith(script.slice(0, script.indexOf('\n')));
  if (old.trim() !== '' && !isOurs) throw new Error(`${file} holds something else; remove it, or name another file`);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, script);
}
