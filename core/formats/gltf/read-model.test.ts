import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { ModelBuilder, readAmong, slide } from "../../../tests/support/model-builder.ts";
import { InputError } from "../../variant/input-error.ts";
import { isMath } from "../../variant/variant.ts";
import { MissingSidecarError } from "./file/sidecars.ts";

const LFS_POINTER = "version https://git-lfs.github.com/spec/v1\noid sha256:ab\nsize 12\n";
const box = (parts = {}) => new ModelBuilder({ nodes: [{ name: "Böx", mesh: 0 }], ...parts });
const chain = (length) =>
  Array.from({ length }, (_, index) => ({ children: index + 1 < length ? [index + 1] : [] }));

async function expectRefusal(reading, cause) {
  await expect(reading).rejects.toThrow(InputError);
  await expect(reading).rejects.toThrow(/^art\/model\.gl(b|tf):/);
  await expect(reading).rejects.toThrow(cause);
}

describe("forms of one model", () => {
  const builder = box().animate("move", slide(0));
  const windows = `\uFEFF${builder.gltf().replaceAll("\n", "\r\n")}`;

  it.each([
    ["an embedded buffer", builder.gltf()],
    ["a buffer beside it", builder.gltf("data/my%20box.bin")],
    ["an unescaped Windows path", builder.gltf(".\\data\\my box.bin")],
    ["a byte-order mark and CRLF", windows],
    ["UTF-16", Buffer.from(windows, "utf16le")],
  ])("reads a .gltf with %s as it reads the .glb", async (_, content) => {
    const files = { "art/data/my box.bin": builder.binary };
    expect(await readAmong(files, "art/model.gltf", content)).toEqual(await builder.read());
  });
});

