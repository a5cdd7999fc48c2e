import { expect, it } from "vitest";
import { frameOf, node, resource } from "../../../../tests/support/stage/scenes.ts";

const bytes = (...parts) =>
  `PackedByteArray(${parts.flatMap((part) => [...new Uint8Array(part.buffer)]).join(", ")})`;
const [ONE, MINUS_TWO, HALF] = [0x3c00, 0xc000, 0x3800];
const [VERTEX, NORMAL, UV, COMPRESSED, OCTAHEDRAL] = [1, 2, 16, 9, 2 ** 21];

async function decode(fields) {
  const mesh = resource("mesh", "ArrayMesh", `surfaces/0 = {"primitive": 4, ${fields}}`);
  const { spatial, warnings } = await frameOf(
    mesh + node(".", "MeshInstance3D", `mesh = SubResource("mesh")`),
  );
  return { ...spatial[0].surfaces[0].geometry, warnings };
}

it.each([
  ["bytes", 0, Int8Array.of(0, -127, 0, 0)],
  ["an octahedron", OCTAHEDRAL, Int16Array.of(0, -32767)],
])("reads half floats, with normals as %s", async (_, flag, normal) => {
  const present = VERTEX | NORMAL | UV;
  const vertex = [Uint16Array.of(ONE, MINUS_TWO, 0, ONE), normal, Uint16Array.of(HALF, ONE)];
  const { positions, normals, uvs, indices } = await decode(
    `"format": ${present | (present << COMPRESSED) | flag}, "vertex_count": 3, "array_data": ${bytes(...vertex, ...vertex, ...vertex)}`,
  );
  expect([...positions.slice(6), ...normals.slice(6), ...uvs.slice(4)]).toEqual([
    1, -2, 0, 0, -1, 0, 0.5, 1,
  ]);
  expect([...indices]).toEqual([2, 1, 0]);
});

it("reads the plain arrays of the Blender exporter", async () => {
  const { positions, indices } = await decode(
    `"arrays": [PackedVector3Array(0, 0, 0, 1, 0, 0, 0, 1, 0), ${"null, ".repeat(7)}PackedInt32Array(1, 2, 0)]`,
  );
  expect([positions.length, ...indices]).toEqual([9, 0, 2, 1]);
});

it("draws a placeholder for a surface that is cut short", async () => {
  const { kind, warnings } = await decode(
    `"format": 1, "vertex_count": 3, "array_data": ${bytes(Float32Array.of(1))}`,
  );
  expect([kind, warnings]).toEqual([
    "box",
    [expect.stringContaining("array_data is too short for 3 vertices")],
  ]);
});
