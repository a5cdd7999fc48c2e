const UTF8 = new TextEncoder();

/** Gathers little-endian bytes. */
export class ByteWriter {
  length = 0;
  #bytes = new Uint8Array(1024);
  #view = new DataView(this.#bytes.buffer);

  u16(value: number): void {
    const at = this.#advance(2);
    this.#view.setUint16(at, value, true);
  }

  /** A negative value is written as an i32. */
  u32(value: number): void {
    const at = this.#advance(4);
    this.#view.setUint32(at, value, true);
  }

  i64(value: bigint): void {
    const at = this.#advance(8);
    this.#view.setBigInt64(at, value, true);
  }

  f32(value: number): void {
    const at = this.#advance(4);
    this.#view.setFloat32(at, value, true);
  }

  f64(value: number): void {
    const at = this.#advance(8);
    this.#view.setFloat64(at, value, true);
  }

  bytes(content: ArrayBufferView): void {
    const at = this.#advance(content.byteLength);
    this.#bytes.set(new Uint8Array(content.buffer, content.byteOffset, content.byteLength), at);
  }

  zeros(count: number): void {
    this.#advance(count);
  }

  /** Characters alone, as a file's magic has them. */
  text(text: string): void {
    this.bytes(UTF8.encode(text));
  }

  /** A byte count, with `flags` in its spare bits, then UTF-8 and a NUL. */
  string(text: string, flags = 0): void {
    const encoded = UTF8.encode(`${text}\0`);
    this.u32(encoded.length | flags);
    this.bytes(encoded);
  }

  finish(): Uint8Array {
    return this.#bytes.slice(0, this.length);
  }

  #advance(count: number): number {
    const start = this.length;
    this.length += count;
    if (this.length > this.#bytes.length) {
      const grown = new Uint8Array(Math.max(this.length, this.#bytes.length * 2));
      grown.set(this.#bytes);
      this.#bytes = grown;
      this.#view = new DataView(grown.buffer);
    }
    return start;
  }
}
