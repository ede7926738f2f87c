import { SHELL_DRIVERS } from '../support/terminal.js';
import {
  fixedList,
  openOurs,
  openPeer,
  openWith,
  PEERS,
  projectBox,
  SHELLS,
  SHELLS_AND_POWERSHELL,
} from './contenders.js';
import { excess, median, printTable, ratio, sample, timeTab, timing } from './measure.js';

const QUICK_ROUNDS = 100;
const PEER_ROUNDS = 7;
const WARM_UPS = 3;

/** `others` take their turns between the two, so that all meet the machine at the same speed. */
async function oursAndFloor(shell, typed, expected, words, others = {}) {
  const box = projectBox();
  box.tab(['daemon', 'start']);
  const [ours, floor] = [await openOurs(box, shell), await openWith(projectBox(), shell, fixedList(shell, words))];
  const contenders = { ours: () => timeTab(ours, typed, expected), floor: () => timeTab(floor, typed, expected) };
  return sample({ ...contenders, ...others }, QUICK_ROUNDS, WARM_UPS);
}

async function peer(name, shell, typed, expected) {
  const terminal = await openPeer(name, shell, typed);
  return (await sample({ peer: () => timeTab(terminal, typed, expected) }, PEER_ROUNDS, 1)).peer;
}

export async function warmTool() {
  const line = ['pnpm vitest rel', 'pnpm vitest related'];
  const rows = [];
  for (const shell of SHELLS_AND_POWERSHELL) {
    const words = ['run', 'related', 'watch', 'dev', 'bench', 'init', 'list'];
    const terminal = await openPeer('@bomb.sh/tab', shell, line[0]);
    const { ours, floor, theirs } = await oursAndFloor(shell, ...line, words, {
      theirs: () => timeTab(terminal, ...line),
    });
    rows.push([shell, ...[ours, floor, theirs].map(timing), ratio(theirs, ours), excess(ours, floor)]);
  }
  printTable(
    `Warm TAB: \`${line[0]}\``,
    ['Shell', 'tab', 'Floor', '@bomb.sh/tab', 'Faster by', 'Over the floor'],
    rows,
  );
}

export async function scriptNames() {
  const rows = [];
  for (const shell of SHELLS) {
    const { ours, floor } = await oursAndFloor(shell, 'pnpm run rele', 'run release', [
      'dev',
      'build',
      'test',
      'lint',
      'release',
    ]);
    const peers = [];
    for (const name of Object.keys(PEERS)) {
      const launcher = name === '@bomb.sh/tab' ? 'pnpm' : name;
      peers.push(await peer(name, shell, `${launcher} run rele`, 'run release').catch(() => undefined));
    }
    const [best] = peers.filter(Boolean).toSorted((a, b) => median(a) - median(b));
    const cells = [ours, floor, ...peers].map((samples) => (samples ? timing(samples) : 'wrong answer'));
    rows.push([shell, ...cells, ratio(best, ours)]);
  }
  printTable(
    'Script names: `pnpm run rele`',
    ['Shell', 'tab', 'Floor', ...Object.keys(PEERS), 'Ahead of the best by'],
    rows,
  );
}

export async function packageNames() {
  const rows = [];
  for (const shell of SHELLS) {
    const box = projectBox();
    box.tab(['daemon', 'start']);
    const terminal = await openOurs(box, shell);
    const contenders = {
      script: () => timeTab(terminal, 'pnpm run rele', 'run release'),
      one: () => timeTab(terminal, 'pnpm add react-router-do', 'react-router-dom'),
      menu: () => timeTab(terminal, 'pnpm add rea', 'react-dom', SHELL_DRIVERS[shell].listKeys),
      scriptMenu: () => timeTab(terminal, 'pnpm run ', 'release', SHELL_DRIVERS[shell].listKeys),
    };
    const { script, one, menu, scriptMenu } = await sample(contenders, QUICK_ROUNDS / 2, WARM_UPS);
    rows.push([
      shell,
      timing(script),
      timing(one),
      ratio(one, script),
      timing(scriptMenu),
      timing(menu),
      ratio(menu, scriptMenu),
    ]);
  }
  printTable(
    'Package names',
    ['Shell', '`run rele`', '`add react-router-do`', 'Slower by', 'Menu of `run`', 'Menu of `add rea`', 'Slower by'],
    rows,
  );
}
