/** A map that forgets its least recently used entry when full, so that the daemon's memory stays bounded. */
export class LruMap<Key, Value> {
  readonly #entries = new Map<Key, Value>();
  readonly #capacity: number;

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  get(key: Key): Value | undefined {
    const value = this.#entries.get(key);
    if (value !== undefined) this.set(key, value);
    return value;
  }

  set(key: Key, value: Value): Value {
    this.#entries.delete(key);
    this.#entries.set(key, value);
    if (this.#entries.size > this.#capacity) this.#entries.delete(this.#entries.keys().next().value as Key);
    return value;
  }

  delete(key: Key): void {
    this.#entries.delete(key);
  }

  clear(): void {
    this.#entries.clear();
  }
}

/** As `LruMap`, bounded by an estimate of its values' bytes. */
export class ByteLruMap<Key, Value> {
  readonly #entries = new Map<Key, { value: Value; bytes: number }>();
  readonly #maxBytes: number;
  readonly #onEvict: ((value: Value) => void) | undefined;
  #bytes = 0;

  constructor(maxBytes: number, onEvict?: (value: Value) => void) {
    this.#maxBytes = maxBytes;
    this.#onEvict = onEvict;
  }

  get(key: Key): Value | undefined {
    const entry = this.#entries.get(key);
    if (entry && this.#entries.delete(key)) this.#entries.set(key, entry);
    return entry?.value;
  }

  /** A huge value counts for a third of the whole, or the few values that one TAB needs would push each other out. */
  set(key: Key, value: Value, estimate: number): Value {
    const bytes = Math.min(estimate, this.#maxBytes / 3);
    this.#bytes += bytes - (this.#entries.get(key)?.bytes ?? 0);
    this.#entries.delete(key);
    this.#entries.set(key, { value, bytes });
    for (const [oldest, entry] of this.#entries) {
      if (this.#bytes <= this.#maxBytes) break;
      this.#entries.delete(oldest);
      this.#bytes -= entry.bytes;
      this.#onEvict?.(entry.value);
    }
    return value;
  }
}
