import { setMaxListeners } from 'node:events';
import type { Cache } from './store.js';

/** What a piece of work is to put into the cache. */
interface Subject {
  cache: Cache;
  key: string;
}

const pending = new Set<Promise<unknown>>();
const shared = new Map<string, Promise<unknown>>();
let stopper: AbortController | undefined;

export function hasRunningTools(): boolean {
  return pending.size > 0;
}

/** Resolves when the work that outlived its TAB has ended and its results are cached. */
export async function toolsSettled(): Promise<void> {
  while (pending.size > 0) await Promise.allSettled(pending);
}

/** Ends every tool's process group and removes the scratch rooms. */
export async function stopTools(): Promise<void> {
  (stopper ??= newStopper()).abort(new Error('tab is stopping'));
  await toolsSettled();
  stopper = undefined;
}

/** Aborted by `stopTools`. */
export function stopSignal(): AbortSignal {
  return (stopper ??= newStopper()).signal;
}

/** Counts work as running until it ends. Nobody has to await it. */
export function track<Value>(work: Promise<Value>): Promise<Value> {
  const forget = (): boolean => pending.delete(work);
  pending.add(work);
  work.then(forget, forget);
  return work;
}

/**
 * Requests that need the same thing at the same time wait for one run. A TAB does not rely on a run at low priority,
 * which a busy machine starves: it starts its own, and takes whichever ends first.
 */
export function share<Value>(subject: Subject, lowPriority: boolean, start: () => Promise<Value>): Promise<Value> {
  const [urgent, patient] = workIds(subject);
  const id = lowPriority && !shared.has(urgent) ? patient : urgent;
  if (!shared.has(id)) shared.set(id, track(start().finally(() => shared.delete(id))));
  return Promise.race([urgent, patient].flatMap((one) => shared.get(one) ?? [])) as Promise<Value>;
}

export function isUnderWay(subject: Subject): boolean {
  return workIds(subject).some((id) => shared.has(id));
}

function workIds({ cache, key }: Subject): [urgent: string, patient: string] {
  return [`${cache.generation}${key}`, `${cache.generation}${key} at low priority`];
}

function newStopper(): AbortController {
  const controller = new AbortController();
  setMaxListeners(0, controller.signal);
  return controller;
}
