import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Environment } from '../base/context.js';
import { messageOf, UserError } from '../base/errors.js';
import { buildId } from '../base/installation.js';
import { LIMITS } from '../base/limits.js';
import { ByteLruMap } from '../base/recent.js';
import { stampOf, statOf } from '../base/stamp.js';
import { cacheDirectory } from '../base/xdg.js';

/** Made with the directory and never changed, so its stamp tells a daemon that the cache was cleared. */
const TAG = 'CACHEDIR.TAG';
const TAG_TEXT = 'Signature: 8a477f597d28d172789f06886806bc55\n';
const MEMORY_BYTES = 12 * 1024 * 1024;
/** An entry whose key starts with this is never trimmed away. */
export const LASTING = 'lasting-';
const MIN_SECRET_LENGTH = 6;
const BLOCK_BYTES = 4096;
/** Counting the directory is slow, so it is done about once for this many blocks written, by whichever process. */
const BLOCKS_PER_TRIM = 256;

const memory = new ByteLruMap<string, unknown>(MEMORY_BYTES);

/** JSON values in memory and on disk. Keys reach the disk only as hashes. No fault of the disk is an error. */
export class Cache {
  /** Differs between cache directories, and after a clear. */
  readonly generation: string;
  readonly #directory: string;

  constructor(env: Environment) {
    this.#directory = join(cacheDirectory(env), 'tools');
    this.generation = `${this.#directory}:${stampOf(join(this.#directory, TAG)) ?? create(this.#directory)}:`;
  }

  get<Value>(key: string): Value | undefined {
    return (memory.get(this.generation + key) ?? this.#load(key)) as Value | undefined;
  }

  /** A value that repeats part of `secrets`, the environment that it was made in, stays in memory. */
  set<Value>(key: string, value: Value, secrets: Environment = {}): Value {
    const json = JSON.stringify(value);
    this.#keep(key, value, json.length);
    if (!Object.values(secrets).some((secret = '') => isRepeated(secret, json))) this.#save(key, json);
    return value;
  }

  #keep(key: string, value: unknown, bytes: number): void {
    memory.set(this.generation + key, value, 2 * key.length + 3 * bytes + 200);
  }

  #load(key: string): unknown {
    const path = join(this.#directory, fileNameOf(key));
    try {
      if (!statOf(path)?.isFile()) return undefined;
      const [seal, json = ''] = readFileSync(path, 'utf8').split('\n');
      if (seal !== sealOf(key, json)) return undefined;
      const value: unknown = JSON.parse(json);
      this.#keep(key, value, json.length);
      return value;
    } catch {
      return undefined;
    }
  }

  #save(key: string, json: string): void {
    const path = join(this.#directory, fileNameOf(key));
    const draft = `${path}.${process.pid}`;
    try {
      writeFileSync(draft, `${sealOf(key, json)}\n${json}`, { mode: 0o600 });
      renameSync(draft, path);
      if (Math.random() * BLOCKS_PER_TRIM < 1 + json.length / BLOCK_BYTES) trim(this.#directory);
    } catch {
      discard(draft);
    }
  }
}

export function clearCache(env: Environment): void {
  const directory = cacheDirectory(env);
  try {
    rmSync(setAside(directory), { recursive: true, force: true, maxRetries: 3 });
  } catch (error) {
    throw new UserError(`Could not remove ${directory}: ${messageOf(error)}`);
  }
}

/** A daemon that writes meanwhile then makes a new directory, and does not refill the one being removed. */
function setAside(directory: string): string {
  const aside = `${directory}.${process.pid}.cleared`;
  try {
    renameSync(directory, aside);
    return aside;
  } catch {
    return directory;
  }
}

export function hashOf(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 32);
}

function fileNameOf(key: string): string {
  return (key.startsWith(LASTING) ? LASTING : '') + hashOf(key);
}

function isRepeated(secret: string, json: string): boolean {
  return secret.length >= MIN_SECRET_LENGTH && json.includes(JSON.stringify(secret).slice(1, -1));
}

/** An entry that is damaged, or that another build wrote, has another seal. */
function sealOf(key: string, json: string): string {
  return hashOf(`${buildId()}\n${key}\n${json}`);
}

function create(directory: string): string | undefined {
  try {
    mkdirSync(directory, { recursive: true, mode: 0o700 });
    writeFileSync(join(directory, TAG), TAG_TEXT, { flag: 'wx' });
  } catch {
    // Memory serves alone.
  }
  return stampOf(join(directory, TAG));
}

/** Keeps the newest entries, and leaves room for the writes before the next trim. */
function trim(directory: string): void {
  const entries = readdirSync(directory)
    .filter((name) => name !== TAG && !name.startsWith(LASTING))
    .map((name) => ({ name, stats: statOf(join(directory, name)) }))
    .sort((a, b) => (b.stats?.mtimeMs ?? 0) - (a.stats?.mtimeMs ?? 0));
  let bytes = 0;
  for (const { name, stats } of entries) {
    bytes += Math.max(stats?.size ?? 0, BLOCK_BYTES);
    if (bytes > LIMITS.cacheBytes * 0.8) discard(join(directory, name));
  }
}

function discard(path: string): void {
  try {
    rmSync(path, { force: true });
  } catch {
    // The directory is read-only, or is no directory.
  }
}