describe("bad files", () => {
  const files = {
    "art/short.bin": new Uint8Array(4),
    "art/pointer.bin": Buffer.from(LFS_POINTER),
  };

  it.each([
    ["the file is empty", ""],
    ["this is a Git LFS pointer", LFS_POINTER],
    ["not a glTF model but a web page", "<!doctype html>"],
    ["the file is cut off: it has 6 of 12 bytes", box().glb().subarray(0, 6)],
    ["the file is cut off: it has 100 of", box().glb().subarray(0, 100)],
    ["the JSON is damaged or cut off", box().gltf().slice(0, 100)],
    ["art/gone.bin is missing", box().gltf("gone.bin")],
    ["art/short.bin is cut off: it has 4 of 36 bytes", box().gltf("short.bin")],
    ["art/pointer.bin: this is a Git LFS pointer", box().gltf("pointer.bin")],
    ["is a URL", box().gltf("https://example.invalid/box.bin")],
    ["is outside the project", box().gltf("../../box.bin")],
    ["is outside the project", box().gltf("%2e%2e/%2e%2e/box.bin")],
    ["is outside the project", box().gltf("/box.bin")],
  ])("says: %s", async (cause, content) => {
    await expectRefusal(readAmong(files, "art/model.gltf", content), cause);
  });

  it.each([
    ["export it as glTF 2.0", { asset: { version: "1.0" } }],
    ["KHR_draco_mesh_compression is not", { extensionsRequired: ["KHR_draco_mesh_compression"] }],
    ["nodes[0].mesh: there is no meshes[7]", { nodes: [{ mesh: 7 }] }],
    ["nodes[0].scale[1]: Invalid input", { nodes: [{ scale: [1, null, 1] }] }],
    ['node "A" is its own ancestor', { nodes: [{ name: "A", children: [1] }, { children: [0] }] }],
    ["is its own ancestor", { nodes: [...chain(200).slice(0, -1), { children: [0] }] }],
    ["nodes[2] has two parents", { nodes: [{ children: [2] }, { children: [2] }, {}] }],
    ["both a root of a scene and a child", { nodes: chain(2), scenes: [{ nodes: [0, 1] }] }],
    ["nested more than 128 deep", { nodes: chain(129) }],
    ["lists a joint twice", { skins: [{ joints: [0, 0] }] }],
    [
      "is too large",
      { nodes: [{ matrix: [3e38, 3e38, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1] }] },
    ],
    ["is a zero quaternion", { nodes: [{ rotation: [0, 0, 0, 0] }] }],
    [
      "more than 134,217,728 numbers",
      { accessors: [{ type: "VEC3", componentType: 5126, count: 1e12 }] },
    ],
  ])("says: %s", async (cause, parts) => {
    await expectRefusal(box(parts).read(), cause);
  });

  it("tells a buffer that has yet to arrive from a damaged model", async () => {
    const reading = (uri) => readAmong(files, "art/model.gltf", box().gltf(uri));
    await expect(reading("gone.bin")).rejects.toBeInstanceOf(MissingSidecarError);
    await expect(reading("short.bin")).rejects.not.toBeInstanceOf(MissingSidecarError);
  });

  it("reads nodes nested 128 deep", async () => {
    const { sections } = await box({ nodes: chain(128) }).read();
    expect(sections.filter((section) => section.attributes.has("parent"))).toHaveLength(128);
  });

  it.each([
    ["accessors[0] reaches past the end", ({ json }) => json.accessors[0].count++],
    ["bufferViews[0] reaches past the end", ({ json }) => json.bufferViews[0].byteOffset++],
    [
      'mesh "triangle" uses vertex 3, but has 3',
      (builder) => {
        builder.primitive.indices = builder.accessor("SCALAR", Uint8Array.of(0, 1, 3));
      },
    ],
    [
      "include 4, but its skin has 1 joints",
      (builder) => {
        builder.json.nodes = [{ mesh: 0, skin: 0 }, {}];
        builder.json.skins = [{ joints: [1] }];
        builder.primitive.attributes.JOINTS_0 = builder.accessor(
          "VEC4",
          new Uint8Array(12).fill(4),
        );
        builder.primitive.attributes.WEIGHTS_0 = builder.accessor("VEC4", Array(12).fill(0.25));
      },
    ],
  ])("says: %s", async (cause, damage) => {
    const builder = box();
    damage(builder);
    await expectRefusal(builder.read(), cause);
  });

  it.each([
    ['the times of the translation of "Böx" in "move" must be finite', { times: [0, NaN] }],
    ["are not in order: key 1", { times: [1, 0] }],
    ["but one is Infinity", { values: [0, 0, 0, Infinity, 0, 0] }],
    ["has 3 numbers, but its 2 times need 6", { values: [0, 0, 0] }],
    ["key 1 of the rotation", { path: "rotation", values: [0, 0, 0, 1, 0, 0, 0, 0] }],
  ])("says: %s", async (cause, change) => {
    const builder = box().animate("move", { ...slide(0), ...change });
    await expectRefusal(builder.read(), cause);
  });

  it("counts the keys of a sampler once for each channel that plays it", async () => {
    const times = Array.from({ length: 10_000 }, (_, key) => key);
    const builder = box({ nodes: Array(201).fill({}) });
    builder.animate("move", { ...slide(0), times, values: Array(30_000).fill(0) });
    builder.json.animations[0].channels = builder.json.nodes.map((_, node) => ({
      sampler: 0,
      target: { node, path: "translation" },
    }));
    await expectRefusal(builder.read(), "more than 2,000,000 animation keys");
  });
});

describe("mutated files", () => {
  const builder = everyFeature();
  const settings = { seed: 3, numRuns: 600 };

  it("have a sound original", async () => {
    expect((await builder.read()).warnings).toEqual([]);
  });

  it("give a sound scene or an InputError, whatever is in the JSON", async () => {
    const value = fc.oneof(
      fc.integer({ min: -1, max: 12 }),
      fc.constantFrom(undefined, null, "", "__proto__", "MAT4", 0.5, 5121, 1e9, 3e38, [], {}),
    );
    const edit = fc.tuple(fc.constantFrom(...placesIn(builder.json)), value);
    const property = fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 2 }), (edits) => {
      const json = structuredClone(builder.json);
      for (const [place, replacement] of edits) {
        const holder = place.slice(0, -1).reduce((parent, key) => parent?.[key], json);
        if (holder instanceof Object) holder[place.at(-1)] = structuredClone(replacement);
      }
      return expectSoundOrRefused(builder.glb(json));
    });
    await fc.assert(property, settings);
  });

  it("give a sound scene or an InputError, whatever is in the bytes", async () => {
    const original = builder.glb();
    const end = original.length - 1;
    // Noise in the JSON rarely gets past the parser, so most goes to the headers and the data.
    const place = fc.oneof(fc.nat(19), fc.nat(end), {
      arbitrary: fc.integer({ min: end - builder.binary.length - 8, max: end }),
      weight: 10,
    });
    const edit = fc.tuple(place, fc.oneof(fc.nat(255), fc.constantFrom(0, 0x7f, 0xff)));
    const property = fc.asyncProperty(fc.array(edit, { maxLength: 6 }), (edits) => {
      const bytes = Uint8Array.from(original);
      for (const [at, byte] of edits) bytes[at] = byte;
      return expectSoundOrRefused(bytes);
    });
    await fc.assert(property, settings);
  });
});

