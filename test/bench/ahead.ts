import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { corpus } from '../support/corpus.js';
import { processesOf } from '../support/processes.js';
import { emptyBox, openOurs } from './contenders.js';
import { IDLE_MS, idleCpuMs } from './idle.js';
import { excess, printTable, ratio, timeTab, timing } from './measure.js';

const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 5);
const HALF_A_MINUTE_MS = 30_000;

const TOOLS = [
  { name: 'vite', dependency: 'vite', typed: 'bu', expected: 'build' },
  { name: 'eslint', dependency: 'eslint', typed: '--max-w', expected: '--max-warnings' },
  { name: 'prettier', dependency: 'prettier', typed: '--wri', expected: '--write' },
  { name: 'tsc', dependency: 'typescript', typed: '--noEmitOnE', expected: '--noEmitOnError' },
  { name: 'jest', dependency: 'jest', typed: '--passW', expected: '--passWithNoTests' },
  { name: 'next', dependency: 'next', typed: 'bu', expected: 'build' },
];
/** A script that runs no tool, so that only reading ahead can have warmed them. */
const SCRIPT_TAB = ['pnpm run rele', 'run release'];

export async function readingAhead() {
  const devDependencies = Object.fromEntries(TOOLS.map(({ dependency }) => [dependency, '*']));
  const box = emptyBox().write({ 'package.json': { name: 'app', scripts: { release: 'true' }, devDependencies } });
  symlinkSync(join(corpus('popular'), 'node_modules'), join(box.project, 'node_modules'));
  const terminal = await openOurs(box, 'zsh');
  const samples = Object.fromEntries(TOOLS.map(({ name }) => [name, { own: [], first: [] }]));
  const [during, after] = [[], []];

  for (let round = 0; round < ROUNDS; round++) {
    box.tab(['daemon', 'stop']);
    box.tab(['cache', 'clear']);
    await timeTab(terminal, ...SCRIPT_TAB);
    const due = performance.now() + HALF_A_MINUTE_MS;
    const isReading = () => processesOf(box, /warm --ahead/).length > 0;
    while (!isReading() && performance.now() < due) await sleep(50);
    while (isReading() && performance.now() < due) during.push(await timeTab(terminal, ...SCRIPT_TAB));
    await sleep(due - performance.now());
    // Each tool has its turn as the very first, which also pays for the daemon's cold code.
    for (const { name, typed, expected } of TOOLS.map((_, index) => TOOLS[(index + round) % TOOLS.length])) {
      samples[name].first.push(await timeTab(terminal, `pnpm ${name} ${typed}`, `${name} ${expected}`));
    }
    while (after.length < during.length) after.push(await timeTab(terminal, ...SCRIPT_TAB));
    for (const { name } of TOOLS) {
      const startedAt = performance.now();
      box.run(join(box.project, 'node_modules/.bin', name), ['--help']);
      samples[name].own.push(performance.now() - startedAt);
    }
  }

  printTable(
    'First TAB on a tool, half a minute after a TAB on a script name (zsh)',
    ['Tool', "The tool's own `--help`", 'First TAB', 'Faster by'],
    Object.entries(samples).map(([name, { own, first }]) => [name, timing(own), timing(first), ratio(own, first)]),
  );
  if (during.length === 0) throw new Error('Nothing was read ahead. Is bubblewrap installed? See tab doctor.');
  const idleMs = await idleCpuMs(box);
  printTable(
    'A warm TAB while reading ahead (zsh)',
    ['While reading', 'Afterwards', 'Slower by', `Daemon's CPU ms in ${IDLE_MS / 1000} idle seconds`],
    [[timing(during), timing(after), excess(during, after), idleMs]],
  );
}
