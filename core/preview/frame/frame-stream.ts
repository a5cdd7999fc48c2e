// Frames as bytes, for sending to another process. A message is the length of a JSON text, that
// text, and the typed arrays that it refers to. Geometry and image bytes cross once: both ends keep
// the ones that they have seen, under the same number.
import type { Frame } from "./frame.ts";

const ARRAY_TYPES = { Uint8Array, Uint16Array, Uint32Array, Float32Array };
type ArrayType = keyof typeof ARRAY_TYPES;
const LENGTH_BYTES = 4;
/** The oldest shared parts are forgotten, so that an animated gradient cannot fill the memory. */
const MAX_SHARED = 4096;

type Marker =
  | { readonly $array: ArrayType; readonly start: number; readonly end: number }
  | { readonly $shared: number; readonly $first?: object; readonly forget?: number };

/** Writes the frames of one stream. Every message must reach one `FrameDecoder`, in order. */
export class FrameEncoder {
  readonly #numbers = new Map<object, number>();
  #nextNumber = 0;

  encode(frame: Frame): Uint8Array<ArrayBuffer> {
    const arrays: Uint8Array[] = [];
    let end = 0;
    const replace = (key: string, value: unknown): unknown => {
      if (key !== "$first" && isHeavy(value)) return this.#share(value);
      if (!ArrayBuffer.isView(value)) return value;
      arrays.push(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
      const start = end;
      end += value.byteLength;
      return { $array: arrayTypeOf(value), start, end };
    };
    // Node's Buffer would turn itself into a list before the replacer saw it.
    const text = JSON.stringify(frame, function (this: Record<string, unknown>, key) {
      return replace(key, this[key]);
    });
    const header = new TextEncoder().encode(text);
    const message = new Uint8Array(LENGTH_BYTES + header.length + end);
    new DataView(message.buffer).setUint32(0, header.length, true);
    let offset = LENGTH_BYTES;
    for (const part of [header, ...arrays]) {
      message.set(part, offset);
      offset += part.length;
    }
    return message;
  }

  #share(part: object): Marker {
    const known = this.#numbers.get(part);
    if (known !== undefined) return { $shared: known };
    const marker = { $shared: this.#nextNumber++, $first: part };
    this.#numbers.set(part, marker.$shared);
    if (this.#numbers.size <= MAX_SHARED) return marker;
    const [oldest, forget] = this.#numbers.entries().next().value!;
    this.#numbers.delete(oldest);
    return { ...marker, forget };
  }
}

export class FrameDecoder {
  readonly #shared = new Map<number, object>();

  decode(message: Uint8Array): Frame {
    const headerEnd =
      LENGTH_BYTES + new DataView(message.buffer, message.byteOffset).getUint32(0, true);
    const arrays = message.subarray(headerEnd);
    const text = new TextDecoder().decode(message.subarray(LENGTH_BYTES, headerEnd));
    return JSON.parse(text, (_key, value: unknown) => {
      if (!isMarker(value)) return value;
      if ("$array" in value) {
        const copy = new Uint8Array(arrays.subarray(value.start, value.end));
        return new ARRAY_TYPES[value.$array](copy.buffer);
      }
      if (value.forget !== undefined) this.#shared.delete(value.forget);
      if (value.$first) this.#shared.set(value.$shared, value.$first);
      return this.#shared.get(value.$shared);
    });
  }
}

function isHeavy(value: unknown): value is object {
  return typeof value === "object" && value !== null && ("topology" in value || "bytes" in value);
}

function isMarker(value: unknown): value is Marker {
  return typeof value === "object" && value !== null && ("$array" in value || "$shared" in value);
}

function arrayTypeOf(array: ArrayBufferView): ArrayType | undefined {
  return (Object.keys(ARRAY_TYPES) as ArrayType[]).find(
    (type) => array instanceof ARRAY_TYPES[type],
  );
}
