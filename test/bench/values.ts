import { openOurs, projectBox, SHELLS } from './contenders.js';
import { printTable, ratio, sample, timeTab, timing } from './measure.js';

const ROUNDS = 100;
const WARM_UPS = 3;

const FILES = {
  '.env.staging': '',
  'src/sum.test.ts': '',
  'vitest.config.ts': "export default defineConfig({ test: { projects: [{ test: { name: 'integration' } }] } });\n",
  '.github/workflows/ci.yml': 'jobs:\n  pages:\n    steps:\n      - run: pnpm vite build --outDir website\n',
};

/** Each value beside a flag of the same tool. */
const LINES = [
  ['a config', ['pnpm vitest run --proj', '--project'], ['pnpm vitest run --project int', 'integration']],
  ['test files', ['pnpm vitest run --proj', '--project'], ['pnpm vitest run src/su', 'src/sum.test.ts']],
  ['file names', ['pnpm vite build --outD', '--outDir'], ['pnpm vite build --mode sta', 'staging']],
  ['a workflow', ['pnpm vite build --outD', '--outDir'], ['pnpm vite build --outDir web', 'website']],
];

export async function values() {
  const rows = [];
  for (const shell of SHELLS) {
    const box = projectBox().write(FILES);
    box.tab(['daemon', 'start']);
    const terminal = await openOurs(box, shell);
    for (const [source, ofFlag, ofValue] of LINES) {
      const contenders = { flag: () => timeTab(terminal, ...ofFlag), value: () => timeTab(terminal, ...ofValue) };
      const { flag, value } = await sample(contenders, ROUNDS, WARM_UPS);
      rows.push([shell, source, timing(flag), timing(value), ratio(value, flag)]);
    }
  }
  printTable('Warm TAB on a value', ['Shell', 'Value from', 'On a flag', 'On the value', 'Ratio'], rows);
}
