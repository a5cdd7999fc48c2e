import type { GLTF } from "@gltf-transform/core";
import { type Asset, BufferTarget } from "../../formats/gltf/write/asset.ts";
import { MeshInstance3D } from "../../scene/nodes/mesh-instance-3d.ts";
import { readSurfaces } from "../frame/meshes/mesh.ts";
import type { VertexGeometry } from "../frame/spatial-items.ts";
import type { Subject } from "../frame/subject.ts";
import type { GltfMaterials } from "./gltf-materials.ts";

interface WrittenMesh {
  readonly index: number;
  readonly isSkinned: boolean;
  readonly shapeNames: readonly string[];
  readonly weights: readonly number[];
}

const SHAPE_PREFIX = "blend_shapes/";
const MODES = { points: 0, lines: 1, triangles: 4 } as const;
/** glTF animates weights only on a mesh, so blend shapes that have none get this one, which shows nothing. */
const SPECK: VertexGeometry = {
  kind: "vertices",
  topology: "triangles",
  positions: new Float32Array(9),
  indices: Uint32Array.of(0, 1, 2),
  morphs: [],
};

/** Writes a node's mesh, bound to a skin of `jointCount` joints if it has one. */
export function addMesh(
  asset: Asset,
  materials: GltfMaterials,
  subject: Subject,
  jointCount = 0,
): WrittenMesh | undefined {
  const { node } = subject;
  const mesh = node instanceof MeshInstance3D ? subject.resource("mesh") : undefined;
  if (!mesh && node.isA("GeometryInstance3D") && !(node instanceof MeshInstance3D))
    subject.warn(`only the place of a ${node.className} is written`);
  const surfaces = (mesh ? readSurfaces(mesh, subject, () => {}) : []).flatMap(
    ({ geometry, material }) => {
      if (geometry.kind === "vertices")
        return geometry.indices.length > 0 ? { geometry, material } : [];
      subject.warn(`its ${mesh!.className} is left out, as it has no vertices that can be read`);
      return [];
    },
  );
  const stored = [...node.storedProperties.keys()].filter((name) => name.startsWith(SHAPE_PREFIX));
  const ownNames = node instanceof MeshInstance3D ? node.blendShapeNames : [];
  const shapeNames = [
    ...new Set([...ownNames, ...stored.map((name) => name.slice(SHAPE_PREFIX.length))]),
  ];
  if (surfaces.length === 0 && shapeNames.length === 0) return undefined;

  const isSkinned =
    surfaces.length > 0 &&
    surfaces.every(({ geometry }) => geometry.joints?.every((joint) => joint < jointCount));
  const primitives = surfaces.map(({ geometry, material }) => ({
    ...addPrimitive(
      asset,
      isSkinned ? geometry : { ...geometry, joints: undefined },
      shapeNames.length,
    ),
    material: materials.add(
      geometry.uvs ? material : { ...material, texture: undefined },
      (message) => subject.warn(message),
    ),
  }));
  const weights = shapeNames.map((name) => subject.number(SHAPE_PREFIX + name, 0));
  asset.json.meshes ??= [];
  const count = asset.json.meshes.push({
    name: node.name,
    primitives:
      primitives.length > 0 ? primitives : [addPrimitive(asset, SPECK, shapeNames.length)],
    ...(shapeNames.length > 0 && { weights, extras: { targetNames: shapeNames } }),
  });
  return { index: count - 1, isSkinned, shapeNames, weights };
}

function addPrimitive(
  asset: Asset,
  geometry: VertexGeometry,
  shapeCount: number,
): GLTF.IMeshPrimitive {
  const { positions, normals, uvs, joints, weights, indices, morphs } = geometry;
  const target = BufferTarget.vertices;
  const addPositions = (numbers: Float32Array): number =>
    asset.addAccessor(finite(numbers), { type: "VEC3", target, hasBounds: true });
  const attributes = {
    POSITION: addPositions(positions),
    ...(normals && { NORMAL: asset.addAccessor(unitNormals(normals), { type: "VEC3", target }) }),
    ...(uvs && { TEXCOORD_0: asset.addAccessor(finite(uvs), { type: "VEC2", target }) }),
    ...(joints && weights && addInfluences(asset, joints, weights)),
  };
  const targets = Array.from({ length: shapeCount }, (_, shape) => ({
    POSITION: addPositions(morphs[shape]?.positions ?? new Float32Array(positions.length)),
  }));
  return {
    attributes,
    mode: MODES[geometry.topology],
    indices: asset.addAccessor(indices, { type: "SCALAR", target: BufferTarget.indices }),
    ...(shapeCount > 0 && { targets }),
  };
}

/** glTF wants each joint once in a vertex, and weights that add up to 1. */
function addInfluences(
  asset: Asset,
  givenJoints: Uint16Array,
  givenWeights: Float32Array,
): Record<string, number> {
  const [joints, weights] = [givenJoints.slice(), givenWeights.slice()];
  for (let first = 0; first < joints.length; first += 4) {
    const [own, shares] = [joints.subarray(first, first + 4), weights.subarray(first, first + 4)];
    for (let slot = 1; slot < 4; slot++) {
      const earlier = own.indexOf(own[slot]!);
      if (earlier === slot) continue;
      shares[earlier]! += shares[slot]!;
      shares[slot] = 0;
      own[slot] = 0;
    }
    if (!shares.some((share) => share > 0)) shares[0] = 1;
  }
  const options = { type: "VEC4", target: BufferTarget.vertices } as const;
  return {
    JOINTS_0: asset.addAccessor(joints, options),
    WEIGHTS_0: asset.addAccessor(weights, options),
  };
}

function unitNormals(normals: Float32Array): Float32Array {
  const units = new Float32Array(normals.length);
  for (let at = 0; at < normals.length; at += 3) {
    const normal = normals.subarray(at, at + 3);
    const size = Math.hypot(...normal);
    units.set(
      size > 0 && Number.isFinite(size) ? normal.map((component) => component / size) : [0, 1, 0],
      at,
    );
  }
  return units;
}

function finite(numbers: Float32Array): Float32Array {
  return numbers.map((number) => (Number.isFinite(number) ? number : 0));
}
