import type { Inputs } from '../../project/inputs.js';
import type { CommandSpec, Spec } from '../../spec/spec.js';
import { CodeReader, type Module } from '../modules.js';
import { readArgv } from './argv.js';
import { chainLibraryOf, ChainReader } from './chains.js';
import { readRuna } from './runa.js';
import { readTables } from './tables.js';

const MAX_MODULES = 30;

/** The flags and subcommands that a program's source declares. Nothing is run. */
export function readProgram(file: string, inputs: Inputs, problems: Map<string, string>): Spec {
  const root: CommandSpec = { name: '' };
  const entry = new CodeReader(inputs, (at, problem) => problems.set(at, problem)).module(file);
  const seen = new Set<Module>();
  let chains: ChainReader | undefined;
  for (let level = entry ? [entry] : []; level.length > 0;) {
    const hadFlags = root.options !== undefined;
    let hasTable = false;
    for (const module of level) {
      seen.add(module);
      // An imported file may be a program of its own, with other flags.
      if (hadFlags && module.text.startsWith('#!')) continue;
      const library = chainLibraryOf(module);
      chains ??= library && new ChainReader(root, library);
      chains?.read(module);
      const before = sizeOf(root);
      readTables(root, module);
      readRuna(root, module);
      hasTable ||= sizeOf(root) > before;
      if (!hadFlags || chains) readArgv(root, module);
    }
    // An entry often checks a flag or two by hand, and leaves the rest to a parser. Only chains span several files.
    if (hasTable && !chains) break;
    const below = new Set(level.flatMap((module) => module.imports()));
    level = [...below].filter((module) => !seen.has(module)).slice(0, MAX_MODULES - seen.size);
  }
  chains?.finish();
  return root;
}

function sizeOf({ options = [], commands = [] }: CommandSpec): number {
  return options.length + commands.length;
}
