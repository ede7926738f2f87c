// The files below the working directory that a test runner would run.
import { join, resolve } from 'node:path';
import { runInNewContext } from 'node:vm';
import { messageOf } from '../../base/errors.js';
import { objectId } from '../../base/object-id.js';
import { ScanCache, type ScanRun } from '../../project/scan.js';
import type { OneOrMore, TestRules } from '../../spec/overlay.js';
import { listsIn, valuesIn } from '../flag-values.js';
import { fits, listOf } from '../patterns.js';
import { CODE_FILE, Documents, sentencesOf } from './documents.js';
import { MAX_DIRECTORIES, pathMatcher } from './paths.js';
import type { SourceQuery } from './query.js';
import type { TypedSettings } from './test-config.js';
import { type Tree, walk } from './walk.js';

export interface TestTree extends Tree {
  /** Every file of code, test or not. Some runners run whichever the line names. */
  code: string[];
}

interface ScannedTests extends TestTree {
  projects: { names: string[]; files: Set<string> }[];
  /** The tree for each choice of projects that a line has made. */
  narrowed: Map<string, TestTree>;
  notes: string[];
}

/** A config's own expression may take for ever on some path, so they are tried in batches, each under a time limit. */
const BATCH = { files: 300, timeoutMs: 500 };

const scans = new ScanCache<ScannedTests>("the project's test files");

/** Only those of the projects that the line chooses, if it chooses any. */
export async function findTestFiles(rules: TestRules, { words, context }: SourceQuery): Promise<TestTree> {
  const { cwd, wordsAfter = [] } = context;
  const args = [...words.slice(0, -1), undefined, ...wordsAfter];
  const typed = typedSettings(rules, args, cwd);
  const tree = await scans.get(`${objectId(rules)}:${cwd}:${JSON.stringify(typed)}`, context, (inputs, run) =>
    scan(rules, cwd, typed, new Documents(inputs), run),
  );
  for (const sentence of tree.notes) context.note(sentence, {});
  return inProjects(tree, listsIn(args, rules.projectFlags ?? []));
}

function typedSettings({ config }: TestRules, args: (string | undefined)[], cwd: string): TypedSettings {
  const valuesOf = (flags: OneOrMore<string> | undefined): string[] => valuesIn(args, listOf(flags));
  const directory = resolve(cwd, valuesOf(config?.cwdFlag).at(-1) ?? '.');
  const configFile = valuesOf(config?.flag).at(-1);
  const overrides = Object.entries(config?.overrides ?? {}).map(([setting, flags]) => [setting, valuesOf(flags)]);
  return {
    directory,
    configFile: configFile && resolve(directory, configFile),
    overrides: Object.fromEntries(overrides),
  };
}

/** `patterns` are as in `--project 'web*'` and `--project '!e2e'`, in any letter case. */
function inProjects(tree: ScannedTests, patterns: string[]): TestTree {
  const isChosenBy = (pattern: string, names: string[]): boolean =>
    pattern.startsWith('!')
      ? !isChosenBy(pattern.slice(1), names)
      : names.some((name) => fits(pattern.toLowerCase(), name.toLowerCase()));
  const chosen = tree.projects.filter(({ names }) => patterns.some((pattern) => isChosenBy(pattern, names)));
  if (chosen.length === 0) return tree;
  const key = chosen.map((project) => tree.projects.indexOf(project)).join();
  const narrowed = tree.narrowed.get(key) ?? {
    ...tree,
    files: tree.files.filter((file) => chosen.some(({ files }) => files.has(file))),
  };
  tree.narrowed.set(key, narrowed);
  return narrowed;
}

async function scan(
  { files: usual, config }: TestRules,
  cwd: string,
  typed: TypedSettings,
  documents: Documents,
  run: ScanRun<ScannedTests>,
): Promise<ScannedTests> {
  const { inputs } = documents;
  const found: ScannedTests = { files: [], code: [], unread: [], projects: [], narrowed: new Map(), notes: [] };
  run.whenLate(() => ({ ...found, files: [...found.files], narrowed: new Map() }));
  const isUsual = pathMatcher(usual);
  const projects = config ? await (await import('./test-config.js')).readTestProjects(config, typed, documents) : [];
  const keeps = (file: string): boolean => CODE_FILE.test(file) || isUsual(file);
  const { files: code, unread } = await walk(cwd, inputs, { maxDirectories: MAX_DIRECTORIES, keeps });
  Object.assign(found, { code, unread, notes: sentencesOf(documents.problems) });
  if (projects.length === 0) return { ...found, files: code.filter(isUsual) };

  found.projects = projects.map(({ names }) => ({ names, files: new Set() }));
  const addToItsProjects = (file: string): void => {
    const [path, hasUsualName] = [join(cwd, file), isUsual(file)];
    const running = found.projects.filter((_, at) => projects[at]?.runs(path, hasUsualName));
    for (const project of running) project.files.add(file);
    if (running.length > 0) found.files.push(file);
  };
  try {
    for (let at = 0; at < code.length; at += BATCH.files) {
      await inputs.pause();
      const work = (): void => code.slice(at, at + BATCH.files).forEach(addToItsProjects);
      runInNewContext('work()', { work }, { timeout: BATCH.timeoutMs });
    }
    return found;
  } catch (error) {
    const notes = [`The patterns of the test runner's config are not used: ${messageOf(error)}.`];
    return { ...found, files: code.filter(isUsual), projects: [], notes };
  }
}
