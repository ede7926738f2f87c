import type { Context } from '../base/context.js';
import { LIMITS } from '../base/limits.js';
import { ByteLruMap } from '../base/recent.js';
import { EXPANSION, stampOf } from '../base/stamp.js';
import { letOthersRun, longerWait, waitAtMost } from '../base/waiting.js';
import { Inputs } from './inputs.js';
import { type StampMap, Watcher } from './watcher.js';

const WORTH_WATCHING = 200;
// Long enough for the reply to leave first.
const WATCH_DELAY_MS = 20;
/** A tool that used up the wait must not cost the names that are at hand. */
const GRACE_MS = 50;
/** In memory: a path, its stamp, and what was found there. */
const BYTES_PER_INPUT = 700;

export type ScanContext = Pick<Context, 'inDaemon' | 'deadline' | 'spent' | 'note' | 'settings'>;

export interface ScanRun<Value> {
  /** The last result, whose unchanged parts may be used again. */
  previous: Value | undefined;
  /** Says how to get what has been found so far, for a request that cannot wait for the end. */
  whenLate(soFar: () => Value): void;
}

type Scan<Value> = (inputs: Inputs, run: ScanRun<Value>) => Value | Promise<Value>;

const results = new ByteLruMap<string, ScanResult<unknown>>(LIMITS.keptScanBytes, (result) => result.close());

/** Results that took many files to work out, each kept until one of its files changes. */
export class ScanCache<Value> {
  readonly #subject: string;

  /** `subject` is what is being read, such as `the packages of the monorepo`. */
  constructor(subject: string) {
    this.#subject = subject;
  }

  /** By the deadline, if the scan can tell what it has so far. The daemon finishes it for the next TAB. */
  async get(key: string, context: ScanContext, scan: Scan<Value>): Promise<Value> {
    const id = `${this.#subject}:${key}`;
    const result = (results.get(id) ?? results.set(id, new ScanResult(id), BYTES_PER_INPUT)) as ScanResult<Value>;
    const work = result.refresh(context, scan).then((value) => ({ value }));
    const done = await waitAtMost(context.deadline + GRACE_MS - performance.now(), work);
    const soFar = done ? undefined : result.soFar(context);
    if (!soFar) return (done ?? (await work)).value;
    const later = context.inDaemon ? ' A later TAB will have the rest.' : '';
    context.note(
      `Reading ${this.#subject} passed the time limit of \`waitMs\`, so some names may be missing.${later}`,
      longerWait(context),
    );
    return soFar.value;
  }
}

class ScanResult<Value> {
  readonly #id: string;
  readonly #watcher = new Watcher();
  #last: { inputs: Inputs; value: Value } | undefined;
  #running: { inputs: Inputs; soFar?: () => Value } | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  #timer: NodeJS.Timeout | undefined;

  constructor(id: string) {
    this.#id = id;
  }

  /** Requests take turns, so that fifty shells share one scan. */
  refresh(context: ScanContext, scan: Scan<Value>): Promise<Value> {
    const turn = this.#queue.then(() => this.#refresh(context, scan));
    this.#queue = turn.catch(() => undefined);
    return turn;
  }

  /** The last whole result, or else the part that the scan has. Outside the daemon, that ends the scan. */
  soFar({ inDaemon }: ScanContext): { value: Value } | undefined {
    const running = this.#running;
    if (this.#last || !running?.soFar) return this.#last;
    running.inputs.isAbandoned = !inDaemon;
    return { value: running.soFar() };
  }

  close(): void {
    clearTimeout(this.#timer);
    this.#watcher.close();
  }

  async #refresh(context: ScanContext, scan: Scan<Value>): Promise<Value> {
    const unwatched = await this.#watcher.unwatched();
    const known = this.#last?.inputs;
    const isCurrent =
      known && !known.isCutShort && (await areCurrent(known.anchors)) && (await areCurrent(unwatched ?? known.others));
    const last = isCurrent && this.#last ? this.#last : await this.#scan(context, scan);
    if (context.inDaemon && !(isCurrent && unwatched)) this.#watchSoon();
    return last.value;
  }

  async #scan({ spent }: ScanContext, scan: Scan<Value>): Promise<{ inputs: Inputs; value: Value }> {
    const inputs = new Inputs(spent);
    this.#running = { inputs };
    try {
      const whenLate = (soFar: () => Value): void => void (this.#running = { inputs, soFar });
      this.#last = { inputs, value: await scan(inputs, { previous: this.#last?.value, whenLate }) };
    } finally {
      this.#running = undefined;
    }
    this.#watcher.distrust();
    const paths = inputs.anchors.size + inputs.others.size;
    results.set(this.#id, this, (paths + 1) * BYTES_PER_INPUT + inputs.bytes * EXPANSION.data);
    return this.#last;
  }

  #watchSoon(): void {
    if (this.#timer || (this.#last?.inputs.others.size ?? 0) < WORTH_WATCHING) return;
    const cover = async (): Promise<void> => {
      if (this.#last) await this.#watcher.cover(this.#last.inputs.others);
      this.#timer = undefined;
    };
    this.#timer = setTimeout(() => void cover(), WATCH_DELAY_MS).unref();
  }
}

async function areCurrent(stamps: StampMap): Promise<boolean> {
  let count = 0;
  for (const [path, stamp] of stamps) {
    if (stampOf(path) !== stamp) return false;
    if (++count % 100 === 0) await letOthersRun();
  }
  return true;
}
