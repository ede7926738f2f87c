import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { LIMITS } from '../../src/base/limits.js';
import { readHelp } from '../../src/help/read.js';
import { commandOf } from './pages.js';

const PAGE = 'Usage: kiln <command>\n\nCommands:\n  fire  Heat it\n\nOptions:\n  --cone <low|high>  How hot\n';

test.each([
  ['colour codes', PAGE.replace(/Commands:|fire|--cone/g, '\x1b[1;36m$&\x1b[0m')],
  ['links', PAGE.replace('fire', '\x1b]8;;https://example.com\x07fire\x1b]8;;\x07')],
  ['overstruck letters', PAGE.replace(/Commands|fire/g, (word) => word.replace(/./g, '$&\b$&'))],
  ['CRLF and a byte-order mark', `\ufeff${PAGE.replaceAll('\n', '\r\n')}`],
  ['a log level on each line', PAGE.replace(/^/gm, 'info:  ')],
  ['zero-width spaces', PAGE.replace('fire', '\u200bfire')],
  ['tabs', PAGE.replaceAll('  ', '\t')],
  ['no-break spaces', PAGE.replaceAll('  ', '\xa0\xa0')],
  ['a warning before it', `(node:1) Warning: this is old\nUnknown option: --help\n\n${PAGE}`],
])('a page with %s reads the same', (_, text) => expect(commandOf(text)).toEqual(commandOf(PAGE)));

test.each([
  '',
  '1.2.3\n',
  'error: unknown option --help\n',
  'Error: no plan found\n    at load (/kiln/cli.js:1:2)\n    at main (/kiln/cli.js:3:4)\n',
  'There is no plan here.\n\nTo make one, run:\nnpx kiln init\n',
  '{"type":"event","body":{"commands":["a"]}}\n',
])('%j is no help', (text) => expect(readHelp(text, ['kiln'])).toBeUndefined());

test.each([
  ['  kiln --help --all', ['--help', '--all']],
  ['Every option is under: kiln --help options', ['--help', 'options']],
  ["Run 'kiln --help=verbose' for more.", ['--help=verbose']],
  ['  --help-all  Show more', ['--help-all']],
  ['  --all  Show all firing options', ['--help', '--all']],
  ['  --all  Fire all pots', undefined],
  ['Try kiln --help destroy', undefined],
  ['Passing --help all but guarantees an answer.', undefined],
])('%j points to the fuller help %j', (line, fuller) => {
  expect(readHelp(`${PAGE}\n${line}\n`, ['kiln']).fuller).toEqual(fuller);
});

describe('on any text', () => {
  const HEADINGS = ['Usage:', 'Commands:', 'Options:', 'Arguments:'];
  const CHARACTERS = '-,|<>[](){}"\'`.:=/\t\n aA1·\0\ud800'.split('');
  const SYNTAX = ['--', '  ', '\n  ', '\n\n', ', ', ' or ', '...', '\x1b[', '[choices: ', '(default ', 'one of: '];
  const WORDS = ['kiln ', 'fire', '--cone', '-c ', '--help '];
  const piece = fc.constantFrom(...CHARACTERS, ...SYNTAX, ...WORDS, ...HEADINGS.map((heading) => `\n${heading}\n  `));

  function expectCleanNames({ commands = [], options = [], positionals = [] }) {
    for (const name of options.flatMap(({ names }) => names))
      expect(name).toMatch(/^--?[\w?@][\w.-]*(?::[\w@.:+/-]*)?$/);
    for (const { choices = [] } of [...options.map(({ value }) => value ?? {}), ...positionals]) {
      for (const choice of choices) expect(choice.value ?? choice).toMatch(/^[\w.@][\w.@:+/-]*$/);
    }
    for (const command of commands) {
      for (const name of [command.name, ...(command.aliases ?? [])]) expect(name).toMatch(/^[a-z][\w:-]*$/);
      expectCleanNames(command);
    }
  }

  test('it never throws, and no name or value holds stray punctuation', () => {
    const text = fc.array(fc.oneof({ arbitrary: piece, weight: 20 }, fc.string({ unit: 'binary' })), { size: 'large' });
    const property = fc.property(text, fc.boolean(), (pieces, isNested) => {
      const page = readHelp(pieces.join('') + LAST_OPTION, isNested ? ['kiln', 'fire'] : ['kiln']);
      // With a good ending the text is always a page, so no run passes for want of one.
      expect(JSON.stringify(page.command)).toContain('"--last"');
      expectCleanNames(page.command);
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });

  const motif = fc.array(piece, { minLength: 1, maxLength: 3 }).map((pieces) => pieces.join(''));
  const start = fc.constantFrom('', '--cone ', '--cone <c>  ', 'kiln ', 'fire  ');
  const LAST_OPTION = '\n\nOptions:\n  --last <a|b>  The last\n';

  // In the tests below, work that grew with the square of the text would not end.
  test('it reads on past a line of ten million characters', () => {
    const oneLine = motif.filter((text) => !text.includes('\n'));
    const property = fc.property(fc.constantFrom(...HEADINGS), start, oneLine, (heading, first, repeated) => {
      const page = readHelp(`${heading}\n  ${first}${''.padEnd(10_000_000, repeated)}${LAST_OPTION}`, ['kiln']);
      expect(page.command.options.at(-1)).toMatchObject({ names: ['--last'], value: { choices: ['a', 'b'] } });
    });
    fc.assert(property, { seed: 2, numRuns: 60 });
  });

  test.each(['a, ', '"a" or ', '[<(', '-a, ', '. '])('it reads the whole output limit of rows full of %j', (text) => {
    const count = Math.floor(LIMITS.toolOutputBytes / LIMITS.helpLineLength);
    const rows = Array.from({ length: count }, (_, n) => `  --cone${n} <c>  `.padEnd(LIMITS.helpLineLength, text));
    expect(commandOf(['Options:', ...rows].join('\n')).options).toHaveLength(count);
  });

  test.each([
    ['Options:', (n) => `--cone, --alias${n}  How hot`, ({ options }) => options[0].names.slice(1)],
    ['Options:', (n) => `--cone=value${n}  How hot`, ({ options }) => options[0].value.choices],
    ['Commands:', (n) => `shelf add${n} [--flag${n}]  Add one`, ({ commands }) => commands[0].commands],
  ])('of 300,000 rows under %s it reads those within the limit', (heading, row, partsOf) => {
    const text = [heading, ...Array.from({ length: 300_000 }, (_, n) => `  ${row(n)}`)].join('\n');
    expect(partsOf(commandOf(text))).toHaveLength(LIMITS.helpLines - 1);
  });
});
