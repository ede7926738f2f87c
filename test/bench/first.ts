import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { daemonStatus, processesOf } from '../support/processes.js';
import { openOurs, openPeer, projectBox, SHELLS } from './contenders.js';
import { excess, printTable, ratio, sample, timeTab, timing } from './measure.js';

const ROUNDS = 15;
/** About how long it takes to read a menu and type the next word. */
const TYPING_MS = 1500;

const TOOLS = [
  { name: 'vitest', own: ['complete', '--', ''], first: ['ru', 'run'], deeper: ['run --passW', '--passWithNoTests'] },
  { name: 'vite', own: ['--help'], first: ['bu', 'build'], deeper: ['build --minif', '--minify'] },
  { name: 'wrangler', own: ['complete', '--', ''], first: ['whoa', 'whoami'], deeper: ['whoami --acc', '--account'] },
];

/** Waits out whatever was being fetched ahead, then forgets it. */
async function forget(box) {
  for (let quiet = 0; quiet < 3; quiet = processesOf(box, /node_modules/).length > 0 ? 0 : quiet + 1) await sleep(50);
  box.tab(['cache', 'clear']);
}

export async function firstTab() {
  const rows = [];
  for (const { name, own, first, deeper } of TOOLS) {
    const box = projectBox();
    box.tab(['daemon', 'start']);
    const terminal = await openOurs(box, 'zsh');
    const contenders = {
      async own() {
        await forget(box);
        const startedAt = performance.now();
        box.run(join(box.project, 'node_modules/.bin', name), own, { env: { WRANGLER_SEND_METRICS: 'false' } });
        return performance.now() - startedAt;
      },
      first: () => timeTab(terminal, `pnpm ${name} ${first[0]}`, `${name} ${first[1]}`),
      deeper: () => sleep(TYPING_MS).then(() => timeTab(terminal, `pnpm ${name} ${deeper[0]}`, deeper[1])),
    };
    const samples = await sample(contenders, ROUNDS, 1);
    rows.push([
      name,
      timing(samples.own),
      timing(samples.first),
      excess(samples.first, samples.own),
      timing(samples.deeper),
    ]);
  }
  const header = ['Tool', "The tool's own answer", 'First TAB', 'Over the tool', `One deeper, ${TYPING_MS} ms later`];
  printTable('First TAB on a tool that was not read ahead, daemon up (zsh)', header, rows);
}

export async function noDaemon() {
  const line = ['pnpm vitest rel', 'pnpm vitest related'];
  const rows = [];
  for (const shell of SHELLS) {
    const box = projectBox();
    const [terminal, peer] = [await openOurs(box, shell), await openPeer('@bomb.sh/tab', shell, line[0])];
    const contenders = {
      async ours() {
        box.tab(['daemon', 'stop']);
        await forget(box);
        const took = await timeTab(terminal, ...line);
        // The daemon that this TAB starts must not slow the peer's turn.
        await daemonStatus(box);
        return took;
      },
      theirs: () => timeTab(peer, ...line),
    };
    const { ours, theirs } = await sample(contenders, ROUNDS, 1);
    rows.push([shell, timing(ours), timing(theirs), ratio(theirs, ours)]);
  }
  printTable(
    `First TAB with no daemon and no cache: \`${line[0]}\``,
    ['Shell', 'tab', '@bomb.sh/tab', 'Faster by'],
    rows,
  );
}
