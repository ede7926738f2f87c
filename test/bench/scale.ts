import { SHELL_DRIVERS } from '../support/terminal.js';
import { emptyBox, fixedList, openWith, projectBox, SHELLS } from './contenders.js';
import { IDLE_MS, idleCpuMs } from './idle.js';
import { figure, mebibytes, printTable, ratio, sample, timeRequest, timeTab, timing } from './measure.js';

// Each shell asks before it lists this many, and the question ends the measurement.
const ASKS_FIRST = { zsh: 'LISTMAX=100', bash: "bind 'set completion-query-items 100'", fish: '' };

function monorepo(size) {
  // No common prefix, so that the shell has every candidate to list.
  const names = Array.from({ length: size }, (_, index) => `${'abcdefghij'[index % 10]}-package-${index}`);
  const box = emptyBox().write({ 'package.json': {}, 'pnpm-workspace.yaml': 'packages:\n  - packages/*\n' });
  for (const name of names) box.write({ [`packages/${name}/package.json`]: { name, scripts: { build: 'tsc' } } });
  for (let index = 0; index < size * 0.4; index++) box.addTool(`tool-${index}`, '');
  return { box, names };
}

async function timeList(terminal, shell, size) {
  const listed = shell === 'fish' ? /more rows/ : new RegExp(`all ${size} possibilities`);
  const took = await timeTab(terminal, 'pnpm --filter ', listed, SHELL_DRIVERS[shell].listKeys);
  terminal.type('n');
  return took;
}

export async function monorepos() {
  const [lists, growth] = [[], []];
  for (const size of [500, 5000]) {
    const { box, names } = monorepo(size);
    box.tab(['daemon', 'start']);
    const atStart = await mebibytes(box);
    const firstRead = await timeRequest(box, ['pnpm', '--filter', ''], names[0]);
    const { tools } = await sample({ tools: () => timeRequest(box, ['pnpm', 'exec', ''], 'tool-0') }, 15, 1);
    growth.push([size, size * 0.4, figure(firstRead), timing(tools), figure((await mebibytes(box)) - atStart)]);
    for (const shell of SHELLS) {
      const open = (setup) => openWith(box, shell, `${setup}\n${ASKS_FIRST[shell]}`);
      const terminals = [await open(box.setUpText(shell)), await open(fixedList(shell, names))];
      const contenders = {
        ours: () => timeList(terminals[0], shell, size),
        floor: () => timeList(terminals[1], shell, size),
      };
      const { ours, floor } = await sample(contenders, 15, 2);
      lists.push([size, shell, timing(ours), timing(floor), ratio(ours, floor)]);
    }
  }
  printTable('Monorepo: warm `pnpm --filter <TAB>`', ['Packages', 'Shell', 'tab', 'Fixed list', 'Slower by'], lists);
  printTable(
    'Monorepo: growth, at the socket',
    ['Packages', 'Bins', 'First `--filter`', 'Warm `exec`', 'MiB added'],
    growth,
  );
}

export async function daemonFootprint() {
  const box = projectBox();
  const directories = Array.from({ length: 100 }, (_, index) => `app-${index}`);
  for (const directory of directories) {
    box.write({ [`${directory}/package.json`]: { scripts: { release: 'true' }, dependencies: { left: '1' } } });
    box.addTool('tool', `console.log('start\\nstop\\n:4');`, { tab: { protocol: 'complete' } }, directory);
  }
  const lines = [
    [['pnpm', ''], 'release'],
    [['pnpm', 'tool', ''], 'start'],
    [['npm', 'uninstall', ''], 'left'],
    [['yarn', 'run', 'r'], 'release'],
    [['bun', 'install', '--'], '--frozen-lockfile'],
    [['pnpm', 'vite', 'b'], 'build'],
    [['npx', 'vitest', 'r'], 'run'],
    [['pnpm', 'add', 'rea'], 'react'],
    [['npm', 'install', 'react@'], 'react@latest'],
  ];
  box.tab(['daemon', 'start']);
  const atStart = await mebibytes(box);
  for (let count = 0; count < 10_000; count++) {
    await timeRequest(
      { env: box.env, cwd: `${box.project}/${directories[count % 100]}` },
      ...lines[count % lines.length],
    );
  }
  const [after, idleMs] = [await mebibytes(box), await idleCpuMs(box)];
  printTable(
    'Daemon: 10,000 requests over 100 projects',
    ['MiB at start', 'MiB after', `CPU ms in ${IDLE_MS / 1000} idle seconds`],
    [[figure(atStart), figure(after), idleMs]],
  );
}
