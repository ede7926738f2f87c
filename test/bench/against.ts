import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { INSTALLS } from '../support/installing.js';
import { ROOT } from '../support/sandbox.js';
import { disposeAll, openWith, projectBox, SHELLS_AND_POWERSHELL } from './contenders.js';
import { excess, printTable, sample, timeTab, timing } from './measure.js';

const LINES = [
  ['pnpm vitest rel', 'pnpm vitest related'],
  ['pnpm run rele', 'run release'],
];
/** Two shells on one build can differ by a tenth of a millisecond, so each build gets several. */
const SITTINGS = 3;
const ROUNDS = 50;
const WARM_UPS = 5;

/** The `tab` of a commit, built with this checkout's packages. */
function buildOf(revision) {
  const git = (...args) => execFileSync('git', args, { cwd: ROOT, maxBuffer: Infinity });
  const commit = String(git('rev-parse', '--verify', `${revision}^{commit}`)).trim();
  const directory = join(INSTALLS, `build-${commit}`);
  if (!existsSync(join(directory, 'dist/build-id'))) {
    rmSync(directory, { recursive: true, force: true });
    mkdirSync(directory, { recursive: true });
    execFileSync('tar', ['-x', '-C', directory], { input: git('archive', commit) });
    symlinkSync(join(ROOT, 'node_modules'), join(directory, 'node_modules'));
    execFileSync(process.execPath, ['esbuild.config.js'], { cwd: directory });
  }
  return join(directory, 'bin/tab.js');
}

function openBuild(program, shell) {
  const box = projectBox();
  rmSync(join(box.bin, 'tab'));
  symlinkSync(program, join(box.bin, 'tab'));
  box.run('tab', ['daemon', 'start']);
  return openWith(box, shell, box.run('tab', ['init', shell]).stdout);
}

/** Warm TABs of this checkout and of an earlier commit, in turns. */
export async function warmAgainst(revision, shells = SHELLS_AND_POWERSHELL) {
  const builds = { now: join(ROOT, 'bin/tab.js'), earlier: buildOf(revision) };
  const rows = [];
  for (const shell of shells) {
    const samples = LINES.map(() => ({ now: [], earlier: [] }));
    for (let sitting = 0; sitting < SITTINGS; sitting++) {
      const [now, earlier] = [await openBuild(builds.now, shell), await openBuild(builds.earlier, shell)];
      for (const [at, line] of LINES.entries()) {
        const contenders = { now: () => timeTab(now, ...line), earlier: () => timeTab(earlier, ...line) };
        const taken = await sample(contenders, ROUNDS, WARM_UPS);
        for (const name of Object.keys(taken)) samples[at][name].push(...taken[name]);
      }
      disposeAll();
    }
    for (const [at, { now, earlier }] of samples.entries()) {
      rows.push([shell, `\`${LINES[at][0]}\``, timing(now), timing(earlier), excess(now, earlier)]);
    }
  }
  printTable(`Warm TAB against ${revision}`, ['Shell', 'Line', 'Now', revision, 'Difference'], rows);
}
