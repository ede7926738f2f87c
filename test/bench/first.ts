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

/** Waits out whatever a TAB left running. */
async function quiet(box) {
  const isBusy = () => processesOf(box, /node_modules|__line|warm --ahead/).length > 0;
  for (let looks = 0; looks < 3; looks = isBusy() ? 0 : looks + 1) await sleep(50);
}

async function forget(box) {
  await quiet(box);
  box.tab(['cache', 'clear']);
}

function timeRun(box, file, args) {
  const startedAt = performance.now();
  box.run(file, args, { env: { WRANGLER_SEND_METRICS: 'false' } });
  return performance.now() - startedAt;
}

const timeTool = (box, name, args) => timeRun(box, join(box.project, 'node_modules/.bin', name), args);

export async function firstTab() {
  const rows = [];
  for (const { name, own, first, deeper } of TOOLS) {
    const box = projectBox();
    box.tab(['daemon', 'start']);
    const terminal = await openOurs(box, 'zsh');
    const contenders = {
      own: () => forget(box).then(() => timeTool(box, name, own)),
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

const VITEST = ['pnpm vitest rel', 'pnpm vitest related'];
const bareNode = (box) => timeRun(box, process.execPath, ['-e', '0']);
const COLD_TABS = [
  { line: VITEST, cache: 'empty', against: '@bomb.sh/tab' },
  { line: ['pnpm run rele', 'run release'], cache: 'kept', against: '`node -e 0`', time: bareNode },
  { line: VITEST, cache: 'kept', against: '`node -e 0`', time: bareNode },
  { line: ['pnpm vite bu', 'vite build'], cache: 'kept', against: '`node -e 0`', time: bareNode },
  {
    line: ['pnpm wrangler d1 exe', 'd1 execute'],
    cache: 'empty',
    against: "Wrangler's own answer",
    time: (box) => timeTool(box, 'wrangler', ['complete', '--', 'd1', 'exe']),
  },
];

export async function noDaemon() {
  const rows = [];
  for (const { line, cache, against, time } of COLD_TABS) {
    for (const shell of time ? ['zsh'] : SHELLS) {
      const box = projectBox();
      const terminal = await openOurs(box, shell);
      const peer = !time && (await openPeer(against, shell, line[0]));
      const contenders = {
        async ours() {
          box.tab(['daemon', 'stop']);
          if (cache === 'empty') await forget(box);
          const took = await timeTab(terminal, ...line);
          // What this TAB starts must not slow the reference's turn.
          await daemonStatus(box);
          box.tab(['daemon', 'stop']);
          await quiet(box);
          return took;
        },
        reference: () => (peer ? timeTab(peer, ...line) : time(box)),
      };
      const { ours, reference } = await sample(contenders, 2 * ROUNDS, 2);
      rows.push([`\`${line[0]}\``, shell, cache, timing(ours), against, timing(reference), ratio(ours, reference)]);
    }
  }
  printTable('A TAB with no daemon', ['Line', 'Shell', 'Cache', 'tab', 'Reference', 'Its time', 'Ratio'], rows);
}

export async function confinement() {
  const kinds = ['nothing', 'Landlock', 'bubblewrap'];
  const contenders = {};
  for (const kind of kinds) {
    const box = projectBox().confineBy(kind);
    box.tab(['daemon', 'start']);
    const terminal = await openOurs(box, 'zsh');
    let round = 0;
    contenders[kind] = () => {
      const name = `tool${round++}`;
      box.addTool(name, "if (process.argv.includes('--help')) console.log('Options:\\n  --alpha  A\\n  --beta  B');");
      return timeTab(terminal, `pnpm ${name} --al`, '--alpha');
    };
  }
  const samples = await sample(contenders, 2 * ROUNDS, 2);
  printTable(
    'First TAB on a tool that does nothing but print its help (zsh)',
    ['Sandbox', 'First TAB', 'Over none'],
    kinds.map((kind) => [kind, timing(samples[kind]), excess(samples[kind], samples.nothing)]),
  );
}