async function expectSoundOrRefused(bytes) {
  const outcome = await readAmong({}, "model.glb", bytes).catch((error) => {
    if (!(error instanceof InputError)) throw error;
  });
  for (const { properties, clip } of outcome?.sections ?? []) {
    const numbers = [...properties.values()].filter(isMath).flatMap((value) => value.components);
    expect(numbers.every(Number.isFinite)).toBe(true);
    for (const { keys } of clip?.tracks ?? []) {
      expect([clip.length, ...keys.times, ...keys.values].every(Number.isFinite)).toBe(true);
      expect(keys.times.some((time, key) => time < keys.times[key - 1])).toBe(false);
    }
  }
}

function placesIn(value, place = []) {
  if (!(value instanceof Object)) return [];
  return Object.keys(value).flatMap((key) => [
    [...place, key],
    ...placesIn(value[key], [...place, key]),
  ]);
}

function everyFeature() {
  const identity = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
  const slot = { index: 0, extensions: { KHR_texture_transform: { scale: [2, 2] } } };
  const builder = new ModelBuilder({
    extensionsUsed: ["KHR_lights_punctual", "KHR_texture_transform", "GODOT_single_root"],
    extensions: { KHR_lights_punctual: { lights: [{ type: "spot", color: [1, 1, 1], spot: {} }] } },
    scene: 0,
    scenes: [{ nodes: [0] }],
    nodes: [
      { name: "Rig", children: [1, 3], matrix: identity },
      { name: "hip", children: [2], rotation: [0, 0, 0, 1], scale: [1, 1, 1], camera: 0 },
      { name: "knee", children: [4] },
      { name: "Body", mesh: 0, skin: 0, weights: [1] },
      { name: "Lamp", extensions: { KHR_lights_punctual: { light: 0 } } },
    ],
    cameras: [{ type: "perspective", perspective: { yfov: 1, znear: 1 } }],
    materials: [{ pbrMetallicRoughness: { baseColorTexture: slot }, normalTexture: { index: 0 } }],
    textures: [{ source: 0, sampler: 0 }],
    samplers: [{ magFilter: 9728 }],
  });
  const { json, primitive } = builder;
  json.images = [{ bufferView: builder.view(Uint8Array.of(0xff, 0xd8, 0xff, 0xe0)) }];
  json.skins = [
    { joints: [1, 2], inverseBindMatrices: builder.accessor("MAT4", [...identity, ...identity]) },
  ];
  json.accessors[0].sparse = {
    count: 1,
    indices: { bufferView: builder.view(Uint8Array.of(1)), componentType: 5121 },
    values: { bufferView: 0 },
  };
  primitive.attributes.JOINTS_0 = builder.accessor("VEC4", new Uint8Array(12));
  primitive.attributes.WEIGHTS_0 = builder.accessor("VEC4", new Uint8Array(12).fill(64), true);
  primitive.indices = builder.accessor("SCALAR", Uint16Array.of(0, 1, 2));
  Object.assign(primitive, { mode: 4, material: 0, targets: [{ POSITION: 0 }] });
  const still = [0, 0, 0, 0];
  return builder.animate(
    "walk",
    slide(1),
    { node: 3, path: "weights", times: [0, 1], values: [0, 1], interpolation: "STEP" },
    {
      node: 2,
      path: "rotation",
      times: [0, 1],
      values: [...still, 0, 0, 0, 1, ...still, ...still, 0, 1, 0, 0, ...still],
      interpolation: "CUBICSPLINE",
    },
  );
}
