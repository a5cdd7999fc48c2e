import type { Track } from "../../animation/clip.ts";
import { shapeNameOf } from "../../formats/gltf/write/drivers.ts";
import type { Node } from "../../scene/node.ts";
import { parseNodePath } from "../../scene/node-path.ts";
import { Node3D } from "../../scene/nodes/node-3d.ts";
import { Skeleton3D } from "../../scene/nodes/skeleton-3d.ts";
import { typeOf } from "../../variant/variant.ts";

const SPATIAL_VALUES = ["Vector3", "Quaternion", "Basis", "Transform3D"];

/** Nodes for tracks that come without a scene: one for each path that is plainly 3D. */
export class StandInTree {
  readonly root: Node;
  readonly hasBones: boolean;
  readonly #nodes = new Map<string, Node>();

  constructor(name: string, tracks: readonly Track[]) {
    const spatial = tracks.filter(isSpatial);
    const boneTracks = spatial.filter(
      ({ type, path }) => type.endsWith("_3d") && parseNodePath(path).subnames.length > 0,
    );
    const skeletons = new Set(boneTracks.map(({ path }) => namesIn(path).join("/")));
    const make = (names: readonly string[]): Node => {
      const path = names.join("/");
      const known = this.#nodes.get(path);
      if (known) return known;
      const node = skeletons.has(path) ? new Skeleton3D("Skeleton3D") : new Node3D("Node3D");
      node.name = names.at(-1) ?? name;
      this.#nodes.set(path, node);
      if (names.length > 0) make(names.slice(0, -1)).addChild(node);
      return node;
    };
    this.root = make([]);
    this.hasBones = boneTracks.length > 0;
    for (const track of spatial) {
      const [node, shape] = [make(namesIn(track.path)), shapeNameOf(track)];
      if (shape !== undefined) node.set(`blend_shapes/${shape}`, 0);
    }
    for (const { path } of boneTracks) {
      const [skeleton, bone] = [this.find(path) as Skeleton3D, parseNodePath(path).subnames[0]!];
      if (skeleton.findBone(bone) < 0) skeleton.addBone(bone);
    }
  }

  find(path: string): Node | undefined {
    return this.#nodes.get(namesIn(path).join("/"));
  }
}

function isSpatial(track: Track): boolean {
  if (track.type.endsWith("_3d") || shapeNameOf(track) !== undefined) return true;
  // A 2D node has no z, and its rotation no components.
  if (/:(?:z|rotation(?:_degrees)?:[xy]|quaternion:\w)$/.test(track.path)) return true;
  return track.type === "value" && SPATIAL_VALUES.includes(typeOf(track.keys.values[0] ?? null));
}

function namesIn(path: string): string[] {
  return parseNodePath(path)
    .node.split("/")
    .filter((name) => !/^\.{0,2}$/.test(name))
    .map((name) => name.replace(/^%/, ""));
}
