import { describe, expect, test } from 'vitest';
import { endsOpen } from '../../src/spec/answer.js';
import { complete } from '../../src/spec/engine.js';
import { commandOf, flagNames, offered, optionOf } from './pages.js';

describe('names', () => {
  test.each([
    ['-g, --glaze <name>  Coat it', ['-g', '--glaze']],
    ['--glaze, -g         Coat it', ['--glaze', '-g']],
    ['-g --glaze          Coat it', ['-g', '--glaze']],
    ['-g,--glaze #0       Coat it', ['-g', '--glaze']],
    ['-g/--glaze NAME     Coat it', ['-g', '--glaze']],
    ['-g | --glaze        Coat it', ['-g', '--glaze']],
    ['-g NAME, --glaze NAME  Coat it', ['-g', '--glaze']],
    ['-g,      --glaze NAME  Coat it', ['-g', '--glaze']],
    ['--glaze     -g      Coat it', ['--glaze', '-g']],
    ['--glaze -g, <name>  Coat it', ['--glaze', '-g']],
    ['-g, --(no-)glaze    Coat it', ['-g', '--glaze']],
    ['-g  [--glaze]       Coat it', ['-g', '--glaze']],
    ['`-g, --glaze`       Coat it', ['-g', '--glaze']],
    ['• -g, --glaze       Coat it', ['-g', '--glaze']],
    ['--glaze.coat <n>    Coat it', ['--glaze.coat']],
    ['--glaze.* <n>       Coat it', ['--glaze']],
    ['--glaze:K=V         Coat it', ['--glaze:']],
    ['--glaze:all         Coat it', ['--glaze:all']],
    ['--glaze .......... Coat it', ['--glaze']],
    ['--glaze  - - - Coat it', ['--glaze']],
    ['--glaze: Coat it', ['--glaze']],
    ['--glaze\tCoat it', ['--glaze']],
    ['--glaze-that-overflows <NAME> Coat it', ['--glaze-that-overflows']],
    ['--glaze <name>Coat it', ['--glaze']],
  ])('%s', (row, names) => {
    expect(optionOf(row)).toMatchObject({ names, description: 'Coat it' });
  });

  test('--[no-]x gives both forms', () => {
    expect(offered(commandOf('Flags:\n  --[no-]vent  Open the vent\n'), '--')).toEqual(['--vent', '--no-vent']);
  });

  test('flags that are aligned at their ends are all read', () => {
    const text = `
  Flags
   --cone=<low|mid|high>  How hot
                  --vent  Open the vent
            -s, --silent
`;
    expect(flagNames(text)).toEqual(['--cone', '--vent', '-s', '--silent']);
  });

  test('flags that only the usage shows are read', () => {
    const text = 'Usage: kiln [-abc] [--vent] [--cone <n>]\n            [--dry | --wet] [file]\n';
    expect(flagNames(text)).toEqual(['--vent', '--cone', '--dry', '--wet']);
  });

  test('a flag in a description, a sentence or an example is no option', () => {
    const text = `
Usage: kiln [options]

Pots crack when they cool too fast, which is why you may want to pass
--slow to the cooler that you run afterwards.

Options:
  --vent    Open the vent. This has no effect together with
            --sealed
            --airtight and its relatives.

Examples:
  $ kiln --vent | cooler --fan
  $ docker run \\
      --rm  kiln
  --interactive
`;
    expect(flagNames(text)).toEqual(['--vent']);
  });

  test('options under a global heading hold in subcommands, and others do not', () => {
    const text = 'Commands:\n  fire  Fire it\n\nOptions:\n  --version  Show it\n\nGlobal Flags:\n  --vent  Open it\n';
    expect(offered(commandOf(text), 'fire', '--')).toEqual(['--vent']);
  });
});

