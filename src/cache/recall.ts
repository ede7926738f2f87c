// Serves an old answer, renews it behind the reply, and rests after a failure. Help, live replies and the registry use it.
import type { Environment } from '../base/context.js';
import { afterReply, waitAtMost } from '../base/waiting.js';
import { isUnderWay, share, track } from './pending.js';
import type { Cache } from './store.js';

/** What is remembered of one question. With both a value and a failure, the value is from an earlier attempt. */
export interface Entry<Value, Fail extends Failure = Failure> extends AttemptResult<Value, Fail> {
  /** When it was last asked, by `Date.now()`. */
  at: number;
  stamp?: string;
}

export interface AttemptResult<Value, Fail extends Failure = Failure> {
  value?: Value;
  failure?: Fail;
  /** The value is good enough to serve, but is renewed at the first chance. */
  provisional?: boolean;
}

export interface Failure {
  /** What went wrong, as part of a sentence. */
  text: string;
  /** A fuller text for those who were waiting. It is never stored. */
  privateText?: string;
  /** Missing: it is not asked again, however long ago that was. */
  retryAfterMs?: number;
}

export interface Lookup<Value, Fail extends Failure = Failure> {
  cache: Cache;
  /** What is asked. */
  key: string;
  /** Where it is asked. An entry with another stamp is not served. */
  stamp?: string;
  /** A wider key, whose value is served while this one has none. A final value is kept under both. */
  sharedKey?: string;
  /** How long a value is served without being renewed. */
  freshMs: number;
  /** Whether a failure still stands. The default goes by its `retryAfterMs` alone. */
  isResting?(failure: Fail, ageMs: number): Promise<boolean>;
  /** How to ask now, or `undefined` if that is not allowed. `stale` is the value that is served meanwhile, if any. */
  prepare(stale: Value | undefined): Promise<Attempt<Value, Fail> | undefined>;
}

export interface Attempt<Value, Fail extends Failure = Failure> {
  /** How long the caller waits. With 0, the attempt starts once the reply is out. */
  waitMs: number;
  lowPriority: boolean;
  ask(last: Entry<Value, Fail> | undefined): Promise<AttemptResult<Value, Fail>>;
  /** A result that repeats one of these values stays off the disk. */
  secrets?: Environment;
  /** Checked after the attempt. If it says no, the result is served but not remembered. */
  isWorthKeeping?(): boolean;
}

export interface Recalled<Value, Fail extends Failure = Failure> extends Partial<Entry<Value, Fail>> {
  /** The attempt that this call started or joined, which may still be going on. */
  attempt?: Promise<Entry<Value, Fail>>;
  /** That attempt has ended, and this is its result. */
  isNew?: boolean;
}

export async function recall<Value, Fail extends Failure = Failure>(
  lookup: Lookup<Value, Fail>,
): Promise<Recalled<Value, Fail>> {
  const known = storedEntry(lookup);
  if (known && (await isSettled(known, lookup))) return known;
  const prepared = await lookup.prepare(known?.value);
  if (!prepared) return known ?? {};

  const start = (): Promise<Entry<Value, Fail>> =>
    share(lookup, prepared.lowPriority, () => askAndKeep(lookup, prepared));
  const attempt = prepared.waitMs > 0 || isUnderWay(lookup) ? start() : track(afterReply().then(start));
  // A renewal that cannot even start must not cost the old value.
  const ending = known?.value === undefined ? attempt : attempt.catch(() => undefined);
  const fresh = prepared.waitMs > 0 ? await waitAtMost(prepared.waitMs, ending) : undefined;
  return fresh ? { ...fresh, attempt, isNew: true } : { value: known?.value, provisional: known?.provisional, attempt };
}

/** Whether an entry is to be served as it is, with no new attempt. */
async function isSettled<Value, Fail extends Failure>(
  entry: Entry<Value, Fail>,
  { freshMs, isResting }: Lookup<Value, Fail>,
): Promise<boolean> {
  const { value, failure, provisional, at } = entry;
  // The clock may have been set back.
  const ageMs = Math.abs(Date.now() - at);
  if (failure) return isResting ? isResting(failure, ageMs) : ageMs < (failure.retryAfterMs ?? Infinity);
  return value !== undefined && !provisional && ageMs < freshMs;
}

function storedEntry<Value, Fail extends Failure>({
  cache,
  key,
  stamp,
  sharedKey,
}: Lookup<Value, Fail>): Entry<Value, Fail> | undefined {
  const entry = cache.get<Entry<Value, Fail>>(key);
  const borrowed = !entry && sharedKey && cache.get<Value>(sharedKey);
  if (borrowed) return { value: borrowed, provisional: true, at: Date.now(), stamp };
  return entry?.stamp === stamp ? entry : undefined;
}

async function askAndKeep<Value, Fail extends Failure>(
  lookup: Lookup<Value, Fail>,
  attempt: Attempt<Value, Fail>,
): Promise<Entry<Value, Fail>> {
  const result = await attempt.ask(storedEntry(lookup));
  // Read again, since another attempt may have answered meanwhile. A failure never costs a value.
  const stored = result.failure && storedEntry(lookup);
  const { value, provisional } = stored?.value === undefined ? result : stored;
  const entry = { value, provisional, failure: result.failure, at: Date.now(), stamp: lookup.stamp };
  if (attempt.isWorthKeeping?.() !== false) {
    const failure = result.failure && { ...result.failure, privateText: undefined };
    lookup.cache.set(lookup.key, { ...entry, failure }, attempt.secrets);
    if (lookup.sharedKey && !failure && !provisional) lookup.cache.set(lookup.sharedKey, value, attempt.secrets);
  }
  return entry;
}

/** Remembers a value that came some other way, to be served until the question itself has been asked. */
export function keepProvisional<Value>(cache: Cache, key: string, value: Value, secrets?: Environment): void {
  cache.set<Entry<Value>>(key, { value, provisional: true, at: Date.now() }, secrets);
}
