import type { Context, Environment } from '../base/context.js';
import { codeOf, messageOf } from '../base/errors.js';
import { timeLeft } from '../base/waiting.js';
import { isUnderWay, stopSignal } from '../cache/pending.js';
import { type AttemptResult, type Entry, type Failure, recall } from '../cache/recall.js';
import { Cache } from '../cache/store.js';
import { fieldsOf, textOf } from '../project/data-file.js';
import type { Candidate } from '../spec/answer.js';
import { secretsOf } from './credentials.js';
import { type Endpoint, metadataUrl } from './endpoint.js';
import { MAX_METADATA_BYTES } from './manager-caches.js';
import { isNameOrStart } from './names.js';
import { type Releases, ReleaseScanner } from './releases.js';
import type { Download } from './request.js';

/** A TAB waits this long at most, which leaves time for its reply to reach the screen within 300 ms. */
const WAIT_MS = 270;
const TIME_LIMIT_MS = 10_000;
const FRESH_MS = 10 * 60_000;
/** How long a request is not sent again after it failed. */
const RETRY_AFTER_MS = 60_000;
const MAX_PAUSE_MS = 24 * 3_600_000;
const SEARCH_BYTES = 2 * 1024 * 1024;
const MALFORMED = 'its reply is not well formed';

interface RegistryQuestion<Value> extends Download {
  /** `undefined`: the reply is not well formed. */
  result(): Value | undefined;
}

/** The packages that the registry finds for the start of a name, with those found for a shorter start. */
export async function searchRegistry(
  text: string,
  endpoint: Endpoint,
  context: Context,
  startedAt: number,
): Promise<Candidate[]> {
  const urlFor = (start: string): URL =>
    new URL(`-/v1/search?text=${encodeURIComponent(start)}&size=50`, endpoint.registry);
  const chunks: Buffer[] = [];
  const found = await ask(
    {
      url: urlFor(text),
      accept: 'application/json',
      maxBytes: SEARCH_BYTES,
      onChunk: (chunk) => void chunks.push(chunk),
      result: () => searchResults(Buffer.concat(chunks)),
    },
    endpoint,
    context,
    startedAt,
  );
  const cache = new Cache(context.env);
  const shorter = Array.from(text.slice(1), (_, at) =>
    cache.get<Entry<Candidate[]>>(keyOf(urlFor(text.slice(0, -1 - at)))),
  );
  return [...(found ?? []), ...shorter.flatMap((entry) => entry?.value ?? [])];
}

export function releasesInRegistry(
  name: string,
  endpoint: Endpoint,
  context: Context,
  startedAt: number,
): Promise<Releases | undefined> {
  const scanner = new ReleaseScanner();
  const question = {
    url: metadataUrl(name, endpoint.registry),
    accept: 'application/vnd.npm.install-v1+json, application/json;q=0.8',
    maxBytes: MAX_METADATA_BYTES,
    onChunk: (chunk: Buffer) => scanner.add(chunk),
    result: () => scanner.result(),
  };
  return ask(question, endpoint, context, startedAt);
}

/** An old answer is given at once and renewed behind it. A late one goes to the cache, for the next TAB. */
async function ask<Value>(
  question: RegistryQuestion<Value>,
  endpoint: Endpoint,
  context: Context,
  startedAt: number,
): Promise<Value | undefined> {
  const subject = { cache: new Cache(context.env), key: keyOf(question.url) };
  const { value, failure, attempt, isNew } = await recall<Value>({
    ...subject,
    freshMs: FRESH_MS,
    async prepare(stale) {
      if (context.caller === 'keystroke') return undefined;
      const pauseMs = (subject.cache.get<number>(pauseKey(endpoint)) ?? 0) - Date.now();
      if (pauseMs > 0 && pauseMs <= MAX_PAUSE_MS) {
        context.note(
          `The registry has asked for a pause, so nothing is sent to it for ${Math.ceil(pauseMs / 1000)} s.`,
        );
        return undefined;
      }
      const stopped = stopSignal();
      context.note(`Asking ${question.url.href}.`);
      // An earlier TAB has already waited for a request that is under way.
      const waits = stale === undefined && !isUnderWay(subject);
      return {
        waitMs: waits ? Math.max(1, Math.min(startedAt + WAIT_MS - performance.now(), timeLeft(context))) : 0,
        lowPriority: false,
        ask: () => send(question, endpoint, context.env, stopped),
        secrets: secretsOf(endpoint.authorization),
        isWorthKeeping: () => !stopped.aborted,
      };
    },
  });

  const noteFailure = (failed?: Failure): void =>
    failed && context.note(`The registry gave nothing: ${failed.text}.`, {});
  if (attempt && !isNew) {
    if (value === undefined) context.note('The registry has not answered yet. A later TAB will have its answer.');
    void attempt.then((late) => noteFailure(late.failure));
  } else if (!attempt && (failure || value !== undefined))
    context.note(`The reply to ${question.url.href} is in the cache.`);
  noteFailure(failure);
  return value;
}

/** Never rejects. */
async function send<Value>(
  question: RegistryQuestion<Value>,
  endpoint: Endpoint,
  env: Environment,
  stopped: AbortSignal,
): Promise<AttemptResult<Value>> {
  const limit = AbortSignal.timeout(TIME_LIMIT_MS);
  const { download, Overloaded } = await import('./request.js');
  try {
    await download(question, endpoint, env, AbortSignal.any([stopped, limit]));
    const value = question.result();
    if (value === undefined) throw new Error(MALFORMED);
    return { value };
  } catch (error) {
    if (error instanceof Overloaded) {
      const retryAfterMs = Math.min(Math.max(error.retryAfterMs ?? RETRY_AFTER_MS, 1000), MAX_PAUSE_MS);
      new Cache(env).set(pauseKey(endpoint), Date.now() + retryAfterMs);
      return { failure: { text: error.message, retryAfterMs } };
    }
    // A system error's own message may hold a proxy's address, password and all.
    const cause = codeOf(error) ? `it cannot be reached (${codeOf(error)})` : messageOf(error);
    const text = limit.aborted ? `it passed the time limit of ${TIME_LIMIT_MS} ms` : cause;
    return { failure: { text, retryAfterMs: RETRY_AFTER_MS } };
  }
}

function searchResults(body: Buffer): Candidate[] | undefined {
  try {
    const { objects } = JSON.parse(body.toString()) as { objects: unknown[] };
    return objects.flatMap((object) => {
      const { name, description } = fieldsOf(fieldsOf(object).package);
      return typeof name === 'string' && isNameOrStart(name)
        ? { value: name, description: textOf(description)?.slice(0, 200) }
        : [];
    });
  } catch {
    return undefined;
  }
}

function keyOf(url: URL): string {
  return `registry ${url.href}`;
}

/** Under this key the cache holds the time until which the whole server is left alone. */
function pauseKey({ registry }: Endpoint): string {
  return `registry pause ${registry.origin}`;
}
