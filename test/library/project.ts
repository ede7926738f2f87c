import { existsSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ROOT } from '../support/sandbox.js';

export const THEIRS = '@bomb.sh/tab';

/** Lets the project import our library, the one that it replaces, and the frameworks. */
export function withLibraries(box) {
  for (const name of ['tabd', THEIRS, 'cac', 'citty', 'commander', 'zod']) {
    const link = join(box.project, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    if (!existsSync(link)) symlinkSync(name === 'tabd' ? ROOT : join(ROOT, 'node_modules', name), link);
  }
  return box;
}

/** Installs a CLI that depends on `library`, and returns its path. Imports of theirs become imports of `library`. */
export function addCli(box, name, source, library = 'tabd') {
  const code = source.replace(/^#!.*\n/, '').replaceAll(`'${THEIRS}`, `'${library}`);
  withLibraries(box).addTool(name, code, { type: 'module', dependencies: { [library]: '*' } });
  return join(box.project, 'node_modules/.bin', name);
}

/** One of the corpus's programs, which are written against @bomb.sh/tab. */
export function corpusProgram(kind) {
  return readFileSync(join(ROOT, 'test/corpus/protocols', `tab-${kind}`, 'cli.js'), 'utf8');
}

export function valuesIn(reply) {
  const lines = reply.split('\n').slice(0, -2);
  return lines.map((line) => line.split('\t')[0]);
}
