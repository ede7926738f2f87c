import { basename, dirname, resolve, sep } from 'node:path';
import type { Context } from '../base/context.js';
import { findPackageToolOnPath, findToolIn, toolAt } from '../project/bins.js';
import { binsOf, withoutScope } from '../project/manifest.js';
import type { OwningPackage, Tool } from '../project/tool.js';
import { splitVersion } from '../registry/names.js';
import type { Position } from '../spec/engine.js';
import { type Parsed, valuesOf } from '../spec/parse.js';
import type { Manager, Scope, Script, Toolbox } from './manager.js';
import { ownScripts } from './scope.js';

/** Past this many chosen packages, looking into each one's `node_modules` would slow a TAB. */
const MAX_TOOL_DIRECTORIES = 100;

/** Something that the line starts, and the words that it gets. */
export interface Invocation {
  /** What the name may be: the source of its positional, such as `script-or-tool`. */
  kind: string;
  name: string;
  words: string[];
}

/** The invocation that the cursor is in the arguments of. */
export function invocationAt(position: Position, word: string, manager: Manager): Invocation | undefined {
  const { parsed } = position;
  const { command, positionals, forwarded } = parsed;
  const kind = command.positionals?.[0]?.source ?? '';
  if (forwarded) {
    return { kind, name: positionals[0] ?? '', words: [...(manager.forward?.(forwarded, parsed) ?? forwarded), word] };
  }
  // Here the manager keeps flags for itself until `--`, and passes the other words on.
  if (position.kind !== 'argument' || position.values.at(-1)?.source !== 'arguments') return undefined;
  if (kind === 'arguments') return { kind: 'script', name: command.name, words: [...positionals, word] };
  return { kind, name: positionals[0] ?? '', words: [...positionals.slice(1), word] };
}

export function allowsScripts(kind: string): boolean {
  return kind.startsWith('script');
}

export function allowsTools(kind: string, scope: Scope): boolean {
  return kind.includes('tool') && !(allowsScripts(kind) && scope.scriptsOnly);
}

/** One for each package in scope that has it. */
export async function scriptsNamed(name: string, scope: Scope): Promise<Script[]> {
  const own = ownScripts(scope.packages).filter((script) => script.name === name);
  if (own.length > 0) return own;
  if (scope.inherited) return scriptsNamed(name, { ...scope, packages: [scope.inherited], inherited: undefined });
  if (!name.includes(':')) return own;
  return (await scope.borrowedScripts?.())?.filter((script) => script.name === name) ?? [];
}

/** The directories to look for tools from. */
export function toolDirectories({ chosen, packages, directory }: Scope): string[] {
  return chosen ? packages.slice(0, MAX_TOOL_DIRECTORIES).map((member) => member.directory) : [directory];
}

/** A name, or the path of an installed package's bin. A TAB never runs any other file, such as `scripts/release.js`. */
export async function findRunnableTool(
  name: string,
  directory: string,
  tools: Toolbox,
  context: Context,
): Promise<Tool | undefined> {
  if (name === basename(name)) return tools.find(name, directory, context);
  const path = resolve(directory, name);
  const tool = path.split(sep).includes('node_modules') ? toolAt(path) : undefined;
  if (basename(dirname(path)) === '.bin') return tool ?? tools.find(basename(path), directory, context);
  if (!tool?.owner) return undefined;
  const { manifest, directory: home } = tool.owner;
  const bin = binsOf(manifest).find(([, file]) => resolve(home, file) === tool.target);
  return bin && { ...tool, name: bin[0] };
}

/**
 * The project's copy of what `npx`, `bunx` or `dlx` would fetch. Nothing is ever fetched, so a package that is not
 * installed, or not at the version asked for, has no tool.
 */
export async function fetchedTool(
  { kind, name }: Invocation,
  parsed: Parsed,
  directory: string,
  tools: Toolbox,
  context: Context,
): Promise<Tool | undefined> {
  const providers = valuesOf(parsed, '--package');
  if (providers.length > 0 || kind === 'tool-or-package') {
    const tool = await findRunnableTool(name, directory, tools, context);
    if (providers.length > 0) return providers.some((wanted) => provides(wanted, tool)) ? tool : undefined;
    if (tool) return tool;
  }
  const [packageName] = splitVersion(name);
  const entry = (await tools.list([directory], context)).find((candidate) => candidate.packageName === packageName);
  const owner = entry && (await tools.find(entry.name, directory, context))?.owner;
  const tool = owner && (await tools.find(mainBinOf(owner), directory, context));
  return provides(name, tool) ? tool : undefined;
}

/** `exec` falls back on PATH, `bunx` on its global tools, and `npx` on those and its cache. */
export function toolOutsideProject(
  name: string,
  kind: string,
  parsed: Parsed,
  manager: Manager,
  context: Context,
): Tool | undefined {
  if (kind === 'tool') return findPackageToolOnPath(name, context.env);
  if (kind !== 'tool-or-package') return undefined;
  const atHand = manager.toolsAtHand?.(context, parsed) ?? [];
  const providers = valuesOf(parsed, '--package');
  if (providers.length > 0) {
    const provider = atHand.find(({ tool }) => providers.some((wanted) => provides(wanted, tool)))?.tool;
    const tool = provider && findToolIn(name, [dirname(provider.path)]);
    return providers.some((wanted) => provides(wanted, tool)) ? tool : undefined;
  }
  const [wanted, version] = splitVersion(name);
  return atHand.find(({ typed, tool }) => typed === wanted && (version === undefined || provides(name, tool)))?.tool;
}

/** The one program that a package has, or else the one that is named after it. */
export function mainBinOf({ name, manifest }: OwningPackage): string {
  const bins = binsOf(manifest);
  const isOneProgram = new Set(bins.map(([, file]) => file)).size === 1;
  return (isOneProgram && bins[0]?.[0]) || withoutScope(name);
}

function provides(wanted: string, tool: Tool | undefined): boolean {
  const [name, version = ''] = splitVersion(wanted);
  return tool?.owner?.name === name && (version === '' || `${tool.owner.version}.`.startsWith(`${version}.`));
}
