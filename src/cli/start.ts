// Loads the built command. Node's own loader and compiler would be two thirds of a TAB that has no daemon, so the chunks
// are CommonJS, are found by their names alone, and come with V8's compiled code from an earlier TAB.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import { keepCompiledCode, readCompiledCode } from './compiled-code.js';

/** The build fills it in. */
declare const MAIN_CHUNK: string;

/** These take milliseconds to load, and most TABs call nothing in them. */
const SLOW_BUILT_INS = new Set(['node:child_process', 'node:crypto', 'node:net', 'node:os', 'node:timers/promises']);

const chunks = new Map<string, { module: { exports: unknown }; script: Script; compiledBytes: number }>();

function load(specifier: string): unknown {
  if (!specifier.startsWith('./')) return SLOW_BUILT_INS.has(specifier) ? onFirstUse(specifier) : require(specifier);
  const name = specifier.slice('./'.length);
  const known = chunks.get(name);
  if (known) return known.module.exports;

  const filename = join(__dirname, name);
  const cachedData = readCompiledCode(name);
  const source = `(function (module, require, __dirname) {${readFileSync(filename, 'utf8')}\n})`;
  const script = new Script(source, { filename, cachedData });
  const module = { exports: {} };
  chunks.set(name, { module, script, compiledBytes: script.cachedDataRejected ? 0 : (cachedData?.length ?? 0) });
  script.runInThisContext()(module, load, __dirname);
  return module.exports;
}

function onFirstUse(specifier: string): object {
  let loaded: object | undefined;
  const real = (): object => (loaded ??= require(specifier) as object);
  return new Proxy(
    {},
    {
      get: (_, key) => Reflect.get(real(), key),
      ownKeys: () => Reflect.ownKeys(real()),
      getOwnPropertyDescriptor: () => ({ enumerable: true, configurable: true }),
    },
  );
}

// Only this command goes on after its caller has the answer.
if (process.argv[2]?.startsWith('__line')) process.once('beforeExit', () => keepCompiledCode(chunks));
load(`./${MAIN_CHUNK}`);
