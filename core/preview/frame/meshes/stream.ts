import { InputError } from "../../../variant/input-error.ts";
import type { Column } from "./vertex-layout.ts";

const ENCODINGS = {
  float: { size: 4, read: (view: DataView, at: number) => view.getFloat32(at, true) },
  byteFraction: { size: 1, read: (view: DataView, at: number) => view.getUint8(at) / 0xff },
  shortFraction: {
    size: 2,
    read: (view: DataView, at: number) => view.getUint16(at, true) / 0xffff,
  },
  half: { size: 2, read: (view: DataView, at: number) => fromHalf(view.getUint16(at, true)) },
  signedByteFraction: { size: 1, read: (view: DataView, at: number) => view.getInt8(at) / 0x7f },
  signedShortFraction: {
    size: 2,
    read: (view: DataView, at: number) => view.getInt16(at, true) / 0x7fff,
  },
  byte: { size: 1, read: (view: DataView, at: number) => view.getUint8(at) },
  short: { size: 2, read: (view: DataView, at: number) => view.getUint16(at, true) },
};

export type Encoding = keyof typeof ENCODINGS;

/** One of a surface's byte arrays. */
export class Stream {
  readonly #name: string;
  readonly #view: DataView;
  readonly #count: number;

  constructor(name: string, bytes: Uint8Array | undefined, count: number) {
    this.#name = name;
    const { buffer, byteOffset, byteLength } = bytes ?? new Uint8Array(0);
    this.#view = new DataView(buffer, byteOffset, byteLength);
    this.#count = count;
  }

  read({ start, stride }: Column, width: number, encoding: Encoding): Float32Array {
    const { size, read } = ENCODINGS[encoding];
    if (start + (this.#count - 1) * stride + width * size > this.#view.byteLength) {
      throw new InputError(`${this.#name} is too short for ${this.#count} vertices`);
    }
    return new Float32Array(this.#count * width).map((_, i) =>
      read(this.#view, start + Math.floor(i / width) * stride + (i % width) * size),
    );
  }
}

function fromHalf(bits: number): number {
  const exponent = (bits >> 10) & 0x1f;
  const fraction = (bits & 0x3ff) / 0x400;
  const size = exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15);
  return bits & 0x8000 ? -size : size;
}
