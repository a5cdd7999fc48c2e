// glTF is written as JSON here, not through glTF-Transform, which drops the extensions it lacks.
import type { GLTF } from "@gltf-transform/core";
import { ByteWriter } from "../../godot-binary/byte-writer.ts";
import { paddingAfter } from "../../godot-binary/layout.ts";
import { toBase64 } from "../../godot-text/format-value.ts";

type Numbers = Float32Array | Uint32Array | Uint16Array;

const SIZES = { SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4, MAT4: 16 } as const;
const GLB_HEADERS_SIZE = 20;

export const BufferTarget = { vertices: 34962, indices: 34963 } as const;

interface AccessorOptions {
  readonly type: keyof typeof SIZES;
  readonly target?: (typeof BufferTarget)[keyof typeof BufferTarget];
  /** Times and positions must state their least and greatest values. */
  readonly hasBounds?: true;
}

/** A glTF file that is being written: its JSON, and one buffer that takes all new data. */
export class Asset {
  readonly json: GLTF.IGLTF;
  readonly #data = new ByteWriter();
  readonly #bufferIndex: number;

  /** The buffers that `json` lists stay as they are. */
  constructor(json: GLTF.IGLTF) {
    this.json = json;
    this.#bufferIndex = json.buffers?.length ?? 0;
  }

  /** Gives the offset of the bytes in the new buffer. */
  addBytes(bytes: ArrayBufferView): number {
    const offset = this.#data.length;
    this.#data.bytes(bytes);
    this.#data.zeros(paddingAfter(bytes.byteLength));
    return offset;
  }

  addView(bytes: ArrayBufferView, target?: number): number {
    this.json.bufferViews ??= [];
    const view = {
      buffer: this.#bufferIndex,
      byteOffset: this.addBytes(bytes),
      byteLength: bytes.byteLength,
      target,
    };
    return this.json.bufferViews.push(view) - 1;
  }

  addAccessor(numbers: Numbers, { type, target, hasBounds }: AccessorOptions): number {
    this.json.accessors ??= [];
    const accessor = {
      bufferView: this.addView(numbers, target),
      componentType: componentTypeOf(numbers),
      type,
      count: numbers.length / SIZES[type],
      ...(hasBounds && boundsOf(numbers, SIZES[type])),
    };
    return this.json.accessors.push(accessor) - 1;
  }

  /** The new buffer must be the first, as only that one can be a .glb file's own. */
  toGlb(): Uint8Array {
    const data = this.#data.finish();
    const text = new TextEncoder().encode(
      JSON.stringify(this.#withBuffer({ byteLength: data.length })),
    );
    const padding = " ".repeat(paddingAfter(text.length));
    const file = new ByteWriter();
    file.text("glTF");
    file.u32(2);
    file.u32(
      GLB_HEADERS_SIZE + text.length + padding.length + (data.length > 0 ? 8 + data.length : 0),
    );
    file.u32(text.length + padding.length);
    file.text("JSON");
    file.bytes(text);
    file.text(padding);
    if (data.length > 0) {
      file.u32(data.length);
      file.text("BIN\0");
      file.bytes(data);
    }
    return file.finish();
  }

  toGltf(): string {
    const uri = `data:application/octet-stream;base64,${toBase64(this.#data.finish())}`;
    return `${JSON.stringify(this.#withBuffer({ byteLength: this.#data.length, uri }), undefined, 2)}\n`;
  }

  /** glTF allows no empty list. */
  #withBuffer(buffer: GLTF.IBuffer): object {
    const buffers = [...(this.json.buffers ?? []), ...(buffer.byteLength > 0 ? [buffer] : [])];
    const fields = Object.entries({ ...this.json, buffers });
    return Object.fromEntries(
      fields.filter(([, value]) => !Array.isArray(value) || value.length > 0),
    );
  }
}

function componentTypeOf(numbers: Numbers): GLTF.AccessorComponentType {
  if (numbers instanceof Float32Array) return 5126;
  return numbers instanceof Uint32Array ? 5125 : 5123;
}

function boundsOf(numbers: Numbers, size: number): { min: number[]; max: number[] } {
  const min = [...numbers.subarray(0, size)];
  const max = [...min];
  for (const [index, number] of numbers.entries()) {
    min[index % size] = Math.min(min[index % size]!, number);
    max[index % size] = Math.max(max[index % size]!, number);
  }
  return { min, max };
}
