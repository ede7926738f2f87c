import type { Context } from '../base/context.js';
import { codeOf, messageOf } from '../base/errors.js';
import { timeLeft, waitAtMost } from '../base/waiting.js';
import { stopSignal, track } from '../cache/pending.js';
import { Cache } from '../cache/store.js';
import { fieldsOf, textOf } from '../project/data-file.js';
import type { Candidate } from '../spec/answer.js';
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
const REST_MS = 60_000;
const SEARCH_BYTES = 2 * 1024 * 1024;
const MALFORMED = 'its reply is not well formed';

interface Entry<Value> {
  value?: Value;
  failure?: string;
  at: number;
}

interface Question<Value> extends Download {
  /** `undefined`: the reply is not well formed. */
  result(): Value | undefined;
}

const inFlight = new Map<string, { work: Promise<Entry<unknown>>; waitUntil: number }>();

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
  question: Question<Value>,
  endpoint: Endpoint,
  context: Context,
  startedAt: number,
): Promise<Value | undefined> {
  const cache = new Cache(context.env);
  const key = keyOf(question.url);
  let entry = cache.get<Entry<Value>>(key);
  const isFresh = entry && Math.abs(Date.now() - entry.at) < (entry.failure ? REST_MS : FRESH_MS);
  if (!isFresh && !context.whileTyping) {
    const id = cache.generation + key;
    const known = entry;
    const flight = inFlight.get(id) ?? {
      work: track(fetchEntry(question, endpoint, context, cache, known).finally(() => inFlight.delete(id))),
      waitUntil: startedAt + WAIT_MS,
    };
    inFlight.set(id, flight);
    context.note(`Asking ${question.url.href}.`);
    const patience = known?.value ? 0 : Math.min(flight.waitUntil - performance.now(), timeLeft(context));
    const fetched = patience > 0 ? await waitAtMost(patience, flight.work) : undefined;
    if (!fetched && !known?.value) context.note('The registry has not answered yet. A later TAB will have its answer.');
    if (!fetched)
      void flight.work.then(({ failure }) => failure && context.note(`The registry gave nothing: ${failure}.`));
    entry = (fetched as Entry<Value> | undefined) ?? (known && { ...known, failure: undefined });
  } else if (entry) context.note(`The reply to ${question.url.href} is in the cache.`);
  if (entry?.failure) context.note(`The registry gave nothing: ${entry.failure}.`);
  return entry?.value;
}

/** Never rejects. */
async function fetchEntry<Value>(
  question: Question<Value>,
  endpoint: Endpoint,
  { env }: Context,
  cache: Cache,
  known?: Entry<Value>,
): Promise<Entry<Value>> {
  const stopped = stopSignal();
  const limit = AbortSignal.timeout(TIME_LIMIT_MS);
  const key = keyOf(question.url);
  try {
    const { download, secretsOf } = await import('./request.js');
    await download(question, endpoint, env, AbortSignal.any([stopped, limit]));
    const value = question.result();
    if (value === undefined) throw new Error(MALFORMED);
    return cache.set(key, { value, at: Date.now() }, secretsOf(endpoint));
  } catch (error) {
    if (stopped.aborted) return { ...known, at: 0 };
    // A system error's own message may hold a proxy's address, password and all.
    const cause = codeOf(error) ? `it cannot be reached (${codeOf(error)})` : messageOf(error);
    const failure = limit.aborted ? `it passed the time limit of ${TIME_LIMIT_MS} ms` : cause;
    return cache.set(key, { value: known?.value, failure, at: Date.now() }, credentialsIn(endpoint));
  }
}

function credentialsIn({ settings }: Endpoint): Context['env'] {
  return Object.fromEntries(Object.entries(settings).filter(([key]) => /_auth|_password/.test(key)));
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
