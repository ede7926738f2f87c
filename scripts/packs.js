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
  /** @type {(entry: string) => string[]} The entry's own chunk comes first. */
  const chunksOf = (entry) => {
    const first = Object.keys(outputs).find((path) => outputs[path]?.entryPoint === entry);
    if (!first) throw new Error(`No chunk starts at ${entry}`);
    const reached = new Set([first]);
    for (const chunk of reached) {
      for (const { kind, path, external } of outputs[chunk]?.imports ?? []) {
        if (kind === 'import-statement' && !external) reached.add(path);
      }
    }
    return [...reached].map((path) => basename(path));
  };
  const [ofNpm, ofPnpm] = [chunksOf('src/managers/npm.ts'), chunksOf('src/managers/pnpm.ts')];
  // What the managers share is needed by nearly every line.
  const ofAnyManager = ofNpm.filter((chunk) => ofPnpm.includes(chunk));
  /** @type {Map<string, string>} */
  const packs = new Map();
  for (const root of ROOTS) {
    const members = [...chunksOf(root), ...(root === GROUPS[0] ? ofAnyManager : [])];
    for (const chunk of members) if (!packs.has(chunk)) packs.set(chunk, members[0] ?? chunk);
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
