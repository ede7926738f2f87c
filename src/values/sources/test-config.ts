// Which files a test runner's config makes it run.
import { dirname, join, posix, resolve, sep } from 'node:path';
import picomatch from 'picomatch';
import { anyOf, isContainer, propertyOf, regExpsOf, textsOf } from '../../javascript/possible.js';
import type { TestConfig } from '../../spec/overlay.js';
import { listOf } from '../patterns.js';
import type { Documents } from './documents.js';
import { filesAt } from './files.js';
import { valuesAt } from './path.js';
import { SourceReader } from './reader.js';

/** One of a runner's projects, or the whole config where it has none. */
export interface TestProject {
  names: string[];
  /** `isUsual`: the file is named as the runner's tests usually are. */
  runs(file: string, isUsual: boolean): boolean;
}

type Field = 'name' | 'root' | 'directories' | 'include' | 'exclude' | 'includeRegex' | 'excludeRegex';
type Matcher = (file: string) => boolean;
type Settings = (field: Field) => unknown[];

/** Jest's name for the directory that paths start from. */
const ROOT_MARK = '<rootDir>';
const NEGATION = /^!(?!\()/;

/** None if there is no config, or it cannot be read. `typed` is the one that the line names. */
export async function readTestProjects(
  config: TestConfig,
  cwd: string,
  typed: string | undefined,
  documents: Documents,
): Promise<TestProject[]> {
  const { file, top } = await settingsIn(config, cwd, typed, documents);
  if (file === undefined || top === undefined) return [];
  const base = config.startsInCwd ? cwd : dirname(file);
  const ofTop = settingsOf(config, top);
  const listed = listOf(config.projects).flatMap((path) => valuesAt(top, path));
  if (listed.length === 0) return [projectOf(config, ofTop, base)];

  const { inherits } = config;
  const projects = listed.filter(isContainer).map((project) => {
    const own = settingsOf(config, project);
    const isHeir = inherits === true || (inherits !== undefined && propertyOf([project], inherits).includes(true));
    return projectOf(config, (field) => (isHeir && own(field).length === 0 ? ofTop(field) : own(field)), base);
  });
  const globs = textsOf(listed).map((glob) => ({ glob: glob.replace(ROOT_MARK, '.'), base }));
  for (const spot of await new SourceReader({ directories: [cwd] }, documents).spotsAt(globs)) {
    const own = await settingsIn(config, spot.directory, spot.file, documents);
    const project = projectOf(config, settingsOf(config, own.top), spot.directory);
    const manifest = join(spot.directory, 'package.json');
    const packageName = async (): Promise<string[]> =>
      documents.inputs.addIfPresent(manifest)
        ? documents.read(manifest, ({ root }) => textsOf(propertyOf(root(), 'name')))
        : [];
    projects.push({ ...project, names: project.names.length > 0 ? project.names : await packageName() });
  }
  return projects;
}

async function settingsIn(
  config: TestConfig,
  directory: string,
  typed: string | undefined,
  documents: Documents,
): Promise<{ file?: string; top?: unknown }> {
  const { inputs } = documents;
  const files = typed
    ? [typed].filter((file) => inputs.anchor(file))
    : filesAt(directory, config.file, inputs).map(({ path }) => path);
  for (const file of files) {
    const at = file.endsWith('package.json') ? config.at : undefined;
    const tops = await documents.read(file, ({ root }) => root().flatMap((part) => valuesAt(part, at ?? '')));
    // A config that merges or chooses has several possible values, and any of them may hold a setting.
    if (tops.length > 0) return { file, top: anyOf(...tops) };
  }
  return {};
}

function settingsOf(config: TestConfig, part: unknown): Settings {
  return (field) => listOf(config[field]).flatMap((path) => valuesAt(part, path));
}

function projectOf({ matchesAnywhere }: TestConfig, settings: Settings, base: string): TestProject {
  const root = slashed(resolve(base, textsOf(settings('root'))[0]?.replace(ROOT_MARK, '.') ?? '.'));
  const listed = textsOf(settings('directories')).map((path) => slashed(resolve(root, path.replace(ROOT_MARK, '.'))));
  const directories = listed.length > 0 ? listed : [root];
  const globMatcher = (glob: string): Matcher => {
    const rooted = posix.normalize(glob.replace(ROOT_MARK, '.'));
    const isMatch = picomatch(matchesAnywhere ? `**/${rooted}` : rooted, { dot: true });
    return (file) => isMatch(posix.relative(root, file));
  };
  const matchers = (globs: string[], ofGlobs: Field, ofExpressions: Field): Matcher[] => {
    const written = [...settings(ofGlobs), ...settings(ofExpressions)].filter((value) => value instanceof RegExp);
    const quoted = textsOf(settings(ofExpressions)).flatMap((source) => regExpsOf(source.replace(ROOT_MARK, root)));
    return [
      ...globs.map(globMatcher),
      ...[...written, ...quoted].map(
        (one): Matcher =>
          (file) =>
            one.test(file),
      ),
    ];
  };
  const globs = textsOf(settings('include')).filter(Boolean);
  const takenBack = globs.filter((glob) => NEGATION.test(glob)).map((glob) => glob.slice(1));
  const included = matchers(
    globs.filter((glob) => !NEGATION.test(glob)),
    'include',
    'includeRegex',
  );
  const excluded = matchers([...textsOf(settings('exclude')), ...takenBack], 'exclude', 'excludeRegex');
  return {
    names: textsOf(settings('name')),
    runs(path, isUsual) {
      const file = slashed(path);
      if (!directories.some((directory) => file.startsWith(`${directory}/`))) return false;
      return (
        (included.length > 0 ? included.some((fits) => fits(file)) : isUsual) && !excluded.some((fits) => fits(file))
      );
    },
  };
}

function slashed(path: string): string {
  return sep === '/' ? path : path.replaceAll(sep, '/');
}
