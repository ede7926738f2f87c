import { cpus } from 'node:os';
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

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(CASES);
const unknown = chosen.find((name) => !Object.hasOwn(CASES, name));
if (unknown) throw new Error(`Unknown case "${unknown}". Choose from: ${Object.keys(CASES).join(', ')}`);

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}. Times are median (p95) in ms.`);
for (const name of chosen) {
  try {
    await CASES[name]();
  } finally {
    disposeAll();
  }
}
