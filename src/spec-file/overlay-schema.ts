import * as z from 'zod';
import type { FileSource, Overlay, OverlayCommand, ValueSource } from '../spec/overlay.js';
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
    packages: packages.describe("Where the tool finds packages beyond the manager's workspace.").optional(),
    env: variables.describe('Set for every run of the tool.').optional(),
    roomEnv: variables.describe('Set where the tool may not write. {scratch} is a throw-away directory.').optional(),
  });
}

function sourceSchemas(): { source: z.ZodType<ValueSource>; fileSource: z.ZodType<FileSource> } {
  const shaping = {
    match: patterns.describe('Keeps what fits a pattern. <name> is the part to offer.').optional(),
    except: patterns.describe('Drops what fits a pattern.').optional(),
    value: text.describe('A template of the candidate, such as npm:<name>.'),
    group: text.describe("The menu's heading."),
    fallback: flag.describe('Used only when the sources before it have nothing that fits.'),
  };
  const place = z.union(
    [z.enum(['tool', 'root', 'packages']), z.strictObject({ installed: patterns }), z.lazy(() => fileSource)],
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
  const source = z.union(
    [
      fileSource,
      z.strictObject({
        names: patterns.describe('File names, such as .env.<name>.'),
        in: place.optional(),
        ...shaping,
      }),
      z.strictObject({ paths: patterns.describe('Files at any depth, such as *.test.ts.'), ...shaping }),
      z.strictObject({ dependencies: patterns.describe('Such as jest-environment-<name>.'), ...shaping }),
      z.strictObject({ project: z.enum(['scripts', 'tools', 'packages', 'selectors']), ...shaping }),
      z.strictObject({
        run: z.array(z.string()).min(1).describe('Arguments that list one value a line. Run only under confinement.'),
        watch: patterns.optional(),
        ...shaping,
      }),
    ],
    { error: 'expected one of "file" with "path", "names", "paths", "dependencies", "project" or "run"' },
  );
  return { source, fileSource };
}
