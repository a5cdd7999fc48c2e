/** Long enough that what blinks, or comes round in a short loop, is not rebuilt each time. */
const IDLE_SWEEPS = 120;

/** Keeps what frames use, and frees what they have stopped using. */
export class SweptCache<Key, Value> {
  readonly #entries = new Map<Key, { readonly value: Value; lastUsed: number }>();
  readonly #free: ((value: Value) => void) | undefined;
  #sweeps = 0;

  constructor(free?: (value: Value) => void) {
    this.#free = free;
  }

  obtain(key: Key, create: () => Value): Value {
    let entry = this.#entries.get(key);
    if (!entry) {
      entry = { value: create(), lastUsed: 0 };
      this.#entries.set(key, entry);
    }
    entry.lastUsed = this.#sweeps;
    return entry.value;
  }

  /** Call once for each frame. */
  sweep(): void {
    this.#sweeps++;
    for (const [key, entry] of this.#entries) {
      if (this.#sweeps - entry.lastUsed <= IDLE_SWEEPS) continue;
      this.#free?.(entry.value);
      this.#entries.delete(key);
    }
  }

  clear(): void {
    for (const { value } of this.#entries.values()) this.#free?.(value);
    this.#entries.clear();
  }
}
