// Loads the built command. Node's own loader and compiler would be two thirds of a TAB that has no daemon, so the chunks
// are CommonJS, are found by their names alone, and come with V8's compiled code.
import { readFileSync } from 'node:fs';
import { Script } from 'node:vm';
import { builtIn, quickNow } from './built-ins.js';
import { type CompiledPack, keepCompiledCode, readCompiledCode } from './compiled-code.js';

/** The build fills these in. scripts/packs.js says what a pack is. */
declare const MAIN_CHUNK: string;
declare const PACK_OF_CHUNK: Record<string, string>;

type Chunk = (module: { exports: unknown }, require: typeof load, directory: string, now: () => number) => void;

const packs = new Map<string, CompiledPack & { chunks: Record<string, Chunk> }>();
const modules = new Map<string, { exports: unknown }>();

function load(specifier: string): unknown {
  if (!specifier.startsWith('./')) return builtIn(specifier, require);
  const name = specifier.slice('./'.length);
  const known = modules.get(name);
  if (known) return known.exports;
  const module = { exports: {} };
  modules.set(name, module);
  loadPack(PACK_OF_CHUNK[name] ?? name)[name]?.(module, load, __dirname, quickNow);
  return module.exports;
}

function loadPack(name: string): Record<string, Chunk> {
  const known = packs.get(name);
  if (known) return known.chunks;
  const filename = `${__dirname}/${name}`;
  const cachedData = readCompiledCode(name);
  // Node 20 takes several times as long when it is asked for text.
  const script = new Script(readFileSync(filename).toString(), { filename, cachedData });
  const chunks = script.runInThisContext() as Record<string, Chunk>;
  packs.set(name, { script, chunks, compiledBytes: script.cachedDataRejected ? 0 : (cachedData?.length ?? 0) });
  return chunks;
}

// Only this command goes on after its caller has the answer.
if (process.argv[2]?.startsWith('__line')) process.once('beforeExit', () => keepCompiledCode(packs));
load(`./${MAIN_CHUNK}`);
