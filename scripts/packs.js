// A TAB with no daemon would spend longer opening chunks than running them. So those that load together share a file, a pack.
import { basename } from 'node:path';
import { GROUPS } from './chunks.js';

/** Each of these gets a pack of the chunks that it imports, less those of an earlier pack. */
const ROOTS = ['src/cli/main.ts', ...GROUPS];

/**
 * The pack of each chunk, by their file names. Any other chunk is a pack by itself.
 * @type {(metafile: import('esbuild').Metafile) => Map<string, string>}
 */
export const assignPacks = ({ outputs }) => {
  /** @type {Map<string, string>} */
  const packs = new Map();
  for (const root of ROOTS) {
    const first = Object.keys(outputs).find((path) => outputs[path]?.entryPoint === root);
    if (!first) throw new Error(`No chunk starts at ${root}`);
    const reached = new Set([first]);
    for (const chunk of reached) {
      if (!packs.has(basename(chunk))) packs.set(basename(chunk), basename(first));
      for (const { kind, path, external } of outputs[chunk]?.imports ?? []) {
        if (kind === 'import-statement' && !external) reached.add(path);
      }
    }
  }
  return packs;
};

/**
 * A pack is one expression: its chunks as functions, by name. V8 compiles a function in parentheses at once.
 * @type {(chunks: import('./shared.js').Files, packs: Map<string, string>) => import('./shared.js').Files}
 */
export const packChunks = (chunks, packs) => {
  /** @type {Map<string, string>} */
  const members = new Map();
  for (const [name, text] of chunks) {
    const pack = packs.get(name) ?? name;
    members.set(pack, `${members.get(pack) ?? ''}"${name}":(function(module,require,__dirname,__now){${text}}),\n`);
  }
  return new Map([...members].map(([pack, text]) => [pack, `({\n${text}})\n`]));
};
