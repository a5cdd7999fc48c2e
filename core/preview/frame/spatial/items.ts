import { basisOf, type Transform3D } from "../../../math/transform-3d.ts";
import { MeshInstance3D } from "../../../scene/nodes/mesh-instance-3d.ts";
import { PLACEHOLDER_SURFACE, readSurfaces } from "../meshes/mesh.ts";
import { readSwarm } from "../particles/swarm.ts";
import { multiplyColors } from "../properties.ts";
import { readAnimatedSprite, readSprite } from "../resources/sprite.ts";
import type { SpatialItem, Surface } from "../spatial-items.ts";
import type { Subject } from "../subject.ts";
import { readLabel3D, readTextMesh, spriteItem } from "./cards.ts";
import { type Poses, readSkin } from "./skin.ts";

type ReadItem = (subject: Subject, transform: Transform3D, poses: Poses) => SpatialItem | undefined;

const UNDRAWN = ["CSGPolygon3D", "Decal", "FogVolume", "GridMap", "MultiMeshInstance3D"];
const UNION = 0;

/** By class, for every 3D class that shows something in a game. */
export const ITEM_READERS = new Map<string, ReadItem>([
  ["Node3D", readStandIn],
  ["MeshInstance3D", readMeshInstance],
  ["CSGPrimitive3D", readSolid],
  ["Sprite3D", (card, transform) => spriteItem(card, transform, readSprite(card, card.warn))],
  [
    "AnimatedSprite3D",
    (card, transform) => spriteItem(card, transform, readAnimatedSprite(card, card.warn)),
  ],
  ["Label3D", readLabel3D],
  ["CPUParticles3D", readParticles],
  ["GPUParticles3D", readParticles],
  ...UNDRAWN.map((className) => [className, (subject: Subject) => subject.warnUndrawn()] as const),
]);

function readStandIn({ node }: Subject, transform: Transform3D): SpatialItem | undefined {
  if (!node.isStandIn) return undefined;
  return { kind: "mesh", node: node.path, transform, surfaces: [PLACEHOLDER_SURFACE] };
}

function readMeshInstance(
  instance: Subject,
  transform: Transform3D,
  poses: Poses,
): SpatialItem | undefined {
  const mesh = instance.resource("mesh");
  if (!mesh) return undefined;
  if (mesh.className === "TextMesh") return readTextMesh(instance, mesh, transform);
  const { node } = instance;
  const surfaces = fade(
    readSurfaces(mesh, instance, instance.warn),
    instance.number("transparency", 0),
  );
  const shapes = node instanceof MeshInstance3D ? node.blendShapeNames : [];
  return {
    kind: "mesh",
    node: node.path,
    transform,
    surfaces,
    skin: readSkin(instance, surfaces, poses),
    morphs:
      shapes.length > 0
        ? shapes.map((name) => instance.number(`blend_shapes/${name}`, 0))
        : undefined,
  };
}

/** A CSG shape, whole. One that only cuts another is left out. */
function readSolid(solid: Subject, transform: Transform3D): SpatialItem | undefined {
  if (solid.number("operation", UNION) !== UNION) {
    solid.warn("CSG shapes are not subtracted or intersected");
    return undefined;
  }
  const mesh = solid.className === "CSGMesh3D" ? solid.resource("mesh") : solid;
  return (
    mesh && {
      kind: "mesh",
      node: solid.node.path,
      transform,
      surfaces: readSurfaces(mesh, solid, solid.warn),
    }
  );
}

function readParticles(emitter: Subject, transform: Transform3D): SpatialItem | undefined {
  const mesh = emitter.resource("mesh") ?? emitter.resource("draw_pass_1");
  const swarm = mesh && readSwarm(emitter, basisOf(transform));
  if (!swarm) return undefined;
  const surfaces = readSurfaces(mesh, emitter, emitter.warn);
  return { kind: "particles", node: emitter.node.path, transform, surfaces, ...swarm };
}

function fade(surfaces: Surface[], transparency: number): Surface[] {
  if (transparency <= 0) return surfaces;
  return surfaces.map(({ geometry, material }) => {
    const color = multiplyColors(material.color, [1, 1, 1, 1 - transparency]);
    return { geometry, material: { ...material, color, transparency: "blend" } };
  });
}