describe('values', () => {
  test.each([
    ['--cone <name>   How hot', {}],
    ['--cone=<name>   How hot', {}],
    ['--cone NAME     How hot', {}],
    ['--cone string   How hot', {}],
    ['--cone [String]  How hot', {}],
    ['--cone          How hot   [string]', {}],
    ['--cone [name]   How hot', { optional: true }],
    ['--cone[=NAME]   How hot', { optional: true, attached: true }],
    ['--cone=...      How hot', { attached: true }],
    ['--cone <number>  How hot', { files: false }],
    ['--cone <file>   How hot', {}],
    ['--shelf <dir>   Where', { files: { directories: true } }],
    ['--out-dir <path>  Where', { files: { directories: true } }],
    ['--shelf <dir>   A file or directory', {}],
  ])('%s takes a value', (row, traits) => {
    const { name: _, ...value } = optionOf(row).value;
    expect(value).toEqual(traits);
  });

  test.each(['--vent  Open it', '--vent  Open it  [boolean] [default: false]', '--vent-for-a-long-time Open it now'])(
    '%s is a switch',
    (row) => expect(optionOf(row).value).toBeUndefined(),
  );

  test('where a page shows no placeholders, a guessed value is never a subcommand', () => {
    const command = commandOf('Commands:\n  fire  Fire it\n\nOptions:\n  --plan  Path to a plan\n  --vent  Open it\n');
    expect(offered(command, '--plan', 'plan.txt', 'f')).toEqual(['fire']);
    expect(offered(command, '--vent', 'f')).toEqual(['fire']);
    expect(complete(command, ['--plan', ''])).toEqual({ candidates: [], files: true });
    expect(offered(command, '--plan', 'fire', '--v')).toEqual(['--vent']);
  });

  test.each([
    ['--plan  A firing plan file to be parsed', true],
    ['--only  Fire pots that match this string', true],
    ['--kind  Glaze name(s) to load', true],
    ['--grid  The network to connect to.', true],
    ['--require  Load first', true],
    ['--tidy  Remove the file', undefined],
    ['--loud  Say the name of each pot', undefined],
  ])('%s is guessed to take a value: %s', (row, guessed) => {
    expect(commandOf(`Options:\n  ${row}\n`).options[0].value?.guessed).toBe(guessed);
  });

  test("a flag that may take a value does not get the argument's directories", () => {
    const command = commandOf(
      'Usage: kiln [DIRECTORY]\n\nOptions:\n  --plan  What to follow\n  --vent  Open  [boolean]\n',
    );
    expect(complete(command, ['--plan', '']).files).toBe(true);
    expect(complete(command, ['--vent', '']).files).toEqual({ directories: true });
  });

  test('a typed comma asks for another of the listed values', () => {
    const command = commandOf('Options:\n  --glaze <glaze>  Coat, "ash", "salt", "slip" (default: ash)\n');
    expect(offered(command, '--glaze', 'salt,s')).toEqual(['salt,slip']);
  });

  test('a flag goes on after its colon', () => {
    const command = commandOf(`Options:
  --drop:...     Remove certain things (lids | handles)
  --skip:P       Leave pot P out
  --coat:P=G     Use glaze G for pot P, where G is one of: ash | salt
  --mark:S=...   Text for each side S where S is one of: top | base`);
    expect(offered(command, '--')).toEqual([
      '--drop:lids',
      '--drop:handles',
      '--skip:',
      '--coat:',
      '--mark:top=',
      '--mark:base=',
    ]);
    expect(offered(command, '--drop:lids', '--drop:')).toEqual(['--drop:handles']);
    expect(offered(command, '--skip:jug', '--coat:jug=')).toEqual(['ash', 'salt']);
    expect(endsOpen('--skip:')).toBe(true);
  });

  test.each([
    ['Options: --loud, --quiet, --help', [['--loud'], ['--quiet'], ['--help']]],
    ['Flags: -l, --loud, -q, -v, --out <file>.', [['-l', '--loud'], ['-q'], ['-v', '--out']]],
    ['Options: [--loud] [--out <file>]', [['--loud'], ['--out']]],
    ['Options: --loud   Say more, --quiet says less', [['--loud']]],
  ])('%s is read', (line, names) => {
    expect(commandOf(`Usage: kiln <file>\n${line}\n`).options.map((option) => option.names)).toEqual(names);
  });

  test('a flag shown alone and with values takes them only after =', () => {
    const command = commandOf('Options:\n  --log  Keep a log\n  --log=full  All of it\n  --log=brief  Some\n');
    expect(offered(command, '--l')).toEqual(['--log']);
    expect(offered(command, '--log=')).toEqual(['full', 'brief']);
    expect(offered(command, '--log', '')).toEqual([]);
  });

  test.each([
    ['--pot <name...>  A pot', true],
    ['--pot  A pot  [array]', true],
    ['--pot <name>  A pot (can be repeated)', true],
    ['--pot string [ --pot string ]  A pot', true],
    ['-v, --verbose...  Say more', true],
    ['--exclude <glob>  Leave out', true],
    ['--pot <name>  A pot', undefined],
    ['--stack  Fire multiple pots', undefined],
  ])('%s is repeatable: %s', (row, repeatable) => expect(optionOf(row).repeatable).toBe(repeatable));
});

