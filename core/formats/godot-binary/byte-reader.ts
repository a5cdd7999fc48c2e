import { InputError } from "../../variant/input-error.ts";

const UTF8 = new TextDecoder("utf-8", { ignoreBOM: true });

/** A cursor over little-endian bytes. It checks every length before anything is allocated for it. */
export class ByteReader {
  offset = 0;
  readonly #file: string;
  readonly #bytes: Uint8Array;
  readonly #view: DataView;

  constructor(file: string, bytes: Uint8Array) {
    this.#file = file;
    this.#bytes = bytes;
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  u16(): number {
    return this.#view.getUint16(this.#advance(2), true);
  }

  u32(): number {
    return this.#view.getUint32(this.#advance(4), true);
  }

  i32(): number {
    return this.#view.getInt32(this.#advance(4), true);
  }

  i64(): bigint {
    return this.#view.getBigInt64(this.#advance(8), true);
  }

  /** A size or an offset, which is far below where a number loses digits. */
  u64(): number {
    return Number(this.#view.getBigUint64(this.#advance(8), true));
  }

  f32(): number {
    return this.#view.getFloat32(this.#advance(4), true);
  }

  f64(): number {
    return this.#view.getFloat64(this.#advance(8), true);
  }

  /** Shares the file's storage. */
  bytes(count: number): Uint8Array {
    return this.#bytes.subarray(this.#advance(count), this.offset);
  }

  /** UTF-8 up to the first NUL. */
  string(byteCount: number = this.u32()): string {
    const bytes = this.bytes(byteCount);
    const end = bytes.indexOf(0);
    return UTF8.decode(end < 0 ? bytes : bytes.subarray(0, end));
  }

  /** Reads `count` items, each of at least four bytes. */
  list<Item>(count: number, readItem: (index: number) => Item): Item[] {
    this.#require(count * 4);
    const items: Item[] = [];
    for (let index = 0; index < count; index++) items.push(readItem(index));
    return items;
  }

  fail(reason: string): never {
    throw new InputError(`${this.#file}: ${reason}`);
  }

  #advance(count: number): number {
    this.#require(count);
    this.offset += count;
    return this.offset - count;
  }

  #require(count: number): void {
    if (this.offset + count <= this.#bytes.length) return;
    this.fail(
      `the file is cut off or damaged: it has ${this.#bytes.length} of ${this.offset + count} bytes`,
    );
  }
}
