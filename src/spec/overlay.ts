import type { OptionValueSpec, PositionalSpec, ValueSpec } from './spec.js';

export type OneOrMore<Item> = Item | Item[];

/** What a tool's own answer lacks, as plain data. docs/overlays.md describes each field. */
export interface Overlay extends Omit<OverlayCommand, 'name'> {
  /** The subcommand that is meant when none is typed, as `turbo build` means `turbo run build`. */
  defaultCommand?: string;
  /** The tool takes the values that it lists in any letter case. */
  ignoresCase?: boolean;
  packages?: PackageRules;
  tests?: TestRules;
  /** Set for every run of the tool. */
  env?: Record<string, string>;
  /** Set where the tool may not write in the project. `{scratch}` is a throw-away directory. */
  roomEnv?: Record<string, string>;
}

export interface OverlayCommand {
  name: string;
  aliases?: string[];
  description?: string;
  /** The tool's help omits it, so the overlay offers it. */
  unlisted?: boolean;
  /** Its `--help` must not be run, because it hangs, downloads or does the command's work. */
  skipHelp?: boolean;
  commands?: OverlayCommand[];
  options?: OverlayOption[];
  positionals?: OverlayPositional[];
  /** The command lines that the words after `--` are added to. */
  passesTo?: ValueSource[];
  /** Flags that only the project's files tell, and their values, each of which names its `<flag>`. */
  flags?: { names: ValueSource[]; values?: ValueSource[] };
}

export interface OverlayOption {
  names: string[];
  /** Holds in every subcommand too. */
  global?: boolean;
  /** Left out for a switch. */
  value?: OverlayValue & Pick<OptionValueSpec, 'optional'>;
}

export interface OverlayValue extends Pick<
  ValueSpec,
  'choices' | 'files' | 'separator' | 'variadic' | 'keepOrder' | 'noSpace'
> {
  from?: ValueSource[];
  /** The tool knows none of these values, so it is asked only when none of them fits. */
  replaces?: boolean;
  /** The tool reads the word as a regular expression, so candidates are escaped. Not after one of the flags in `unless`. */
  regex?: true | { unless: string[] };
  /** Patterns that name the parts of a typed value, such as `<package>:<task>`, to narrow the line's other values. */
  binds?: OneOrMore<string>;
  /** What may stand before a value to leave it out, such as `!`. */
  negatedBy?: string;
  /** What may follow a value, such as `:off`. They are offered once their first character is typed. */
  endings?: string[];
}

export interface OverlayPositional extends OverlayValue, Pick<PositionalSpec, 'description'> {
  /** Another command starts here. */
  runs?: boolean;
  /** The words after this one go to `passesTo`, with no `--`. */
  forwards?: boolean;
}

/** Where a tool finds packages beyond those of the manager's workspace. */
export interface PackageRules {
  /** The file that stands in the root. */
  root: OneOrMore<string>;
  /** Gives globs of their directories. */
  listedIn?: FileSource;
  /** A file that makes its directory a package. */
  markedBy?: string;
  /** A key of the root's package.json that makes the root a package. */
  rootMarkedBy?: string;
  /** The first that gives a value names a package. After these come its package.json and its directory. */
  namedBy?: FileSource[];
}

/** Which files a test runner runs. */
export interface TestRules {
  /** Where its config does not say. */
  files: OneOrMore<string>;
  config?: TestConfig;
  /** The flags that choose among its projects. */
  projectFlags?: string[];
}

/** The settings of a test runner that choose files. */
export type TestSetting = 'root' | 'directories' | 'include' | 'exclude' | 'includeRegex' | 'excludeRegex';