describe('descriptions', () => {
  test.each([
    ['beside the flag', '--vent  Open the vent\n          at the top'],
    ['under the flag', '--vent\n      Open the vent\n      at the top\n\n      A second paragraph.'],
    ['after a blank line', '--vent\n\n    Open the vent at the top\n'],
    ['at the same indent', '--vent\n  Open the vent at the top\n  type: boolean\n'],
    ['with tags', '--vent  [boolean] Open the vent at\n          the top    [boolean] [default: false]'],
  ])('a description %s becomes one clean line', (_, rows) => {
    expect(optionOf(rows).description).toBe('Open the vent at the top');
  });

  test('words that were cut at the margin are joined again', () => {
    const cut = (flag, text) => `  ${flag.padEnd(58)}${text.match(/.{1,20}/g).join(`\n${' '.repeat(60)}`)}`;
    const descriptions = ['Open the vent at the top of the firing chamber', 'Let everything cool overnight'];
    const { options } = commandOf(`Options:\n${cut('--vent', descriptions[0])}\n${cut('--rest', descriptions[1])}\n`);
    expect(options.map(({ description }) => description)).toEqual(descriptions);
  });
});

test('a tag leaves no space before the full stop', () => {
  expect(optionOf('--glaze=<g>  What to coat with [default: ash].').description).toBe('What to coat with.');
});

test('a placeholder may start with the word "default"', () => {
  expect(optionOf('--glaze [default-glaze]  What to coat with').value).toMatchObject({ optional: true });
});

test('a flag marked "(boolean)" takes no value, whatever its name', () => {
  expect(commandOf('Options:\n  --emptyOutDir  Clear it first (boolean)\n').options[0].value).toBeUndefined();
});

test('a redirection in the usage is no value', () => {
  expect(commandOf('Usage: kiln --stdin < pots.txt\n').options).toEqual([{ names: ['--stdin'] }]);
});

test("a page of examples alone gives the program's own flags", () => {
  expect(flagNames('Example usage:\n  kiln --cone=6 --vent\n  tail --follow log\n')).toEqual(['--cone', '--vent']);
});

test.each([
  ['a Markdown table', 'Options:\n  | --cone | Number of the cone |\n  | --vent| Open it |\n'],
  [
    'rows with a type in brackets',
    'kiln <options...>\n  Heats.\n  --cone (String) (Default: 6) How hot\n  --vent (Boolean) Open it\n',
  ],
])('flags are read from %s', (_, text) => {
  expect(commandOf(text).options).toMatchObject([
    { names: ['--cone'], value: {} },
    { names: ['--vent'], description: 'Open it' },
  ]);
});

test.each([
  ['--cache  Use the cache. Turn it off with --no-cache.', ['--no-cache']],
  ['--fileOrder  Sort files. Use `--no-file-order` to stop that', ['--no-file-order']],
  ['--glaze  Glaze it  [boolean]', ['--no-glaze']],
  ['--glaze  Glaze it\n  -h, --help  Display this message', ['--no-glaze']],
  ['--glaze  Glaze it, as --no-bisque does', []],
  ['--help  Show help  [boolean]', []],
])('the negations of "%s" are %j, once --no is typed', (rows, negations) => {
  const command = commandOf(`Options:\n  ${rows}\n  --other <text>  Another option\n`);
  expect(offered(command, '--no')).toEqual(negations);
  expect(offered(command, '--').filter((name) => name.startsWith('--no'))).toEqual([]);
});
