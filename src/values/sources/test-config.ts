// Which files a test runner's config makes it run.
import { basename, dirname, isAbsolute, join, posix, relative, resolve, sep } from 'node:path';
import picomatch from 'picomatch';
import { anyOf, isContainer, propertyOf, regExpsOf, textsOf } from '../../javascript/possible.js';
import type { TestConfig, TestSetting } from '../../spec/overlay.js';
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

/** What the line says of the config. */
export interface TypedSettings {
  /** Where the runner starts. */
  directory: string;
  configFile?: string;
  overrides: Partial<Record<TestSetting, string[]>>;
}

/** The possible values of each setting. */
type Settings = (setting: TestSetting | 'name') => unknown[];
type Matcher = (file: string) => boolean;

/** Jest's name for the directory that paths start from. */
const ROOT_MARK = '<rootDir>';
const NEGATION = /^!(?!\()/;

/** A config that is missing or cannot be read gives one project, with the runner's defaults. */
export async function readTestProjects(
  config: TestConfig,
  typed: TypedSettings,
  documents: Documents,
): Promise<TestProject[]> {
  const { file, top } = await readConfig(config, typed.directory, typed.configFile, documents);
  const base = config.startsInCwd === true || file === undefined ? typed.directory : dirname(file);
  const ofTop = withOverrides(settingsOf(config, top), typed);
  const inConfig = listOf(config.projects).flatMap((path) => valuesAt(top, path));
  const listed = inConfig.length > 0 ? inConfig : await readProjectsFile(config, base, documents);

  const projects: TestProject[] = [];
  for (const inline of listed.filter(isContainer)) {
    const inherited = await inheritedBy(inline, config, ofTop, base, documents);
    const own = settingsOf(config, inline);
    const settings: Settings = (setting) => (own(setting).length > 0 ? own(setting) : inherited(setting));
    const hasRelativeRoot = textsOf(own('root')).some((root) => !root.startsWith(ROOT_MARK));
    projects.push(projectOf(config, settings, config.startsInCwd && hasRelativeRoot ? typed.directory : base));
  }
  const globs = textsOf(listed).map((glob) => ({ glob: glob.replace(ROOT_MARK, '.'), base }));
  for (const { directory, file: named } of await new SourceReader({ directories: [base] }, documents).spotsAt(globs)) {
    const own = await readConfig(config, directory, named, documents);
    const project = projectOf(config, settingsOf(config, own.top), directory);
    const names = project.names.length > 0 ? project.names : await readDefaultName(directory, documents);
    projects.push({ ...project, names });
  }
  return projects.length > 0 ? projects : [projectOf(config, ofTop, base)];
}

/** The first config in the directory that has settings, or else the one that is `named`. */
async function readConfig(
  config: TestConfig,
  directory: string,
  named: string | undefined,
  documents: Documents,
): Promise<{ file?: string; top?: unknown }> {
  const { inputs } = documents;
  const files = named
    ? [named].filter((file) => inputs.anchor(file))
    : filesAt(directory, config.file, inputs).map(({ path }) => path);
  for (const file of files) {
    const at = file.endsWith('package.json') ? config.at : undefined;
    const tops = await documents.read(file, ({ root }) => root().flatMap((part) => valuesAt(part, at ?? '')));
    // A config that merges or chooses has several possible values, and any of them may hold a setting.
    if (tops.length > 0) return { file, top: anyOf(...tops) };
  }
  return {};
}

async function readProjectsFile(
  { projectsFile = [] }: TestConfig,
  base: string,
  documents: Documents,
): Promise<unknown[]> {
  const [found] = filesAt(base, projectsFile, documents.inputs);
  return found ? documents.read(found.path, ({ root }) => root().flatMap((part) => valuesAt(part, ''))) : [];
}

/** The settings that stand in for those which a project lacks: the top's, another config's, or none. */
async function inheritedBy(
  project: unknown,
  config: TestConfig,
  ofTop: Settings,
  base: string,
  documents: Documents,
): Promise<Settings> {
  const { inherits } = config;
  const [parent] = typeof inherits === 'string' ? propertyOf([project], inherits) : [inherits];
  if (parent === true) return ofTop;
  const other = typeof parent === 'string' ? await readConfig(config, base, resolve(base, parent), documents) : {};
  return settingsOf(config, other.top);
}

/** A project in a directory of its own is named after its package, or else after the directory. */
async function readDefaultName(directory: string, documents: Documents): Promise<string[]> {
  const manifest = join(directory, 'package.json');
  const names = documents.inputs.addIfPresent(manifest)
    ? await documents.read(manifest, ({ root }) => textsOf(propertyOf(root(), 'name')))
    : [];
  return names.length > 0 ? names : [basename(directory)];
}

function settingsOf(config: TestConfig, part: unknown): Settings {
  return (setting) => listOf(config[setting]).flatMap((path) => valuesAt(part, path));
}

/** A flag adds to what the config excludes, and replaces any other setting. */
function withOverrides(settings: Settings, { overrides, directory }: TypedSettings): Settings {
  return (setting) => {
    const typed = (setting !== 'name' && overrides[setting]) || [];
    if (typed.length === 0 || setting.startsWith('exclude')) return [...settings(setting), ...typed];
    return setting === 'root' ? typed.map((path) => resolve(directory, path)) : typed;
  };
}

function projectOf({ matchesAnywhere }: TestConfig, settings: Settings, base: string): TestProject {
  const pathFrom = (start: string, path: string): string => slashed(resolve(start, path.replace(ROOT_MARK, '.')));
  const root = pathFrom(base, textsOf(settings('root'))[0] ?? '.');
  const listed = textsOf(settings('directories')).map((path) => pathFrom(root, path));
  const directories = listed.length > 0 ? listed : [root];

  const globMatcher = (glob: string): Matcher => {
    const fromRoot = posix.normalize(isAbsolute(glob) ? slashed(relative(root, glob)) : glob.replace(ROOT_MARK, '.'));
    const pattern = matchesAnywhere ? `**/${fromRoot}` : fromRoot;
    // A pattern may also name a directory.
    const isMatch = picomatch([pattern, posix.join(pattern, '**')], { dot: true });
    return (file) => isMatch(posix.relative(root, file));
  };
  const regexMatchers = (amongGlobs: unknown[], expressions: unknown[]): Matcher[] =>
    [
      ...[...amongGlobs, ...expressions].filter((value) => value instanceof RegExp),
      ...textsOf(expressions).flatMap((source) => regExpsOf(source.replace(ROOT_MARK, root))),
    ].map((regex) => (file) => regex.test(file));

  const globs = textsOf(settings('include')).filter(Boolean);
  const negated = globs.filter((glob) => NEGATION.test(glob)).map((glob) => glob.slice(1));
  const included = [
    ...globs.filter((glob) => !NEGATION.test(glob)).map(globMatcher),
    ...regexMatchers(settings('include'), settings('includeRegex')),
  ];
  const excluded = [
    ...[...textsOf(settings('exclude')), ...negated].map(globMatcher),
    ...regexMatchers(settings('exclude'), settings('excludeRegex')),
  ];
  return {
    names: textsOf(settings('name')),
    runs(path, isUsual) {
      const file = slashed(path);
      if (!directories.some((directory) => file.startsWith(`${directory}/`))) return false;
      const isIncluded = included.length > 0 ? included.some((fits) => fits(file)) : isUsual;
      return isIncluded && !excluded.some((fits) => fits(file));
    },
  };
}

function slashed(path: string): string {
  return sep === '/' ? path : path.replaceAll(sep, '/');
}
