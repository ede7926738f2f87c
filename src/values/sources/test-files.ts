import { join, resolve } from 'node:path';
import { runInNewContext } from 'node:vm';
import { messageOf } from '../../base/errors.js';
import { objectId } from '../../base/object-id.js';
import { ScanCache, type ScanRun } from '../../project/scan.js';
import type { TestRules } from '../../spec/overlay.js';
import { valuesIn } from '../flag-values.js';
import { fits, listOf } from '../patterns.js';
import { CODE_FILE, Documents, sentencesOf } from './documents.js';
import { MAX_DIRECTORIES, pathMatcher } from './paths.js';
import type { SourceQuery } from './query.js';
import { type Tree, walk } from './walk.js';

interface TestTree extends Tree {
  /** Each project's names and files. */
  projects: { names: string[]; files: Set<string> }[];
  notes: string[];
}

/** A config's own expression may take for ever on some path, so they are tried in batches, each under a time limit. */
const BATCH = { files: 300, timeoutMs: 500 };

const scans = new ScanCache<TestTree>("the project's test files");

/** The files that the runner would run, in the projects that the line chooses. */
export async function findTestFiles(rules: TestRules, { words, context }: SourceQuery): Promise<Tree> {
  const { cwd, wordsAfter = [] } = context;
  const typed = (flags: string[]): string[] => valuesIn([...words.slice(0, -1), undefined, ...wordsAfter], flags);
  const config = typed(listOf(rules.config?.flag))
    .map((path) => resolve(cwd, path))
    .at(-1);
  const tree = await scans.get(`${objectId(rules)}:${cwd}:${config}`, context, (inputs, run) =>
    scan(rules, cwd, config, new Documents(inputs), run),
  );
  for (const sentence of tree.notes) context.note(sentence, {});

  const wanted = typed(rules.projectFlags ?? []);
  const isWanted = (names: string[]): boolean =>
    wanted.some((one) =>
      one.startsWith('!') ? !names.some((name) => fits(one.slice(1), name)) : names.some((name) => fits(one, name)),
    );
  const chosen = tree.projects.filter(({ names }) => isWanted(names));
  if (chosen.length === 0) return tree;
  return { ...tree, files: tree.files.filter((file) => chosen.some(({ files }) => files.has(file))) };
}

async function scan(
  { files: usual, config }: TestRules,
  cwd: string,
  typed: string | undefined,
  documents: Documents,
  run: ScanRun<TestTree>,
): Promise<TestTree> {
  const { inputs } = documents;
  const found: TestTree = { files: [], unread: [], projects: [], notes: [] };
  run.whenLate(() => ({ ...found, files: [...found.files] }));
  const isUsual = pathMatcher(usual);
  const projects = config
    ? await (await import('./test-config.js')).readTestProjects(config, cwd, typed, documents)
    : [];
  const keeps = projects.length > 0 ? (file: string): boolean => CODE_FILE.test(file) : isUsual;
  const { files, unread } = await walk(cwd, inputs, { maxDirectories: MAX_DIRECTORIES, keeps });
  Object.assign(found, { unread, notes: sentencesOf(documents.problems) });
  if (projects.length === 0) return { ...found, files };

  found.projects = projects.map(({ names }) => ({ names, files: new Set() }));
  const sort = (file: string): void => {
    const [path, isNamedSo] = [join(cwd, file), isUsual(file)];
    const running = found.projects.filter((_, at) => projects[at]?.runs(path, isNamedSo));
    for (const project of running) project.files.add(file);
    if (running.length > 0) found.files.push(file);
  };
  try {
    for (let at = 0; at < files.length; at += BATCH.files) {
      await inputs.pause();
      const work = (): void => files.slice(at, at + BATCH.files).forEach(sort);
      runInNewContext('work()', { work }, { timeout: BATCH.timeoutMs });
    }
    return found;
  } catch (error) {
    const notes = [`The patterns of the test runner's config are not used: ${messageOf(error)}.`];
    return { files: files.filter(isUsual), unread, projects: [], notes };
  }
}
