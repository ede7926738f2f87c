// Runs the cases of the corpora through the built product: `npm run ecosystem [-- <corpus or tool>...]`.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { corpus } from '../support/corpus.js';
import { Sandbox } from '../support/sandbox.js';
import { casesOf } from './cases.js';
import { watchFiles } from './changes.js';
import { printResults } from './table.js';

/** The share of each corpus's cases that must pass. */
const BARS = { popular: 104 / 107, protocols: 1, wider: 0.9, longtail: 0.9 };
/** The others take gigabytes to install. */
const BY_DEFAULT = ['popular', 'protocols'];
/** Under HOME: our cache, and the one file that Wrangler writes on any start, even to answer its own protocol. */
const MAY_CHANGE = ['.cache/tab', '.config/.wrangler/metrics.json'];
/** A TAB that took this long gave up waiting, and the tool's answer is there for a later one. */
const GAVE_UP_MS = 2900;
const MAX_TABS = 4;

const named = process.argv.length > 2 ? process.argv.slice(2) : BY_DEFAULT;
const all = Object.keys(BARS).flatMap((name) => casesOf(name).map((one) => ({ ...one, names: [name, one.words[0]] })));
const unknown = named.filter((name) => !all.some(({ names }) => names.includes(name)));
if (unknown.length > 0) {
  console.error(`No corpus or tool is named ${unknown.join(' or ')}. The corpora: ${Object.keys(BARS).join(', ')}.`);
  process.exit(2);
}
const selected = all.filter(({ names }) => names.some((name) => named.includes(name)));
for (const name of Object.keys(BARS)) {
  const cases = selected.filter(({ names }) => names[0] === name);
  if (cases.length > 0 && !runCorpus(name, cases)) process.exitCode = 1;
}

function runCorpus(name, cases) {
  console.log(`\n${name}: installing, unless it is installed already`);
  const installed = corpus(name);
  const box = new Sandbox();
  try {
    makeProject(box, installed);
    const changedFiles = watchFiles(
      [box.project, installed, box.home],
      MAY_CHANGE.map((path) => join(box.home, path)),
    );
    const results = cases.map((one) => runCase(box, one));
    box.tab(['daemon', 'stop']);
    const changed = changedFiles();
    const needed = Math.ceil(BARS[name] * cases.length - 1e-9);
    printResults(name, results, needed, changed);
    return results.filter(({ passed }) => passed).length >= needed && changed.length === 0;
  } finally {
    box.dispose();
  }
}

function makeProject(box, installed) {
  box.write({
    'package.json': readFileSync(join(installed, 'package.json')),
    'src/index.js': 'export {};\n',
    '.gitignore': 'node_modules\n',
  });
  box.run('ln', ['-s', join(installed, 'node_modules'), 'node_modules']);
  box.run('git', ['init', '--quiet']);
  box.run('git', ['add', '.']);
}

/** `expect` is part of the right answer, and `reject` is no part of it. */
function runCase(box, { words, expect = [], reject = [] }) {
  for (let tabs = 1; ; tabs++) {
    const started = performance.now();
    const offered = box.values(['pnpm', ...words]);
    const gaveUp = performance.now() - started > GAVE_UP_MS;
    const missing = expect.filter((value) => !offered.includes(value));
    const wrong = reject.filter((value) => offered.includes(value));
    const passed = missing.length + wrong.length === 0;
    if (passed || !gaveUp || tabs === MAX_TABS) return { words, passed, missing, wrong, tabs };
  }
}
