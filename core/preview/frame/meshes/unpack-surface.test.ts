import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { InputError } from "../../../variant/input-error.ts";
import { dictionary, math } from "../../../variant/variant.ts";
import { buildGeometry } from "./build-geometry.ts";
import { unpackSurface } from "./unpack-surface.ts";

// Godot's ArrayFormat.
const [VERTEX, NORMAL, TANGENT, COLOR, UV, UV2, CUSTOM0] = [1n, 2n, 4n, 8n, 16n, 32n, 64n];
const [SKIN, INDEX, FLAT, EIGHT_BONES] = [3n << 10n, 1n << 12n, 1n << 25n, 1n << 27n];
const [COMPRESSED, VERSION_2] = [1n << 29n, 1n << 35n];

const floats = (...numbers) => [...new Uint8Array(new Float32Array(numbers).buffer)];
const shorts = (...numbers) => [...new Uint8Array(new Uint16Array(numbers).buffer)];
const packed = (...parts) => ({ type: "PackedByteArray", numbers: new Uint8Array(parts.flat()) });
const near = (...numbers) => numbers.map((number) => expect.closeTo(number, 3));

const [HALF, FULL] = [0x8000, 0xffff];
const OCTAHEDRAL = { z: shorts(HALF, HALF), x: shorts(FULL, HALF), minusZ: shorts(FULL, FULL) };
const ANY_TANGENT = shorts(1, 2);
const CORNERS = [floats(0, 0, 0), floats(1, 0, 0), floats(0, 2, 3)];

function decode(fields, mode = "relative", primitive = 3) {
  return buildGeometry(unpackSurface(dictionary({ vertex_count: 3n, ...fields }), mode), primitive);
}

describe("positions and normals", () => {
  const normals = Object.values(OCTAHEDRAL).map((normal) => [...normal, ...ANY_TANGENT]);
  it.each([
    ["alternate, as until Godot 4.1", 0n, CORNERS.flatMap((corner, i) => [corner, normals[i]])],
    ["lie apart, as since Godot 4.2", VERSION_2, [...CORNERS, ...normals]],
  ])("that %s", (_, version, parts) => {
    const geometry = decode({
      format: VERTEX | NORMAL | TANGENT | version,
      vertex_data: packed(...parts),
    });
    expect([...geometry.positions]).toEqual([0, 0, 0, 1, 0, 0, 0, 2, 3]);
    expect([...geometry.normals]).toEqual(near(0, 0, 1, 1, 0, 0, 0, 0, -1));
  });

  it("that are compressed into the box, and into rotations", () => {
    const geometry = decode({
      format: VERTEX | NORMAL | TANGENT | COMPRESSED | VERSION_2,
      aabb: math("AABB", [-1, 2, 10, 2, 4, 8]),
      vertex_data: packed(
        // No turn; a quarter turn; a quarter turn with the binormal flipped.
        shorts(0, 0, 0, HALF, FULL, HALF, 0, 0xbfff, 0, FULL, FULL, 0x4000),
        [...OCTAHEDRAL.x, ...OCTAHEDRAL.x, ...shorts(HALF, FULL)],
      ),
    });
    expect([...geometry.positions]).toEqual(near(-1, 2, 10, 1, 4, 10, -1, 6, 18));
    // The last rows of the identity, and of quarter turns about x and about y.
    expect([...geometry.normals]).toEqual(near(0, 0, 1, 0, 1, 0, -1, 0, 0));
  });

  it("that have no z", () => {
    const geometry = decode({
      format: VERTEX | FLAT,
      vertex_data: packed(floats(1, 2, 3, 4, 5, 6)),
    });
    expect([...geometry.positions]).toEqual([1, 2, 0, 3, 4, 0, 5, 6, 0]);
  });
});

it("finds colours and UVs among a second UV and a custom channel", () => {
  const rgbFloat = 6n << 13n;
  const vertex = (i) => [
    255,
    0,
    51 * i,
    255,
    ...floats(i, -i),
    ...floats(9, 9),
    ...floats(8, 8, 8),
  ];
  const geometry = decode({
    format: VERTEX | COLOR | UV | UV2 | CUSTOM0 | rgbFloat | VERSION_2,
    vertex_data: packed(...CORNERS),
    attribute_data: packed(vertex(1), vertex(2), vertex(3)),
  });
  expect([...geometry.uvs]).toEqual([1, -1, 2, -2, 3, -3]);
  expect([...geometry.colors.subarray(8)]).toEqual(near(1, 0, 0.6, 1));
});

