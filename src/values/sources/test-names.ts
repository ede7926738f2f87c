import { isAbsolute, join, posix, relative, sep } from 'node:path';
import picomatch from 'picomatch';
import { readWith } from '../../base/formats/read.js';
import { LIMITS } from '../../base/limits.js';
import { objectId } from '../../base/object-id.js';
import { cachedByStamp, EXPANSION, sizeIn } from '../../base/stamp.js';
import { readTestTitles } from '../../javascript/test-titles.js';
import type { Inputs } from '../../project/inputs.js';
import { ScanCache, type ScanRun } from '../../project/scan.js';
import { sentencesOf } from './documents.js';
import type { RawValue } from './finding.js';
import type { SourceQuery } from './query.js';
import type { TestTree } from './test-files.js';

/** Each name once, with the first file that has it. */
interface Names {
  names: RawValue[];
  tags: RawValue[];
  notes: string[];
}

/** What a name counts for in the estimate of the daemon's memory, as bytes read. */
const BYTES_PER_NAME = 20;

const scans = new ScanCache<Names>("the tests' names");
const titlesIn = cachedByStamp(
  (file) => readWith((text) => readTestTitles(text, !/\.[cm]?ts$/.test(file)), file, LIMITS.testFileBytes),
  EXPANSION.none,
);

/** Those in the files that the line's arguments name, or else in all. */
export async function findTestNames(tree: TestTree, { filters = [], context }: SourceQuery): Promise<Names> {
  const { cwd } = context;
  const key = JSON.stringify([cwd, objectId(tree.files), filters]);
  const found = await scans.get(key, context, (inputs, run) => {
    const named = [...new Set(filters.flatMap((filter) => filesNamedBy(filter, tree, cwd)))];
    return scan(named.length > 0 ? named : tree.files, cwd, inputs, run);
  });
  for (const sentence of found.notes) context.note(sentence, {});
  return found;
}

/** A runner takes part of a path, perhaps escaped or with a line's number, or a glob. */
function filesNamedBy(filter: string, { files, code }: TestTree, cwd: string): string[] {
  const unescaped = filter.replace(/\\(?=\W)/g, '').replace(/(?::\d+)+$/, '');
  const path = posix.normalize(isAbsolute(unescaped) ? relative(cwd, unescaped).replaceAll(sep, '/') : unescaped);
  if (/[*{]/.test(path)) {
    const isMatch = picomatch(path);
    return code.filter((file) => isMatch(file));
  }
  const part = path.toLowerCase();
  const tests = files.filter((file) => file.toLowerCase().includes(part));
  return tests.length > 0 ? tests : code.filter((file) => file === path || file.startsWith(posix.join(path, '/')));
}

async function scan(files: string[], cwd: string, inputs: Inputs, run: ScanRun<Names>): Promise<Names> {
  const [names, tags] = [new Map<string, RawValue>(), new Map<string, RawValue>()];
  const problems = new Map<string, string>();
  const soFar = (): Names => ({
    names: [...names.values()],
    tags: [...tags.values()],
    notes: sentencesOf(problems).slice(0, 20),
  });
  run.whenLate(soFar);
  let bytes = 0;
  for (const file of files) {
    await inputs.pause();
    bytes += sizeIn(inputs.add(join(cwd, file)) ?? '') || 0;
    if (bytes > LIMITS.testFilesBytes) {
      problems.set(file, `the test files are over the limit of ${LIMITS.testFilesBytes} bytes`);
      break;
    }
    const { value, problem } = titlesIn(join(cwd, file)) ?? {};
    if (problem) problems.set(file, problem);
    // A runner would take `--dry works` for a flag.
    for (const name of value?.titles ?? [])
      if (!names.has(name) && !name.startsWith('-')) names.set(name, { name, description: file });
    for (const name of value?.tags ?? []) tags.set(name, { name });
  }
  inputs.bytes += names.size * BYTES_PER_NAME;
  return soFar();
}
