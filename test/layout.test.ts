import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from './support/sandbox.js';

const SOURCE = join(ROOT, 'src');
/** Each folder may import only from the rows below its own. docs/architecture.md has the same order. */
const LAYERS = [
  'cli',
  'daemon',
  'resolve',
  'prefetch',
  'values',
  'tools',
  'tools/protocols',
  'tools/run',
  'tools/evidence',
  'managers',
  'registry',
  'overlays',
  'spec-file',
  'javascript',
  'project',
  'library',
  'config help shells',
  'cache',
  'base',
  'spec',
].map((row) => row.split(' '));

/** Every import between two files of the source, types included. */
const imports = readdirSync(SOURCE, { recursive: true })
  .filter((file) => /\/.*\.ts$/.test(file))
  .flatMap((from) => {
    const specifiers = readFileSync(join(SOURCE, from), 'utf8').matchAll(/(?:from |import\(|import )'(\.[^']+\.js)'/g);
    return Array.from(specifiers, ([, specifier]) => ({ from, to: join(dirname(from), specifier) }));
  });

const layerOf = (file) => LAYERS.flat().findLast((folder) => file.startsWith(`${folder}/`));
const rowOf = (file) => LAYERS.findIndex((row) => row.includes(layerOf(file)));

test('each folder imports only from those below it', () => {
  expect(imports.length).toBeGreaterThan(1000);
  const isWrong = ({ from, to }) => rowOf(from) < 0 || (layerOf(from) !== layerOf(to) && rowOf(to) <= rowOf(from));
  expect(imports.filter(isWrong)).toEqual([]);
});

test('no two sibling folders import each other, at any depth', () => {
  const edges = new Set(
    imports.flatMap(({ from, to }) => {
      const [a, b] = [dirname(from).split('/'), dirname(to).split('/')];
      const fork = a.findIndex((name, at) => name !== b[at]);
      return fork >= 0 && fork < b.length
        ? [`${a.slice(0, fork + 1).join('/')} ${b.slice(0, fork + 1).join('/')}`]
        : [];
    }),
  );
  expect([...edges].filter((edge) => edges.has(edge.split(' ').toReversed().join(' ')))).toEqual([]);
});
