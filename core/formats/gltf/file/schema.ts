// glTF-Transform trusts its input, so it is given only what has passed this schema.
import type { GLTF } from "@gltf-transform/core";
import { en } from "zod/locales";
import * as z from "zod/mini";
import { InputError } from "../../../variant/input-error.ts";
import { materialSchema } from "./material-schema.ts";
import {
  float,
  floats,
  indexInto,
  list,
  name,
  optionalFloat,
  optionalObject,
  size,
} from "./schema-parts.ts";

type Lists =
  | "accessors"
  | "animations"
  | "buffers"
  | "bufferViews"
  | "extensionsRequired"
  | "extensionsUsed"
  | "images"
  | "nodes"
  | "scenes"
  | "skins"
  | "textures";

/** A file's JSON, in which every value has its type and every index its item. */
export type GltfJson = GLTF.IGLTF & Required<Pick<GLTF.IGLTF, Lists>>;

type Index = (listName: string) => z.ZodMiniType<number>;

/** What Godot uses for a camera that sees without end. */
const GODOT_CAMERA_FAR = 4000;

const byteOffset = z._default(size, 0);
const weights = z.optional(z.array(float));

const camera = z.discriminatedUnion("type", [
  z.object({
    type: z.literal("perspective"),
    perspective: z.object({ yfov: float, znear: float, zfar: z._default(float, GODOT_CAMERA_FAR) }),
  }),
  z.object({
    type: z.literal("orthographic"),
    orthographic: z.object({ xmag: float, ymag: float, znear: float, zfar: float }),
  }),
]);

const light = z.object({
  type: z.enum(["directional", "point", "spot"]),
  color: floats(3),
  intensity: optionalFloat,
  range: optionalFloat,
  spot: optionalObject({ outerConeAngle: optionalFloat }),
});

/** What must be understood before the rest is worth checking. */
const head = z.looseObject({
  asset: z.object({
    version: z.string().check(z.regex(/^2\./, "only glTF 2 can be read; export it as glTF 2.0")),
  }),
  extensionsUsed: list(z.string()),
  extensionsRequired: list(z.string()),
  extensions: optionalObject({ KHR_lights_punctual: optionalObject({ lights: list(light) }) }),
});

/** Checks a file's JSON, and drops whatever the reader does not use. */
export function checkJson(json: unknown, supportedExtensions: readonly string[]): GltfJson {
  const file = parse(head, json);
  const { extensions, extensionsRequired, extensionsUsed } = file;
  const lacking = extensionsRequired.find((required) => !supportedExtensions.includes(required));
  if (lacking !== undefined) {
    throw new InputError(`the extension ${lacking} is not supported; export the model without it`);
  }
  const lights = extensions?.KHR_lights_punctual?.lights;
  const index: Index = (listName) =>
    indexInto(listName === "lights" ? lights : file[listName], listName);
  return {
    ...parse(bodySchema(index), json),
    asset: { version: "2.0" },
    extensions,
    extensionsRequired: [],
    extensionsUsed: [...extensionsUsed, ...extensionsRequired],
  } as unknown as GltfJson;
}

function parse<T>(schema: z.ZodMiniType<T>, json: unknown): T {
  const result = schema.safeParse(json, { error: en().localeError });
  if (result.success) return result.data;
  const { path, message } = result.error.issues[0]!;
  throw new InputError(`${z.core.toDotPath(path) || "the JSON"}: ${message}`);
}

function bodySchema(index: Index): z.ZodMiniType<object> {
  const node = index("nodes");
  const source = z.optional(index("images"));
  const setting = z.optional(size);
  return z.object({
    scene: z.optional(index("scenes")),
    scenes: list(z.object({ nodes: list(node) })),
    nodes: list(nodeSchema(index)),
    cameras: list(camera),
    meshes: list(meshSchema(index)),
    skins: list(
      z.object({
        name,
        joints: z.array(node).check(z.minLength(1)),
        inverseBindMatrices: z.optional(index("accessors")),
      }),
    ),
    animations: list(animationSchema(index)),
    materials: list(materialSchema(index("textures"))),
    textures: list(
      z.object({
        source,
        sampler: z.optional(index("samplers")),
        extensions: optionalObject({ EXT_texture_webp: optionalObject({ source }) }),
      }),
    ),
    samplers: list(z.object({ magFilter: setting, wrapS: setting, wrapT: setting })),
    images: list(z.object({ name, uri: name, bufferView: z.optional(index("bufferViews")) })),
    accessors: list(accessorSchema(index("bufferViews"))),
    bufferViews: list(
      z.object({
        buffer: index("buffers"),
        byteOffset,
        byteLength: size,
        // Some exporters write 0 for elements that are tightly packed.
        byteStride: z.optional(
          z.pipe(
            size,
            z.transform((stride) => stride || undefined),
          ),
        ),
      }),
    ),
    buffers: list(z.object({ uri: name, byteLength: size })),
  });
}

function nodeSchema(index: Index): z.ZodMiniType<object> {
  return z.object({
    name,
    children: list(index("nodes")),
    mesh: z.optional(index("meshes")),
    skin: z.optional(index("skins")),
    camera: z.optional(index("cameras")),
    translation: floats(3),
    rotation: floats(4),
    scale: floats(3),
    matrix: floats(16),
    weights,
    extensions: optionalObject({
      KHR_lights_punctual: optionalObject({ light: index("lights") }),
      KHR_node_visibility: optionalObject({ visible: z.optional(z.boolean()) }),
    }),
  });
}

function meshSchema(index: Index): z.ZodMiniType<object> {
  const accessor = z.optional(index("accessors"));
  const shape = { POSITION: accessor, NORMAL: accessor };
  const primitive = z.object({
    attributes: z.object({
      ...shape,
      TEXCOORD_0: accessor,
      COLOR_0: accessor,
      JOINTS_0: accessor,
      WEIGHTS_0: accessor,
    }),
    indices: accessor,
    material: z.optional(index("materials")),
    mode: z.optional(size.check(z.lte(6))),
    targets: list(z.object(shape)),
  });
  return z.object({
    name,
    primitives: list(primitive),
    weights,
    extras: z.catch(optionalObject({ targetNames: z.array(z.string()) }), undefined),
  });
}

function animationSchema(index: Index): z.ZodMiniType<object> {
  const sampler = z.object({
    input: index("accessors"),
    output: index("accessors"),
    interpolation: z.optional(z.enum(["LINEAR", "STEP", "CUBICSPLINE"])),
  });
  const target = z.object({ node: z.optional(index("nodes")), path: z.string() });
  const extras = z.catch(z.optional(z.record(z.string(), z.unknown())), undefined);
  return z
    .object({
      name,
      extras,
      samplers: list(sampler),
      channels: list(z.object({ sampler: size, target })),
    })
    .check(
      z.refine(
        ({ channels, samplers }) => channels.every((channel) => channel.sampler < samplers.length),
        "a channel names a sampler that does not exist",
      ),
    );
}

function accessorSchema(bufferView: z.ZodMiniType<number>): z.ZodMiniType<object> {
  return z.object({
    bufferView: z.optional(bufferView),
    byteOffset,
    componentType: z.literal([5120, 5121, 5122, 5123, 5125, 5126]),
    normalized: z.optional(z.boolean()),
    count: size,
    type: z.enum(["SCALAR", "VEC2", "VEC3", "VEC4", "MAT2", "MAT3", "MAT4"]),
    sparse: optionalObject({
      count: size,
      indices: z.object({ bufferView, byteOffset, componentType: z.literal([5121, 5123, 5125]) }),
      values: z.object({ bufferView, byteOffset }),
    }),
  });
}
