import type { GLTF } from "@gltf-transform/core";
import { type Model, readModel } from "../../core/formats/gltf/read-model.ts";

type Numbers = Float32Array | Int8Array | Uint8Array | Int16Array | Uint16Array;

export interface Channel {
  readonly node: number;
  readonly path: string;
  readonly times: number[];
  readonly values: number[] | Numbers;
  readonly interpolation?: GLTF.AnimationSamplerInterpolation;
}

const SIZES = { SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4, MAT4: 16 };
const COMPONENT_TYPES: Record<string, GLTF.AccessorComponentType> = {
  Int8Array: 5120,
  Uint8Array: 5121,
  Int16Array: 5122,
  Uint16Array: 5123,
  Float32Array: 5126,
};

/** Writes glTF directly, so that a test can make files that no exporter would. */
export class ModelBuilder {
  readonly json: GLTF.IGLTF;
  #binary = Buffer.alloc(0);

  /** Mesh 0 is a triangle. With no `scenes` among the `parts`, every top node is shown. */
  constructor(parts: Partial<GLTF.IGLTF> = {}) {
    const lists = { accessors: [], animations: [], bufferViews: [] };
    this.json = { asset: { version: "2.0" }, ...lists, ...parts };
    const POSITION = this.accessor("VEC3", [0, 0, 0, 1, 0, 0, 0, 1, 0]);
    this.json.meshes ??= [{ name: "triangle", primitives: [{ attributes: { POSITION } }] }];
  }

  get primitive(): GLTF.IMeshPrimitive {
    return this.json.meshes![0]!.primitives[0]!;
  }

  get binary(): Uint8Array {
    return this.#binary;
  }

  view(bytes: Uint8Array, byteStride?: number): number {
    const view = { buffer: 0, byteOffset: this.#binary.length, byteLength: bytes.length };
    this.#binary = Buffer.concat([this.#binary, padded(bytes, 0)]);
    this.json.buffers = [{ byteLength: this.#binary.length }];
    return this.json.bufferViews!.push({ ...view, byteStride }) - 1;
  }

  accessor(type: keyof typeof SIZES, values: number[] | Numbers, normalized?: true): number {
    const numbers = Array.isArray(values) ? new Float32Array(values) : values;
    const bufferView = this.view(new Uint8Array(numbers.buffer));
    const componentType = COMPONENT_TYPES[numbers.constructor.name]!;
    const count = numbers.length / SIZES[type];
    return this.json.accessors!.push({ bufferView, componentType, count, type, normalized }) - 1;
  }

  /** Values that are not floats are stored as normalised integers. */
  animate(name: string | undefined, ...channels: Channel[]): this {
    const samplers = channels.map(({ path, times, values, interpolation }) => {
      const type = path === "rotation" ? "VEC4" : path === "weights" ? "SCALAR" : "VEC3";
      const output = this.accessor(type, values, Array.isArray(values) ? undefined : true);
      return { input: this.accessor("SCALAR", times), output, interpolation };
    });
    this.json.animations!.push({
      name,
      samplers,
      channels: channels.map(({ node, path }, sampler) => ({
        sampler,
        target: { node, path: path as GLTF.AnimationChannelTargetPath },
      })),
    });
    return this;
  }

  glb(json: unknown = this.json): Uint8Array {
    const chunks = Buffer.concat([
      chunk("JSON", padded(Buffer.from(JSON.stringify(json)), 0x20)),
      chunk("BIN\0", this.#binary),
    ]);
    return Buffer.concat([Buffer.from("glTF"), words(2, 12 + chunks.length), chunks]);
  }

  /** The text of a .gltf file, whose buffer is at `uri`. */
  gltf(uri = `data:application/octet-stream;base64,${this.#binary.toString("base64")}`): string {
    const buffers = [{ uri, byteLength: this.#binary.length }];
    return JSON.stringify({ ...this.json, buffers }, null, 2);
  }

  read(files: Record<string, Uint8Array> = {}): Promise<Model> {
    return readAmong(files, "art/model.glb", this.glb());
  }
}

/** Reads a model in a project that holds `files`. */
export async function readAmong(
  files: Record<string, Uint8Array>,
  path: string,
  content: Uint8Array | string,
): Promise<Model> {
  const { sections, warnings } = await readModel(path, Buffer.from(content), async (wanted) =>
    Object.hasOwn(files, wanted) ? { kind: "blob", bytes: files[wanted]! } : undefined,
  );
  return { sections, warnings };
}

/** A channel that slides a node one unit along x in a second. */
export function slide(node: number): Channel {
  return { node, path: "translation", times: [0, 1], values: [0, 0, 0, 1, 0, 0] };
}

function chunk(type: string, bytes: Uint8Array): Buffer {
  return Buffer.concat([words(bytes.length), Buffer.from(type), bytes]);
}

function words(...values: number[]): Uint8Array {
  return new Uint8Array(new Uint32Array(values).buffer);
}

function padded(bytes: Uint8Array, fill: number): Buffer {
  return Buffer.concat([bytes, Buffer.alloc(-bytes.length & 3, fill)]);
}
