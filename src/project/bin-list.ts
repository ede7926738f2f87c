import { dirname, join } from 'node:path';
import { entriesOf } from '../base/directories.js';
import { statOf } from '../base/stamp.js';
import { findToolIn, toolNames } from './bins.js';
import { textOf } from './data-file.js';
import { declaredBinsOnce } from './declared-bins.js';
import type { Inputs } from './inputs.js';
import { ScanCache, type ScanContext, type ScanRun } from './scan.js';
import { shimTarget } from './shim.js';
import type { Tool } from './tool.js';

/** As much of a tool as a menu needs. */
export interface ToolEntry {
  name: string;
  packageName?: string;
  description?: string;
}

const listings = new ScanCache<ToolEntry[]>('the installed tools');

/** The tools of one `node_modules/.bin`, which need not exist, in order of name, less those whose link dangles. */
export async function listBinDirectory(directory: string, context: ScanContext): Promise<ToolEntry[]> {
  return statOf(dirname(directory))
    ? listings.get(directory, context, (inputs, run) => scan(directory, inputs, run))
    : [];
}

export function entryOf({ name, owner }: Tool): ToolEntry {
  return { name, packageName: owner?.name, description: textOf(owner?.manifest.description) };
}

async function scan(directory: string, inputs: Inputs, { whenLate }: ScanRun<ToolEntry[]>): Promise<ToolEntry[]> {
  const entries: ToolEntry[] = [];
  whenLate(() => [...entries]);
  inputs.anchor(directory);
  inputs.anchor(dirname(directory));
  // With no `.bin`, a new package in a scope changes only that scope's folder.
  const scopes = statOf(directory) ? [] : entriesOf(dirname(directory)).filter(({ name }) => name.startsWith('@'));
  for (const { name } of scopes) inputs.add(join(dirname(directory), name));
  const declared = declaredBinsOnce();
  for (const name of [...new Set(toolNames(directory))].sort()) {
    await inputs.pause();
    const tool = findToolIn(name, [directory], declared);
    // A workspace package's tool may be built later, so the missing file is an input too.
    const entry = join(directory, name);
    inputs.add(tool?.target ?? (statOf(entry) && shimTarget(entry)) ?? entry);
    if (tool?.owner) inputs.add(join(tool.owner.directory, 'package.json'));
    if (tool) entries.push(entryOf(tool));
  }
  return entries;
}
