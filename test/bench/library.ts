import { addCli, corpusProgram, THEIRS, valuesIn } from '../library/project.js';
import { Sandbox } from '../support/sandbox.js';

const ROUNDS = 40;
const REQUEST = ['complete', '--', 'deploy', '--env', 'st'];

/** The same programs on each library, from process start to exit. They take turns, so that load hits both alike. */
export async function benchLibrary(): Promise<{ name: string; samplesMs: number[] }[]> {
  const box = new Sandbox();
  try {
    const cases = ['core', 'cac', 'citty', 'commander'].flatMap((kind) =>
      ['tabd', THEIRS].map((library, index) => ({
        name: `${kind} CLI on ${library}`,
        path: addCli(box, `${kind}-${index}`, corpusProgram(kind), library),
        samplesMs: [],
      })),
    );
    for (let round = 0; round < ROUNDS; round++) {
      for (const { name, path, samplesMs } of cases) {
        const start = performance.now();
        const { stdout } = box.run(process.execPath, [path, ...REQUEST]);
        samplesMs.push(performance.now() - start);
        if (valuesIn(stdout).join() !== 'staging') throw new Error(`The ${name} answered ${JSON.stringify(stdout)}`);
      }
    }
    return cases.map(({ name, samplesMs }) => ({ name, samplesMs }));
  } finally {
    box.dispose();
  }
}
