import type { Context } from '../base/context.js';
import { messageOf } from '../base/errors.js';
import type { Inputs } from '../project/inputs.js';
import { denialOf } from '../project/owners.js';
import { bytesInPackage, fileOnDisk } from '../project/package-files.js';
import { ScanCache } from '../project/scan.js';
import type { Tool } from '../project/tool.js';
import type { Spec } from '../spec/spec.js';
import { CODE_FILE, sentencesOf } from './sources/documents.js';

interface Read {
  spec?: Spec;
  notes: string[];
}

const SHEBANG = /^#!.*\b(?:node|bun|tsx|ts-node|zx)\b/;
const TELLS_NOTHING = ['--help', '-h', '--version', '-v'];

const scans = new ScanCache<Read>("a program's source");

/** The Spec that a tool's source shows, if it shows any. */
export async function readSpecFromSource(tool: Tool, context: Context): Promise<Spec | undefined> {
  const { name, neverRun, archivedFile: target = tool.target } = tool;
  // Whoever denies a tool, or its help, expects files.
  const { deny, help } = context.settings;
  if (!neverRun && (!help || denialOf(tool, deny))) return undefined;
  const { spec, notes } = await scans.get(target, context, (inputs) => read(target, inputs));
  for (const sentence of notes) context.note(sentence, {});
  // An installed tool that checks only for `--help` has its real flags elsewhere.
  const isTelling =
    spec?.commands || spec?.options?.some(({ names }) => neverRun || !TELLS_NOTHING.includes(names[0] ?? ''));
  if (isTelling) context.note(`The flags of ${name} are read from its source, ${target}, which is not run.`);
  else if (neverRun) context.note(`${target} is read and never run, and no flags were found in it.`, {});
  return isTelling ? spec : undefined;
}

async function read(file: string, inputs: Inputs): Promise<Read> {
  const exists = inputs.anchor(fileOnDisk(file)) !== undefined;
  const isCode = CODE_FILE.test(file) || (exists && SHEBANG.test(bytesInPackage(file, 0, 200).toString()));
  if (!isCode) return { notes: [] };
  const { readProgram } = await import('../javascript/programs/read.js');
  const problems = new Map<string, string>();
  try {
    return { spec: readProgram(file, inputs, problems), notes: sentencesOf(problems) };
  } catch (error) {
    return { notes: sentencesOf(problems.set(file, messageOf(error))) };
  }
}
