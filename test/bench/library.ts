import { addCli, corpusProgram, THEIRS, valuesIn } from '../library/project.js';
import { emptyBox } from './contenders.js';
import { excess, printTable, sample, timing } from './measure.js';

const ROUNDS = 100;
const REQUEST = ['complete', '--', 'deploy', '--env', 'st'];

function timeRun(box, path) {
  const startedAt = performance.now();
  const { stdout } = box.run(process.execPath, [path, ...REQUEST]);
  const took = performance.now() - startedAt;
  if (valuesIn(stdout).join() !== 'staging') throw new Error(`${path} answered ${JSON.stringify(stdout)}`);
  return took;
}

/** The same program on each library, from process start to exit. */
export async function library() {
  const box = emptyBox();
  const rows = [];
  for (const kind of ['core', 'cac', 'citty', 'commander']) {
    const paths = ['tabd', THEIRS].map((name, index) => addCli(box, `${kind}-${index}`, corpusProgram(kind), name));
    const contenders = { ours: () => timeRun(box, paths[0]), theirs: () => timeRun(box, paths[1]) };
    const { ours, theirs } = await sample(contenders, ROUNDS, 2);
    rows.push([kind, timing(ours), timing(theirs), excess(ours, theirs)]);
  }
  printTable("The library: one CLI's answer", ['API', 'tabd', THEIRS, 'Difference'], rows);
}