it.each([
  [
    [0, 0, 0, 0],
    [0, 1, 0.5, 0.5],
  ],
  [
    [4, 6, 0, 0],
    [-2, 3, 0, 0],
  ],
])("stretches compressed UVs by the scale %j", (scale, expected) => {
  const geometry = decode({
    format: VERTEX | UV | COMPRESSED | VERSION_2,
    aabb: math("AABB", [0, 0, 0, 1, 1, 1]),
    uv_scale: math("Vector4", scale),
    vertex_data: packed(new Array(24).fill(0)),
    attribute_data: packed(shorts(0, FULL, HALF, HALF, 0, 0)),
  });
  expect([...geometry.uvs.subarray(0, 4)]).toEqual(near(...expected));
});

it("keeps the four heaviest of eight bones, with weights that add up to 1", () => {
  const vertex = shorts(10, 11, 12, 13, 14, 15, 16, 17, 500, 1000, 0, 2000, 0, 3000, 0, 4000);
  const geometry = decode({
    format: VERTEX | SKIN | EIGHT_BONES,
    vertex_data: packed(...CORNERS),
    skin_data: packed(vertex, vertex, vertex),
  });
  expect([...geometry.joints.subarray(8)]).toEqual([17, 15, 13, 11]);
  expect([...geometry.weights.subarray(8)]).toEqual(near(0.4, 0.3, 0.2, 0.1));
});

it.each([
  ["relative", [5, 5, 5]],
  ["normalized", [5, 3, 2]],
])("turns %s blend shapes into differences", (mode, expected) => {
  const shapes = packed(...CORNERS, floats(0, 0, 0, 0, 0, 0, 5, 5, 5));
  const { morphs } = decode(
    { format: VERTEX, vertex_data: packed(...CORNERS), blend_shapes: shapes },
    mode,
  );
  expect([...morphs[1].positions.subarray(6)]).toEqual(expected);
});

it.each([
  ["triangles", 3, [0, 1, 2], [2, 1, 0]],
  ["a strip of triangles", 4, [0, 1, 2, 0], [2, 1, 0, 1, 2, 0]],
  ["a strip of lines", 2, [0, 1, 2], [0, 1, 1, 2]],
])("lists %s counter-clockwise and one by one", (_, primitive, given, expected) => {
  const fields = {
    format: VERTEX | INDEX,
    vertex_data: packed(...CORNERS),
    index_data: packed(shorts(...given)),
  };
  expect([...decode(fields, "relative", primitive).indices]).toEqual(expected);
});

it.each([
  [{ vertex_count: 1_000_000_000_000n }, "vertex_data is too short for 1000000000000 vertices"],
  [{ format: VERTEX | UV }, "attribute_data is too short for 3 vertices"],
  [{ index_data: packed(shorts(0, 1, 3)) }, "it uses vertex 3, but has 3 vertices"],
  [{ index_data: packed([1]) }, "index_data is cut short"],
  [
    { vertex_data: packed(floats(Number.NaN, 0, 0), ...CORNERS) },
    "its positions are not all numbers",
  ],
])("names what is damaged: %#", (damage, message) => {
  expect(() => decode({ format: VERTEX, vertex_data: packed(...CORNERS), ...damage })).toThrow(
    message,
  );
});

it("either reads any bytes into a consistent mesh or refuses them", () => {
  const bytes = fc
    .uint8Array({ maxLength: 200, size: "max" })
    .map((numbers) => packed([...numbers]));
  const surfaces = fc.record({
    format: fc.bigInt(0n, 1n << 36n),
    vertex_count: fc.bigInt(-1n, 5n),
    vertex_data: bytes,
    attribute_data: bytes,
    skin_data: bytes,
  });
  const property = fc.property(surfaces, (fields) => {
    try {
      expect(decode(fields).positions).toHaveLength(Number(fields.vertex_count) * 3);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
