// What a large project costs its own TABs, other shells' TABs, and the daemon's memory.
import { setTimeout as sleep } from 'node:timers/promises';
import { emptyBox, openOurs, projectBox } from './contenders.js';
import { figure, mebibytes, printTable, ratio, sample, timeRequest, timeTab, timing } from './measure.js';

const ROUNDS = 5;
const WORKSPACE = { 'package.json': {}, 'pnpm-workspace.yaml': 'packages: [packages/*]' };

const each = (count, entry) => Object.fromEntries(Array.from({ length: count }, (_, index) => entry(index)));
const members = (count) => each(count, (n) => [`packages/p${n}/package.json`, { name: `p${n}`, scripts: { a: 'b' } }]);

/** Writes a project into a directory of the sandbox, and gives the place to ask in. */
function projectAt(box, directory, files) {
  box.write(Object.fromEntries(Object.entries(files).map(([name, content]) => [`${directory}/${name}`, content])));
  return { env: box.env, cwd: `${box.project}/${directory}` };
}

const KINDS = {
  'Tools, with no `.bin`': {
    files: (count) => ({
      'package.json': { packageManager: 'yarn@4.0.0', dependencies: each(count, (n) => [`t${n}`, '1']) },
      ...each(count, (n) => [`node_modules/t${n}/package.json`, { name: `t${n}`, bin: 'cli.js' }]),
      ...each(count, (n) => [`node_modules/t${n}/cli.js`, '#!/usr/bin/env node']),
    }),
    line: [['yarn', 'run', 't'], 't0'],
  },
  Packages: { files: (count) => ({ ...WORKSPACE, ...members(count) }), line: [['pnpm', '--filter', ''], 'p0'] },
  Scripts: {
    files: (count) => ({ 'package.json': { scripts: each(count, (n) => [`s${n}`, `vite --port ${n}`]) } }),
    line: [['pnpm', 'run', ''], 's0'],
  },
  'Test files': {
    files: (count) => ({ 'package.json': {}, ...each(count, (n) => [`src/d${n % (count / 10)}/t${n}.test.ts`, '']) }),
    line: [['bun', 'test', 'src/d0/t0'], 'src/d0/t0.test.ts'],
  },
};

export async function growth() {
  const rows = [];
  for (const [kind, { files, line }] of Object.entries(KINDS)) {
    const box = emptyBox();
    box.tab(['daemon', 'start']);
    let copies = 0;
    const first = (count) => () => timeRequest(projectAt(box, `copy-${copies++}`, files(count)), ...line);
    const { small, large } = await sample({ small: first(200), large: first(2000) }, ROUNDS, 1);
    rows.push([kind, timing(small), timing(large), ratio(large, small)]);
  }
  printTable('First request in a project, at the socket', ['Of', '200', '2,000', 'Ratio'], rows);
}

export async function neighbour() {
  const box = emptyBox();
  const small = projectAt(box, 'small', { 'package.json': { scripts: { release: 'true' } } });
  const huge = projectAt(box, 'huge', { ...WORKSPACE, 'pnpm-workspace.yaml': "packages: ['**']", ...members(10_000) });
  const waits = [];
  const walks = [];
  for (let round = 0; round < ROUNDS; round++) {
    box.tab(['daemon', 'stop']);
    box.tab(['daemon', 'start']);
    const ask = () => timeRequest(small, ['pnpm', 'run', 'r'], 'release');
    await ask();
    const walking = timeRequest(huge, ['pnpm', '--filter', 'p0'], 'p0').then((took) => walks.push(took));
    while (walks.length === round) waits.push(await sleep(5).then(ask));
    await walking;
  }
  printTable(
    'A request in a small project, while the daemon first reads a monorepo of 10,000 packages',
    ['The monorepo', 'The small project', 'Its longest wait'],
    [[timing(walks), timing(waits), figure(Math.max(...waits))]],
  );
}

export async function manyMonorepos() {
  const box = emptyBox();
  box.tab(['daemon', 'start']);
  let peak = 0;
  for (let count = 0; count < 60; count++) {
    const place = projectAt(box, `repo-${count}`, { ...WORKSPACE, ...members(1000) });
    await timeRequest(place, ['pnpm', '--filter', ''], 'p0');
    await timeRequest(place, ['pnpm', '-r', 'run', ''], 'a');
    peak = Math.max(peak, await mebibytes(box));
  }
  printTable('Daemon: sixty monorepos of 1,000 packages', ['MiB at most'], [[figure(peak)]]);
}

export async function testDirectory() {
  const box = projectBox().write(each(2000, (n) => [`src/d${n % 100}/t${n}.test.ts`, '']));
  box.tab(['daemon', 'start']);
  const ask = (n) => timeRequest(box, ['pnpm', 'vitest', 'run', `src/d${n}/`], `src/d${n}/t${n}.test.ts`);
  let next = 0;
  const { warm, first } = await sample({ warm: () => ask(0), first: () => ask(++next) }, 50, 3);
  printTable(
    'A directory of tests, at the socket',
    ['Typed before', 'Typed for the first time', 'Ratio'],
    [[timing(warm), timing(first), ratio(first, warm)]],
  );
}

export async function manyTests() {
  const source = (n) =>
    `describe('suite ${n}', () => {\n${`  it('does thing ${n}', () => expect(1).toBe(1));\n`.repeat(20)}});`;
  const box = projectBox().write(each(5000, (n) => [`src/d${n % 250}/t${n}.test.ts`, source(n)]));
  box.write({
    'vitest.config.ts': "export default { test: { include: ['src/**/*.test.ts'] } };",
    'src/billing/a.test.ts': "it('zooms')",
  });
  box.tab(['daemon', 'start']);
  const terminal = await openOurs(box, 'zsh');
  const contenders = {
    "A script's name": () => timeTab(terminal, 'pnpm run rele', 'run release'),
    "A test's name": () => timeTab(terminal, 'pnpm vitest run -t zoo', 'zooms'),
    'A test file': () => timeTab(terminal, 'pnpm vitest run src/bi', 'billing/a.test.ts'),
    'A word of its path': () => timeTab(terminal, 'pnpm vitest run bill', 'billing/a.test.ts'),
    'The same through a script': () => timeTab(terminal, 'pnpm test bill', 'billing/a.test.ts'),
  };
  const first = await sample(contenders, 1);
  const warm = await sample(contenders, 60, 10);
  const rows = Object.keys(contenders).map((name) => [
    name,
    figure(first[name][0]),
    timing(warm[name]),
    ratio(warm[name], warm["A script's name"]),
  ]);
  printTable('Among 5,000 test files (zsh)', ['Word', 'First TAB', 'Warm TAB', 'Ratio'], rows);
}
