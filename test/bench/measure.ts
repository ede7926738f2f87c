import { setTimeout as sleep } from 'node:timers/promises';
import { askAnswer } from '../../src/daemon/client.js';
import { runtimeOf } from '../../src/daemon/runtime.js';
import { daemonStatus } from '../support/processes.js';
import { KEYS } from '../support/terminal.js';

/** Milliseconds from the key press to the output that makes the screen right. A wrong answer throws. */
export async function timeTab(terminal, typed, expected, keys = KEYS.tab) {
  await terminal.reset();
  terminal.type(typed);
  await terminal.line();
  // A person's TAB finds the shell and the daemon asleep.
  await sleep(25);
  const isRight = typeof expected === 'string' ? expected : () => expected.test(terminal.screen());
  const shown = terminal.waitFor(isRight, 10_000);
  const pressedAt = performance.now();
  terminal.type(keys);
  return (await shown) - pressedAt;
}

/** Milliseconds for one request at the daemon's socket. */
export async function timeRequest(box, words, expected) {
  const startedAt = performance.now();
  const answer = await askAnswer(runtimeOf(box.env), words, box.cwd ?? box.project, box.env);
  if (!answer?.candidates.some(({ value }) => value === expected)) throw new Error(`No ${expected} for ${words}`);
  return performance.now() - startedAt;
}

/** The daemon's resident memory. */
export const mebibytes = async (box) => (await daemonStatus(box)).memoryBytes / 2 ** 20;

/** Takes the contenders in turns, so that a change in the machine's load falls on all alike. */
export async function sample(contenders, rounds, warmUps = 0) {
  const samples = Object.fromEntries(Object.keys(contenders).map((name) => [name, []]));
  for (let round = -warmUps; round < rounds; round++) {
    for (const [name, measure] of Object.entries(contenders)) {
      const took = await measure();
      if (round >= 0) samples[name].push(took);
    }
  }
  return samples;
}

function percentile(samples, fraction) {
  return samples.toSorted((a, b) => a - b)[Math.ceil(fraction * samples.length) - 1];
}

export const median = (samples) => percentile(samples, 0.5);

export const figure = (value) => value.toFixed(Math.abs(value) < 20 ? 1 : 0);

/** `median (p95)`, or a dash for a contender that does not exist. */
export const timing = (samples) =>
  samples ? `${figure(median(samples))} (${figure(percentile(samples, 0.95))})` : '-';

export const ratio = (slower, faster) => `${figure(median(slower) / median(faster))}×`;

export const excess = (ours, base) => `+${figure(median(ours) - median(base))}`.replace('+-', '-');

export function printTable(title, header, rows) {
  const lines = [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`);
  console.log(`\n### ${title}\n\n${lines.join('\n')}`);
}
