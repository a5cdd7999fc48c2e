import type { GLTF } from "@gltf-transform/core";
import type { Track } from "../../../animation/clip.ts";
import { componentOf, normalizeRotations } from "../clips/curve.ts";
import { importedTrack } from "../clips/read-clip.ts";
import { Conversion } from "../conversion.ts";
import type { OpenModel } from "../read-model.ts";
import { blendShapeNames } from "../scene/meshes.ts";
import { rotationOf } from "../scene/values.ts";
import type { Channel } from "./channels.ts";
import type { PoseTarget, ShapeTarget, Targets } from "./drivers.ts";

const TRACK_TYPES = {
  translation: "position_3d",
  rotation: "rotation_3d",
  scale: "scale_3d",
} as const;

/** The nodes of a model, by the paths that Godot's importer gives them. */
export class ModelTargets implements Targets {
  readonly #poses = new Map<string, PoseTarget>();
  readonly #shapes = new Map<string, ShapeTarget>();
  readonly #posePaths = new Map<number, string>();
  readonly #meshPaths = new Map<number, string>();

  constructor({ file, tree }: OpenModel) {
    const conversion = new Conversion(() => {});
    for (const [node, source] of file.root.listNodes().entries()) {
      const [path, meshPath, mesh] = [
        tree.transformPath(source),
        tree.meshPath(source),
        source.getMesh(),
      ];
      if (path !== undefined) {
        const pose = {
          position: source.getTranslation(),
          rotation: rotationOf(source),
          scale: source.getScale(),
        };
        this.#poses.set(path, { node, pose });
        this.#posePaths.set(node, path);
      }
      if (meshPath !== undefined && mesh) {
        const names = blendShapeNames(mesh, conversion);
        const weights = names.map(
          (_, index) => source.getWeights()[index] ?? mesh.getWeights()[index] ?? 0,
        );
        this.#shapes.set(meshPath, { node, names, weights });
        this.#meshPaths.set(node, meshPath);
      }
    }
  }

  /** Some node that can be animated, if there is one. */
  get anchor(): PoseTarget | undefined {
    return this.#poses.values().next().value;
  }

  findPose(nodePath: string, bone?: string): PoseTarget | undefined {
    return this.#poses.get(bone === undefined ? nodePath : `${nodePath}:${bone}`);
  }

  findShapes(nodePath: string): ShapeTarget | undefined {
    return this.#shapes.get(nodePath);
  }

  /** Whether the importer makes tracks of a channel with this target. */
  isImported({ node = -1, path }: GLTF.IAnimationChannelTarget): boolean {
    return path === "weights"
      ? this.#meshPaths.has(node)
      : path in TRACK_TYPES && this.#posePaths.has(node);
  }

  /** glTF animates no node that is placed by a matrix. */
  unpackMatrix(json: GLTF.IGLTF, node: number): void {
    const { matrix, ...others } = json.nodes![node]!;
    const pose = this.#poses.get(this.#posePaths.get(node) ?? "")?.pose;
    if (!matrix || !pose) return;
    json.nodes![node] = {
      ...others,
      translation: [...pose.position],
      rotation: [...pose.rotation],
      scale: [...pose.scale],
    };
  }

  /** The tracks that the importer will make of a channel. */
  readBack({ node, path, curve }: Channel): Track[] {
    if (path !== "weights") {
      return [
        importedTrack(
          TRACK_TYPES[path],
          this.#posePaths.get(node)!,
          path === "rotation" ? normalizeRotations(curve, "a rotation") : curve,
        ),
      ];
    }
    const meshPath = this.#meshPaths.get(node)!;
    return this.#shapes
      .get(meshPath)!
      .names.map((name, index) =>
        importedTrack("blend_shape", `${meshPath}:${name}`, componentOf(curve, index)),
      );
  }
}
