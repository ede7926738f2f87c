import { dirname } from 'node:path';
import { LruMap } from '../base/recent.js';
import { stampOf } from '../base/stamp.js';
import { type StampMap, Watcher } from './watcher.js';

const WORTH_WATCHING = 200;
// Long enough for the reply to leave first.
const WATCH_DELAY_MS = 20;

/** The paths that a scan's result depends on. Each is recorded before it is read. */
export class Inputs {
  readonly anchors = new Map<string, string | undefined>();
  readonly others = new Map<string, string | undefined>();

  /** For the paths that a scan starts from. They are never left to a watch, which misses a replaced ancestor. */
  anchor(path: string): string | undefined {
    return record(this.anchors, path);
  }

  add(path: string): string | undefined {
    return record(this.others, path);
  }

  /** A missing file cannot be watched, so its directory stands in for it. */
  addIfPresent(path: string): string | undefined {
    if (this.add(path) !== undefined) return this.add(path);
    this.others.delete(path);
    this.add(dirname(path));
    // It may have appeared before the directory's stamp was taken.
    return stampOf(path) && this.add(path);
  }
}

type Scan<Value> = (inputs: Inputs, previous: Value | undefined) => Value | Promise<Value>;

/** Results that took many files to work out, each kept until one of its files changes. */
export class ScanCache<Value> {
  readonly #results: LruMap<string, ScanResult<Value>>;

  constructor(capacity: number) {
    this.#results = new LruMap(capacity);
  }

  /** `inDaemon`: the process will be asked again, so watching the files pays. */
  get(key: string, inDaemon: boolean, scan: Scan<Value>): Promise<Value> {
    return (this.#results.get(key) ?? this.#results.set(key, new ScanResult())).get(inDaemon, scan);
  }
}

class ScanResult<Value> {
  readonly #watcher = new Watcher();
  #last: { inputs: Inputs; value: Value } | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  #timer: NodeJS.Timeout | undefined;

  /** Requests take turns, so that fifty shells share one scan. */
  get(inDaemon: boolean, scan: Scan<Value>): Promise<Value> {
    const turn = this.#queue.then(() => this.#refresh(inDaemon, scan));
    this.#queue = turn.catch(() => undefined);
    return turn;
  }

  async #refresh(inDaemon: boolean, scan: Scan<Value>): Promise<Value> {
    const unwatched = await this.#watcher.unwatched();
    let last = this.#last;
    const current = last && areCurrent(last.inputs.anchors) && areCurrent(unwatched ?? last.inputs.others);
    if (!last || !current) {
      const inputs = new Inputs();
      this.#last = last = { inputs, value: await scan(inputs, last?.value) };
      this.#watcher.distrust();
    }
    if (inDaemon && !(current && unwatched)) this.#watchSoon();
    return last.value;
  }

  #watchSoon(): void {
    if (this.#timer || (this.#last?.inputs.others.size ?? 0) < WORTH_WATCHING) return;
    this.#timer = setTimeout(() => {
      this.#timer = undefined;
      if (this.#last) this.#watcher.cover(this.#last.inputs.others);
    }, WATCH_DELAY_MS).unref();
  }
}

function record(stamps: Map<string, string | undefined>, path: string): string | undefined {
  if (!stamps.has(path)) stamps.set(path, stampOf(path));
  return stamps.get(path);
}

function areCurrent(stamps: StampMap): boolean {
  for (const [path, stamp] of stamps) if (stampOf(path) !== stamp) return false;
  return true;
}
