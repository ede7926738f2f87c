import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { DEFAULT_SETTINGS } from '../../src/base/settings.js';
import { stopTools } from '../../src/cache/pending.js';
import { findTool } from '../../src/project/bins.js';
import { testConfinement } from '../../src/tools/run/confine/confinement.js';
import { completeTool } from '../../src/values/complete.js';
import { describeTool } from '../../src/values/describe.js';
import { corpus } from '../support/corpus.js';
import { contextIn, sandbox } from '../support/fixtures.js';

export const HELP = `Usage: demo [options] [command]

Options:
  --level <level>  How much to say (choices: "quiet", "loud")
  --force          Skip checks

Commands:
  build            Make it
  serve            Show it
`;

/** The source of a CLI that prints `HELP`. */
export const PRINTS_HELP = `if (args.includes('--help')) console.log(${JSON.stringify(HELP)});`;
export const DECLARED = { tab: { protocol: 'complete' } };
/** In CI, confinement that does not work is a failure. */
export const CAN_CONFINE = Boolean(process.env.CI || (await testConfinement(process.env)).confiner);

const RUN = 'JSON.stringify({ args, cwd: process.cwd(), env: process.env, pid: process.pid })';

/**
 * A sandbox with the means to complete its tools in-process. Unless it is `confined`, it is a machine whose kernel
 * refuses every sandbox, where a tool can log every run. `confined` may also name the sandbox.
 */
export function project({ confined = false } = {}) {
  const box = sandbox();
  box.confineBy(confined === true ? 'bubblewrap' : confined || 'nothing');
  const log = join(box.root, 'runs');
  const logging = `const args = process.argv.slice(2), fs = require('fs');
    const unguarded = (call) => (Object.getPrototypeOf(call) === Function.prototype ? call : Object.getPrototypeOf(call));
    const record = (path, text) => fs.writeSync(unguarded(fs.openSync)(path, 'a'), text);
    ${confined ? '' : `record(${JSON.stringify(log)}, ${RUN} + '\\n');`}`;
  const contextWith = ({ settings, ...rest } = {}) =>
    contextIn(box, { settings: { ...DEFAULT_SETTINGS, waitMs: 30_000, toolMs: 40_000, ...settings }, ...rest });
  onTestFinished(stopTools);

  const helpers = {
    /** `source` has `args` and `fs` in scope, and `record(path, text)`, which appends past the guard inside Node. */
    tool: (name, source, manifest) => box.addTool(name, `${logging}\n${source}`, manifest) && box,
    fixture: (name) => box.linkTool(name, join(corpus('protocols'), 'node_modules/.bin', name)),
    runs: () => (existsSync(log) ? readFileSync(log, 'utf8').trim().split('\n').map(JSON.parse) : []),
    commands: () => helpers.runs().map(({ args }) => args.join(' ')),
    describe: (name, overrides) => describeTool(findTool(name, box.project), contextWith(overrides)),
    /** A line that ends in a space completes a new word. */
    async ask(line, overrides) {
      const [name, ...words] = line.split(' ');
      const context = contextWith(overrides);
      const answer = await completeTool(findTool(name, context.cwd), words, context);
      return { ...answer, values: answer.candidates.map(({ value }) => value), notes: context.notes.join('\n') };
    },
    offered: async (line, overrides) => (await helpers.ask(line, overrides)).values,
  };
  return Object.assign(box, helpers);
}

/** Moves the calendar on, and leaves timers alone. */
export function later(ms) {
  vi.setSystemTime(Date.now() + ms);
  onTestFinished(() => void vi.useRealTimers());
}

export function eventually(check) {
  return vi.waitFor(check, { timeout: 30_000, interval: 25 });
}
