// The first rule of a TAB: the word stays, or grows toward a candidate whose value holds the typed letters.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sandbox } from '../support/fixtures.js';
import { daemonStatus, EVENTUALLY } from '../support/processes.js';
import { KEYS, Terminal } from '../support/terminal.js';
import { KEYSTROKE_SHELLS } from './keystrokes.js';

const START = 'pnpm run ';
const textOf = (parts, minLength, maxLength) =>
  fc.array(fc.constantFrom(...parts), { minLength, maxLength }).map((chosen) => chosen.join(''));

// So few letters that names share their starts, and that a typed word is often in a body and in no name.
const LETTERS = [...'abc'];
const names = fc
  .tuple(textOf(LETTERS, 1, 2), textOf(['a', 'b', 'B', ':a', '-c', ' b'], 0, 2))
  .map((parts) => parts.join(''));
// A TAB after a finished word is about the next one, and nothing completes after `npm rm` here.
const bodies = textOf([...LETTERS, ' ', ' && ', 'rm'], 1, 6).map((text) => `X${text}Y; npm rm`);
const trials = fc.record({
  scripts: fc.dictionary(names, bodies, { minKeys: 1, maxKeys: 4 }),
  typed: textOf([...LETTERS, 'r', 'X'], 0, 3),
  tabs: fc.integer({ min: 1, max: 3 }),
  // The first TAB finds nothing, and the scripts are written after it.
  startsEmpty: fc.boolean(),
});

function holdsLetters(text, letters) {
  return new RegExp([...letters].join('.*'), 'i').test(text);
}

/** What the shell would make of the word, with any quote closed. */
const unquoted = (word) => word.replace(/(?<!\\) $/, '').replace(/["'`\\]/g, '');

/** Whether a row holds only names, bodies, and what a shell says of its own menu. */
function isMenuRow(row, scripts) {
  const known = [...Object.values(scripts), ...Object.keys(scripts)].map((text) => text.replace(/\s+/g, ''));
  const rest = known
    .toSorted((a, b) => b.length - a.length)
    .reduce((text, one) => text.replaceAll(one, ''), row.replace(/[\s\\"'`()]|--/g, ''));
  return rest === '' || row.trim() === 'NO RECORDS FOUND';
}

const parts = textOf(['ab', 'ba', 'Ab', 'c', 'a b', 'é', 'a$'], 1, 2);
const pathTrials = fc.record({
  paths: fc.uniqueArray(
    fc.tuple(parts, parts).map(([directory, name]) => `src/${directory}/${name}.test.ts`),
    { minLength: 1, maxLength: 3 },
  ),
  typed: fc.constantFrom('ab', 'ba', 'b', 'Ab', 'c', 'abab', 'é', 'src/a', "'ab", '"c'),
  tabs: fc.integer({ min: 1, max: 3 }),
});

test.each(KEYSTROKE_SHELLS)(
  'in %s a word from inside a path stays, or grows toward a path that holds it',
  async (shell) => {
    const start = 'bun test ';
    const box = sandbox().write({ 'package.json': {} });
    box.tab(['daemon', 'start']);
    const terminal = await Terminal.open(box, shell);
    const holds = fc.asyncProperty(pathTrials, async ({ paths, typed, tabs }) => {
      rmSync(join(box.project, 'src'), { recursive: true, force: true });
      box.write(Object.fromEntries(paths.map((path) => [path, ''])));
      await terminal.reset();
      terminal.type(start + typed + KEYS.tab.repeat(tabs));
      const line = await terminal.line();

      expect(line.startsWith(start)).toBe(true);
      // A TAB after a finished path is about the next word.
      const word = unquoted(line.slice(start.length)).replace(/(?<=\.test\.ts) .*/, '');
      if (word === unquoted(typed)) return;
      expect(holdsLetters(word, unquoted(typed))).toBe(true);
      expect(paths.map((path) => path.toLowerCase().slice(0, word.length))).toContain(word.toLowerCase());
    });
    await fc.assert(holds, { seed: 24, numRuns: Number(process.env.PROPERTY_RUNS ?? 25), endOnFailure: true });
  },
  600_000,
);

test.each(KEYSTROKE_SHELLS)(
  'in %s no TAB loses a typed letter, inserts a description or prints anything but the menu',
  async (shell) => {
    const box = sandbox().write({ 'package.json': {} });
    box.tab(['daemon', 'start']);
    const terminal = await Terminal.open(box, shell);
    const holds = fc.asyncProperty(trials, async ({ scripts, typed, tabs, startsEmpty }) => {
      box.write({ 'package.json': startsEmpty ? {} : { scripts } });
      await terminal.reset();
      terminal.type(START + typed);
      if (startsEmpty) {
        // Any other key would make the shell forget this TAB, so the test waits for the daemon and not for the line.
        const { requests } = await daemonStatus(box);
        terminal.type(KEYS.tab);
        await expect.poll(async () => (await daemonStatus(box)).requests, EVENTUALLY).toBeGreaterThan(requests);
        box.write({ 'package.json': { scripts } });
      }
      terminal.type(KEYS.tab.repeat(tabs));
      const line = await terminal.line();

      expect(line.startsWith(START)).toBe(true);
      const word = unquoted(line.slice(START.length));
      const fitting = Object.keys(scripts).filter((name) => holdsLetters(name, typed));
      if (line !== START + typed) {
        expect(word).not.toBe('');
        expect(holdsLetters(word, typed)).toBe(true);
        expect(fitting.map((name) => name.toLowerCase().slice(0, word.length))).toContain(word.toLowerCase());
      }
      await terminal.expectScreen(line, (menu) => menu.every((row) => isMenuRow(row, scripts)));
    });
    await fc.assert(holds, { seed: 19, numRuns: Number(process.env.PROPERTY_RUNS ?? 40), endOnFailure: true });
  },
  600_000,
);
