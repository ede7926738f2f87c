import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readHelp } from '../../../src/tools/help/read.js';
import { commandOf } from './pages.js';

const PAGE = 'Usage: kiln <command>\n\nCommands:\n  fire  Heat it\n\nOptions:\n  --cone <low|high>  How hot\n';

test.each([
  ['colour codes', PAGE.replace(/Commands:|fire|--cone/g, '\x1b[1;36m$&\x1b[0m')],
  ['links', PAGE.replace('fire', '\x1b]8;;https://example.com\x07fire\x1b]8;;\x07')],
  ['overstruck letters', PAGE.replace(/Commands|fire/g, (word) => word.replace(/./g, '$&\b$&'))],
  ['CRLF and a byte-order mark', `\ufeff${PAGE.replaceAll('\n', '\r\n')}`],
  ['a log level on each line', PAGE.replace(/^/gm, 'info:  ')],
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
    for (const name of options.flatMap(({ names }) => names)) expect(name).toMatch(/^--?[\w?@][\w.-]*$/);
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
      const page = readHelp(pieces.join(''), isNested ? ['kiln', 'fire'] : ['kiln']);
      if (page) expectCleanNames(page.command);
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });

  // Processor time, which a busy machine does not stretch, and the least of three runs.
  function costOf(text) {
    const runs = [1, 2, 3].map(() => {
      const before = process.cpuUsage();
      readHelp(text, ['kiln']);
      const { user, system } = process.cpuUsage(before);
      return user + system;
    });
    return Math.min(...runs);
  }

  /** Sixteen times the text costs 16 times as much if reading is linear, and 256 times if it is quadratic. */
  function expectLinear(textOfSize) {
    const NOISE_MICROSECONDS = 20_000;
    expect(costOf(textOfSize(16))).toBeLessThan(costOf(textOfSize(1)) * 64 + NOISE_MICROSECONDS);
  }

  const motif = fc.array(piece, { minLength: 1, maxLength: 3 }).map((pieces) => pieces.join(''));
  const start = fc.constantFrom('', '--cone ', '--cone <c>  ', 'kiln ', 'fire  ');

  test('its cost grows in step with the length of a line', () => {
    const property = fc.property(fc.constantFrom(...HEADINGS), start, motif, (heading, first, repeated) => {
      const line = (size) => `  ${first}${''.padEnd(size * 240, repeated)}!\n`;
      expectLinear((size) => `${heading}\n${line(size).repeat(5)}`);
    });
    fc.assert(property, { seed: 2, numRuns: 60 });
  });

  test.each([
    ['Options:', (n) => `--cone, --alias${n}  How hot`],
    ['Options:', (n) => `--cone=value${n}  How hot`],
    ['Commands:', (n) => `shelf add${n} [--flag${n}]  Add one`],
    ['Usage:', (n) => `kiln fire-${n} [--flag${n}]`],
  ])('its cost grows in step with the number of rows under %s', (heading, row) => {
    expectLinear((size) => [heading, ...Array.from({ length: size * 400 }, (_, n) => `  ${row(n)}`)].join('\n'));
  });
});
