import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { stampOf, statOf } from '../base/stamp.js';
import { cacheDirectory } from '../base/xdg.js';
import type { Candidate } from '../spec/answer.js';
import type { Supply } from './live-spec.js';

/** Each TAB is a new process, so the list is kept in a file. Its modification time is when it expires. */
export function cached(supply: Supply, valuePath: string[], cacheMs: number): Supply {
  return async (context, add, signal) => {
    const file = await fileFor([valuePath, context.words, process.cwd(), stampOf(process.argv[1] ?? '')]);
    const known = read(file);
    if (known) return known.forEach((candidate) => add(candidate));
    const found: Candidate[] = [];
    const keep = (candidate: Candidate): void => {
      add(candidate);
      found.push(candidate);
    };
    await supply({ ...context, current: '' }, keep, signal);
    if (!signal().aborted) write(file, found, new Date(Date.now() + cacheMs));
  };
}

async function fileFor(key: unknown[]): Promise<string> {
  const { createHash } = await import('node:crypto');
  return join(cacheDirectory(process.env), 'values', createHash('sha256').update(JSON.stringify(key)).digest('hex'));
}

function isExpired(file: string): boolean {
  return (statOf(file)?.mtimeMs ?? 0) <= Date.now();
}

function read(file: string): Candidate[] | undefined {
  if (isExpired(file)) return undefined;
  try {
    const list = JSON.parse(readFileSync(file, 'utf8')) as Candidate[];
    return list.every(({ value }) => typeof value === 'string') ? list : undefined;
  } catch {
    return undefined;
  }
}

function write(file: string, candidates: Candidate[], expiry: Date): void {
  const directory = dirname(file);
  const draft = `${file}.${process.pid}`;
  try {
    mkdirSync(directory, { recursive: true, mode: 0o700 });
    const others = readdirSync(directory).map((name) => join(directory, name));
    for (const expired of others.filter(isExpired)) rmSync(expired, { force: true });
    writeFileSync(draft, JSON.stringify(candidates), { mode: 0o600 });
    utimesSync(draft, expiry, expiry);
    renameSync(draft, file);
  } catch {
    // A cache that cannot be written costs only time.
  }
}
