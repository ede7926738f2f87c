import { runInThisContext } from 'node:vm';
import type { Candidate } from '../spec/answer.js';
import type { CompletionContext } from './definition.js';
import { reportFailure } from './failure.js';
import type { Supply } from './live-spec.js';

/** Under the 3 s that a TAB waits, with room for Node to start. */
const DEFAULT_TIMEOUT_MS = 2000;
/** Far above the limit on candidates, since these are not yet filtered by prefix. */
const MAX_SUPPLIED = 500_000;
const SLOT = 'tabd.interruptible';

/** One run of an author's code, in which a throw, a hang or an endless list costs only the candidates still to come. */
export class GuardedRun {
  /** Grows until the run has ended. */
  readonly candidates: Candidate[] = [];
  failed = false;
  #deadline = 0;
  #controller?: AbortController;

  constructor(
    readonly supply: Supply,
    readonly timeoutMs = DEFAULT_TIMEOUT_MS,
  ) {}

  /** Gives a promise only if the code is asynchronous, and that never rejects. */
  start(context: CompletionContext): Promise<void> | undefined {
    const { supply, timeoutMs } = this;
    this.#deadline = Date.now() + timeoutMs;
    const signal = (): AbortSignal => (this.#controller ??= new AbortController()).signal;
    try {
      const result = interruptible(() => supply(context, (candidate) => this.#add(candidate), signal), timeoutMs);
      if (isThenable(result)) return this.#await(result);
    } catch (error) {
      this.#fail(error);
    }
    return undefined;
  }

  #add(candidate: Candidate): void {
    if (this.failed) return;
    // A stream that never waits on anything gives the timer no turn, so it is stopped here.
    if (Date.now() > this.#deadline) throw new Error('it ran out of time');
    if (this.candidates.push(candidate) >= MAX_SUPPLIED) throw new Error('it gave too many candidates');
  }

  async #await(result: PromiseLike<unknown>): Promise<void> {
    let stop!: (error: Error) => void;
    const stopped = new Promise((_resolve, reject) => (stop = reject));
    const timer = setTimeout(() => stop(new Error('it ran out of time')), Math.max(1, this.#deadline - Date.now()));
    // A throw in a callback, or an `error` event that nobody hears, rejects no promise.
    process.on('uncaughtException', stop);
    await Promise.race([result, stopped]).catch((error: unknown) => this.#fail(error));
    process.off('uncaughtException', stop);
    clearTimeout(timer);
  }

  #fail(error: unknown): void {
    this.failed = true;
    this.#controller?.abort();
    reportFailure(error);
  }
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';
}

/** Only a script's timeout can stop a loop that never yields, and a script can only reach a function as a global. */
function interruptible(work: () => unknown, timeout: number): unknown {
  Reflect.set(globalThis, Symbol.for(SLOT), work);
  try {
    return runInThisContext(`globalThis[Symbol.for('${SLOT}')]()`, { timeout, displayErrors: false });
  } finally {
    Reflect.deleteProperty(globalThis, Symbol.for(SLOT));
  }
}
