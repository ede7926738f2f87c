import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { corpus } from '../support/corpus.js';
import { installedBy, INSTALLERS } from '../support/installers.js';
import { installingEnvironment } from '../support/installing.js';
import { Sandbox } from '../support/sandbox.js';
import { watchFiles } from './changes.js';
import { PATIENT } from './patient.js';
import { printResults } from './table.js';

/** The share of each corpus's cases that must pass. */
const BARS = {
  popular: 1,
  protocols: 1,
  wider: 0.9,
  longtail: 0.9,
  unseen: 0.9,
  assorted: 0.95,
  round1: 0.95,
  round2: 0.95,
  round3: 0.95,
};
/** Under HOME: our cache, and the one file that Wrangler writes on any start, even to answer its own protocol. */
const MAY_CHANGE = ['.cache/tab', '.config/.wrangler/metrics.json'];
/** A TAB that took this long gave up waiting, and the tool's answer is there for a later one. */
const GAVE_UP_MS = 2900;
const MAX_TABS = 4;
/** pnpm has a command of this name, which wins over the tool. */
const NEEDS_NPX = ['pkg'];

export const CORPORA = Object.keys(BARS);

/** With no `installer`, the project links to the corpus as npm installs it for all the tests. */
export function runCorpus(name, cases, { installer, node24, confinement = 'bubblewrap', patient }) {
  console.log(`\n${name}: installing, unless it is installed already`);
  const installed = installer ? installedBy(installer, name) : corpus(name);
  const { release, launcher = 'pnpm' } = INSTALLERS[installer] ?? {};
  const box = new Sandbox({ releases: [release, node24 && 'node24'].filter(Boolean) }).confineBy(confinement);
  try {
    if (installer) box.project = installed;
    else linkProject(box, installed);
    addSources(box);
    if (patient) box.write({ [join(box.home, '.config/tab/config.json')]: PATIENT });
    const changedFiles = watchFiles(
      [box.project, installed, box.home],
      MAY_CHANGE.map((path) => join(box.home, path)),
    );
    const launcherFor = ([tool]) => (launcher === 'npm' || NEEDS_NPX.includes(tool) ? 'npx' : launcher);
    const results = cases.map((one) => runCase(box, launcherFor(one.words), one));
    box.tab(['daemon', 'stop']);
    const changed = changedFiles();
    const excused = installer === 'yarn4-pnp' ? casesThatYarnCannotRun(box, results) : [];
    const needed = Math.ceil(BARS[name] * (cases.length - excused.length) - 1e-9);
    printResults(name, results, needed, changed);
    return results.filter(({ passed }) => passed).length >= needed && changed.length === 0;
  } finally {
    box.dispose();
  }
}

/** The failed cases of each tool that real Yarn cannot start either, provided that `tab explain` says so. */
function casesThatYarnCannotRun(box, results) {
  const failed = results.filter(({ passed }) => !passed);
  const tools = [...new Set(failed.map(({ words }) => words[0]))].filter((tool) => {
    const failsInYarn = box.run('yarn', [tool, '--help'], { env: { HOME: installingEnvironment().HOME } }).status > 0;
    const isExplained = box.tab(['explain', `yarn ${tool} --`]).stdout.includes("under Plug'n'Play");
    if (failsInYarn)
      console.log(`\`yarn ${tool} --help\` fails, and tab explain ${isExplained ? 'says' : 'does not say'} so.`);
    return failsInYarn && isExplained;
  });
  return failed.filter(({ words }) => tools.includes(words[0]));
}

function linkProject(box, installed) {
  box.write({ 'package.json': readFileSync(join(installed, 'package.json')) });
  box.run('ln', ['-s', join(installed, 'node_modules'), 'node_modules']);
}

function addSources(box) {
  box.write({ 'src/index.js': 'export {};\n', '.gitignore': 'node_modules\n.yarn\n.pnp.*\n' });
  box.run('git', ['init', '--quiet']);
  box.run('git', ['add', '.']);
}

/** `expect` is part of the right answer, and `reject` is no part of it. */
function runCase(box, launcher, { words, expect = [], reject = [] }) {
  for (let tabs = 1; ; tabs++) {
    const started = performance.now();
    const offered = box.values([launcher, ...words]);
    const gaveUp = performance.now() - started > GAVE_UP_MS;
    const missing = expect.filter((value) => !offered.includes(value));
    const wrong = reject.filter((value) => offered.includes(value));
    const passed = missing.length + wrong.length === 0;
    if (passed || !gaveUp || tabs === MAX_TABS) return { words, passed, missing, wrong, tabs };
  }
}