/** `projects`, `name` and each `TestSetting` hold paths into the config, or into one of its projects. */
export interface TestConfig extends Pick<FileSource, 'file' | 'flag'> {
  /** The key that holds the settings in a package.json. */
  at?: string;
  /** Each is an object with settings, or a glob of configs or their directories. */
  projects?: OneOrMore<string>;
  /** A file that holds the list of projects, where the config has none. */
  projectsFile?: OneOrMore<string>;
  name?: OneOrMore<string>;
  /** The directory that the other paths start from. The default is the config's own. */
  root?: OneOrMore<string>;
  /** The only directories that are searched. */
  directories?: OneOrMore<string>;
  /** Globs, or regular expressions that are written as such. */
  include?: OneOrMore<string>;
  exclude?: OneOrMore<string>;
  /** Regular expressions, even as strings. */
  includeRegex?: OneOrMore<string>;
  excludeRegex?: OneOrMore<string>;
  /** A project takes a setting that it lacks from the top: always, or when this key is `true`. The key may also name another config. */
  inherits?: true | string;
  /** A glob matches at any depth, as if it began with two stars. */
  matchesAnywhere?: boolean;
  /** Paths start from the directory that the tool runs in: all of them, or only a relative `root` of a listed project. */
  startsInCwd?: boolean | 'projects';
  /** The flags that make the tool start in another directory. */
  cwdFlag?: OneOrMore<string>;
  /** The flags by which the line gives a setting. */
  overrides?: Partial<Record<TestSetting, OneOrMore<string>>>;
}

export type ValueSource =
  FileSource | NamesSource | PathsSource | TestsSource | DependencySource | ProjectSource | ListingSource;

/** How a source's findings become candidates. */
export interface Shaping {
  /** Keeps the findings that fit one of these patterns. `<name>` in it is the part to offer. */
  match?: OneOrMore<string>;
  except?: OneOrMore<string>;
  /** A template of the candidate, such as `npm:<name>`. */
  value?: string;
  /** The menu's heading. */
  group?: string;
  /** Used only when the sources before it have nothing that fits. */
  fallback?: boolean;
  /** Used only once the line has given one of these: a part such as `task`, or a flag. */
  needs?: OneOrMore<string>;
  /** Not used once the line has given one of these. */
  unless?: OneOrMore<string>;
  /** Each finding is offered behind each value of these, as a task that all projects have is behind their names. */
  after?: ValueSource[];
  /** What these find for the line gives further parts, as if they had been typed. */
  given?: ValueSource[];
}

/**
 * Where files are looked for: the tool's own package, the workspace's root or each of its packages, the installed
 * packages whose names fit a pattern, or the directories and files that another source lists. The default is the
 * nearest directory that has one.
 */
export type SourceLocation = 'tool' | 'root' | 'packages' | InstalledPackages | FileSource;

export interface InstalledPackages {
  installed: OneOrMore<string>;
  /** They may also be dependencies of the project's dependencies that fit this pattern, such as a shared config. */
  through?: OneOrMore<string>;
}

export interface FileSource extends Shaping {
  /** The first of these files, and of these paths, that gives anything is used. */
  file: OneOrMore<string>;
  path: OneOrMore<string>;
  in?: SourceLocation;
  /** The flags by which the line may name another file. */
  flag?: OneOrMore<string>;
  /** A path to the description, from the object that was found or that holds what was found. */
  description?: string;
}

export interface NamesSource extends Shaping {
  /** Names of files or directories, with the part to offer marked: `.env.<name>`. */
  names: OneOrMore<string>;
  in?: SourceLocation;
}

export interface PathsSource extends Shaping {
  /** Files at any depth, offered by their paths. */
  paths: OneOrMore<string>;
}

/** From the files that the overlay's `tests` describes. Names and tags are those of the files on the line, if any. */
export interface TestsSource extends Shaping {
  tests: 'files' | 'names' | 'tags';
}

export interface DependencySource extends Shaping {
  dependencies: OneOrMore<string>;
}

export interface ProjectSource extends Shaping {
  project: 'scripts' | 'tools' | 'commands' | 'packages' | 'selectors' | 'refs';
}

export interface ListingSource extends Shaping {
  /** The arguments that make the tool print one value a line. */
  run: string[];
  /** The files whose change makes the list stale. */
  watch?: OneOrMore<string>;
}
