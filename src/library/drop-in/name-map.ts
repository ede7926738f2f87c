import { withoutDashes } from '../names.js';

/** A Map that also finds an entry by a name with dashes, and by any other name given to `alias`. */
export class NameMap<Value> extends Map<string, Value> {
  readonly #aliases = new Map<string, string>();

  /** Gives what `get` returns for a name that is not there. */
  declare standIn?: (name: string) => Value;

  alias(other: string, key: string): void {
    this.#aliases.set(other, key);
  }

  override get(name: string): Value | undefined {
    return super.get(this.#keyOf(name)) ?? this.standIn?.(name);
  }

  override has(name: string): boolean {
    return super.has(this.#keyOf(name));
  }

  #keyOf(name: string): string {
    if (super.has(name)) return name;
    const bare = withoutDashes(String(name));
    return super.has(bare) ? bare : (this.#aliases.get(bare) ?? bare);
  }
}
