import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { warmAgainst } from './against.js';
import { readingAhead } from './ahead.js';
import { growth, manyMonorepos, manyTests, neighbour, testDirectory } from './bounds.js';
import { disposeAll } from './contenders.js';
import { confinement, firstTab, noDaemon } from './first.js';
import { library } from './library.js';
import { daemonFootprint, monorepos } from './scale.js';
import { shellStart } from './shell-start.js';
import { values } from './values.js';
import { packageNames, scriptNames, warmTool } from './warm.js';

const CASES = {
  warmTool,
  scriptNames,
  packageNames,
  values,
  firstTab,
  readingAhead,
  noDaemon,
  confinement,
  testDirectory,
  manyTests,
  shellStart,
  monorepos,
  growth,
  neighbour,
  manyMonorepos,
  daemonFootprint,
  library,
};

const { values: flags, positionals } = parseArgs({
  options: { against: { type: 'string' }, shell: { type: 'string', multiple: true } },
  allowPositionals: true,
});
const chosen = positionals.length > 0 || flags.against ? positionals : Object.keys(CASES);
const unknown = chosen.find((name) => !Object.hasOwn(CASES, name));
if (unknown) throw new Error(`Unknown case "${unknown}". Choose from: ${Object.keys(CASES).join(', ')}`);

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}. Times are median (p95) in ms.`);
const runs = chosen.map((name) => CASES[name]);
if (flags.against) runs.push(() => warmAgainst(flags.against, flags.shell));
for (const run of runs) {
  try {
    await run();
  } finally {
    disposeAll();
  }
}
