const utf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** Reads lib0's encoding from a stranger. Unlike lib0's decoder, it never runs past the end. */
export class StrictReader {
  readonly #bytes: Uint8Array;
  readonly #maxItems: number;
  #position = 0;
  #items = 0;

  /** `maxItems` bounds all its lists together: a byte here can become hundreds once decoded. */
  constructor(bytes: Uint8Array, maxItems: number) {
    this.#bytes = bytes;
    this.#maxItems = maxItems;
  }

  byte(): number {
    const byte = this.#bytes[this.#position++];
    if (byte === undefined) throw new Error("it is cut off");
    return byte;
  }

  uint(): number {
    let value = 0;
    for (let scale = 1; scale <= Number.MAX_SAFE_INTEGER; scale *= 128) {
      const byte = this.byte();
      value += (byte & 127) * scale;
      if (byte < 128 && Number.isSafeInteger(value)) return value;
    }
    throw new Error("a number is too large");
  }

  /** The length of a list whose items take at least a byte each. */
  count(): number {
    const count = this.uint();
    if (count > this.#bytes.length - this.#position) throw new Error("it is cut off");
    this.#items += count;
    if (this.#items > this.#maxItems) {
      throw new Error(`it holds over ${this.#maxItems} items (INBETWEEN_MAX_MESSAGE_ITEMS)`);
    }
    return count;
  }

  bytes(length: number = this.uint()): Uint8Array {
    if (length > this.#bytes.length - this.#position) throw new Error("it is cut off");
    this.#position += length;
    return this.#bytes.subarray(this.#position - length, this.#position);
  }

  string(): string {
    return utf8.decode(this.bytes());
  }

  expectEnd(): void {
    if (this.#position < this.#bytes.length) throw new Error("bytes follow its end");
  }
}
