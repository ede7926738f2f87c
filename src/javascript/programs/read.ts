import { basename } from 'node:path';
import type { Inputs } from '../../project/inputs.js';
import { fileOnDisk } from '../../project/package-files.js';
import type { CommandSpec, Spec } from '../../spec/spec.js';
import { CodeReader, type Module } from '../modules.js';
import { readArgv } from './argv.js';
import { chainLibraryOf, ChainReader } from './chains.js';
import { readRuna } from './runa.js';
import { readTables } from './tables.js';

const MAX_MODULES = 30;

/** The flags and subcommands that a program's source declares. Nothing is run. */
export function readProgram(file: string, inputs: Inputs, problems: Map<string, string>): Spec {
  const report = (at: string, problem: string): void => void problems.set(at, problem);
  const asRun = readFrom(inputs.anchor(fileOnDisk(file)) ? new CodeReader(inputs, report).module(file) : undefined);
  if (sizeOf(asRun) > 0 || file.includes('node_modules')) return asRun;
  // The project's build may be missing, or may have its parser bundled in.
  const reader = new CodeReader(inputs, report, { prefersSources: true });
  const source = reader.resolve(`./${basename(file)}`, file);
  return source === undefined ? asRun : readFrom(reader.module(source));
}

function readFrom(entry: Module | undefined): Spec {
  const root: CommandSpec = { name: '' };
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
