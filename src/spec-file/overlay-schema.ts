import * as z from 'zod';
import type { FileSource, Overlay, OverlayCommand, TestRules, ValueSource } from '../spec/overlay.js';
import { flag, list, optionName, text, valueFields } from './spec-schema.js';

const MAX_PATTERN_LENGTH = 500;

const pattern = z.string().min(1).max(MAX_PATTERN_LENGTH);
const patterns = z.union([pattern, z.array(pattern).min(1)], { error: 'expected a string, or a list of strings' });
/** A package's overlay could otherwise load code, or undo the room, before confinement begins. */
const variableName = z
  .string()
  .regex(/^(?!(?:LD|DYLD|XDG|BASH|NODE|GCONV|TAB)_|(?:PATH|HOME|TMPDIR|ENV)$)[A-Z_][A-Z\d_]*$/);
const variables = z.record(variableName, z.string(), {
  error: "expected the tool's own variables, in capitals, and none that steers the system or Node",
});

export function overlaySchema(): z.ZodType<Overlay> {
  const { source, fileSource } = sourceSchemas();
  const value = {
    ...valueFields(z.strictObject),
    from: z.array(source).describe('Where the values are read.').optional(),
    replaces: flag.describe('Ask the tool only when none of these values fits.'),
    regex: z
      .union([z.literal(true), z.strictObject({ unless: z.array(optionName) })])
      .describe('The tool reads the word as a regular expression, unless one of these flags is on the line.')
      .optional(),
    binds: patterns.describe('Names the parts of a typed value, such as <package>:<task>.').optional(),
    negatedBy: text.describe('What may stand before a value to leave it out, such as !.'),
    endings: list.describe('What may follow a value, such as :off.'),
  };
  const option = z.strictObject({
    names: z.array(optionName).min(1),
    global: flag.describe('It holds in every subcommand too.'),
    value: z.strictObject({ ...value, optional: flag }).optional(),
  });
  const positional = z.strictObject({
    ...value,
    description: text,
    runs: flag.describe('Another command starts here.'),
    forwards: flag.describe('The words after this one go to passesTo, with no --.'),
  });
  const fields = {
    aliases: list,
    description: text,
    unlisted: flag.describe("The tool's help omits this command, so the overlay offers it."),
    skipHelp: flag.describe("Never run this command's --help."),
    commands: z.array(z.lazy(() => command)).optional(),
    options: z.array(option).optional(),
    positionals: z.array(positional).optional(),
    passesTo: z.array(source).describe('The command lines that the words after -- are added to.').optional(),
    flags: z
      .strictObject({ names: z.array(source), values: z.array(source).optional() })
      .describe("Flags that only the project's files tell, and their values.")
      .optional(),
  };
  const command: z.ZodType<OverlayCommand> = z.strictObject({ name: z.string().min(1), ...fields });
  const packages = z.strictObject({
    root: patterns.describe('The file that stands in the root.'),
    listedIn: fileSource.optional(),
    markedBy: text.describe('A file that makes its directory a package.'),
    rootMarkedBy: text.describe("A key of the root's package.json that makes the root a package."),
    namedBy: z.array(fileSource).optional(),
  });
  return z.strictObject({
    name: text,
    ...fields,
    defaultCommand: text.describe('The subcommand that is meant when none is typed.'),
    ignoresCase: flag.describe('The tool takes the values that it lists in any letter case.'),
    packages: packages.describe("Where the tool finds packages beyond the manager's workspace.").optional(),
    tests: testsSchema().describe('Which files a test runner runs.').optional(),
    env: variables.describe('Set for every run of the tool.').optional(),
    roomEnv: variables.describe('Set where the tool may not write. {scratch} is a throw-away directory.').optional(),
  });
}

function testsSchema(): z.ZodType<TestRules> {
  const paths = patterns.optional();
  const settings = {
    root: paths,
    directories: paths,
    include: paths,
    exclude: paths,
    includeRegex: paths,
    excludeRegex: paths,
  };
  const config = z.strictObject({
    file: patterns,
    flag: paths,
    at: text.describe('The key that holds the settings in a package.json.'),
    projects: paths,
    projectsFile: paths,
    name: paths,
    ...settings,
    inherits: z.union([z.literal(true), z.string()]).optional(),
    matchesAnywhere: flag,
    startsInCwd: z.union([z.boolean(), z.literal('projects')]).optional(),
    cwdFlag: paths,
    overrides: z.strictObject(settings).describe('The flags by which the line gives a setting.').optional(),
  });
  return z.strictObject({
    files: patterns.describe('Where the config does not say.'),
    config: config.describe('Paths to the settings that choose the files.').optional(),
    projectFlags: z.array(optionName).optional(),
  });
}

function sourceSchemas(): { source: z.ZodType<ValueSource>; fileSource: z.ZodType<FileSource> } {
  const shaping = {
    match: patterns.describe('Keeps what fits a pattern. <name> is the part to offer.').optional(),
    except: patterns.describe('Drops what fits a pattern.').optional(),
    value: text.describe('A template of the candidate, such as npm:<name>.'),
    group: text.describe("The menu's heading."),
    fallback: flag.describe('Used only when the sources before it have nothing that fits.'),
    needs: z
      .union([z.string(), z.array(pattern)])
      .describe('Used only once the line has given one of these parts or flags.')
      .optional(),
    unless: patterns.describe('Not used once the line has given one of these parts or flags.').optional(),
    after: z
      .array(z.lazy(() => source))
      .describe('Each finding is offered behind each value of these.')
      .optional(),
    given: z
      .array(z.lazy(() => source))
      .describe('What these find gives further parts.')
      .optional(),
  };
  const place = z.union(
    [
      z.enum(['tool', 'root', 'packages']),
      z.strictObject({ installed: patterns, through: patterns.optional() }),
      z.lazy(() => fileSource),
    ],
    { error: 'expected "tool", "root", "packages", an object with "installed", or one with "file" and "path"' },
  );
  const fileSource: z.ZodType<FileSource> = z.strictObject({
    file: patterns.describe('A JSON, YAML, TOML, JavaScript or TypeScript file. It is parsed and never run.'),
    path: patterns.describe('A path into it, such as env.* or projects[].name.'),
    in: place.optional(),
    flag: patterns.describe('The flags by which the line may name another file.').optional(),
    description: text.describe('A path to the description.'),
    ...shaping,
  });
  const source: z.ZodType<ValueSource> = z.union(
    [
      fileSource,
      z.strictObject({
        names: patterns.describe('File names, such as .env.<name>.'),
        in: place.optional(),
        ...shaping,
      }),
      z.strictObject({ paths: patterns.describe('Files at any depth, such as *.test.ts.'), ...shaping }),
      z.strictObject({ tests: z.enum(['files', 'names', 'tags']), ...shaping }),
      z.strictObject({ dependencies: patterns.describe('Such as jest-environment-<name>.'), ...shaping }),
      z.strictObject({
        project: z.enum(['scripts', 'tools', 'commands', 'packages', 'selectors', 'refs']),
        ...shaping,
      }),
      z.strictObject({
        run: z.array(z.string()).min(1).describe('Arguments that list one value a line. Run only under confinement.'),
        watch: patterns.optional(),
        ...shaping,
      }),
    ],
    { error: 'expected one of "file" with "path", "names", "paths", "tests", "dependencies", "project" or "run"' },
  );
  return { source, fileSource };
}
