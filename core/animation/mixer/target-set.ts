import type { Node } from "../../scene/node.ts";
import { POSE_SIZE, writePose } from "../../scene/pose-buffer.ts";
import type { Animation } from "../animation.ts";
import { Interpolation, type Track, type TrackType } from "../clip.ts";
import { share } from "./share.ts";
import { createTarget } from "./targets/create-target.ts";
import { PART_OF_TRACK, PoseTarget } from "./targets/pose-target.ts";
import type { MixerNode, Target } from "./targets/target.ts";
import { ValueTarget } from "./targets/value-target.ts";

/** Tracks of one family with one path share a target. Any other type is a family alone. */
const FAMILIES: Partial<Record<TrackType, string>> = {
  bezier: "value",
  position_3d: "3d",
  rotation_3d: "3d",
  scale_3d: "3d",
};

/** Everything that a mixer's animations drive, in the order in which it is written. */
export class TargetSet {
  readonly targets: Target[] = [];
  /** The targets' paths, each once. */
  readonly paths: string[] = [];
  /** For each target, its place in `paths`. */
  readonly pathIndices: number[] = [];
  readonly #poseTargets: PoseTarget[] = [];
  /** The rest poses of the 3D targets, each at its slot. */
  readonly rests: Float64Array;
  /** By family, then by path; -1 for a path that leads nowhere. */
  readonly #indices = new Map<string, Map<string, number>>();
  readonly #pathIndex = new Map<string, number>();

  constructor(mixer: MixerNode, root: Node, animations: ReadonlyMap<string, Animation>) {
    const reset = animations.get("RESET")?.clip;
    for (const { clip } of animations.values()) {
      for (const track of clip.tracks) {
        if (!track.enabled) continue;
        if (!this.#familyOf(track).has(track.path) && canIntroduce(track)) {
          const context = { mixer, root, reset, slot: this.#poseTargets.length };
          const target = createTarget(context, track);
          if (typeof target !== "string") this.#add(track, target);
          else {
            this.#familyOf(track).set(track.path, -1);
            mixer.warn(`the track ${track.path} is skipped: ${target}`);
          }
        }
        this.#note(track);
      }
    }
    const rests = new Float64Array(this.#poseTargets.length * POSE_SIZE);
    for (const { slot, rest } of this.#poseTargets) writePose(rests, slot, rest);
    this.rests = share(rests);
  }

  /** The place in `targets` of what a track drives, or -1. */
  indexOf(track: Track): number {
    return track.enabled ? (this.#familyOf(track).get(track.path) ?? -1) : -1;
  }

  #add(track: Track, target: Target): void {
    if (!this.#pathIndex.has(track.path)) {
      this.#pathIndex.set(track.path, this.paths.push(track.path) - 1);
    }
    this.#familyOf(track).set(track.path, this.targets.push(target) - 1);
    this.pathIndices.push(this.#pathIndex.get(track.path)!);
    if (target instanceof PoseTarget) this.#poseTargets.push(target);
  }

  /** Some things about a target follow from all of its tracks. */
  #note(track: Track): void {
    const target = this.targets[this.indexOf(track)];
    if (target instanceof PoseTarget) target.parts.add(PART_OF_TRACK[track.type]!);
    const isAngular = track.interpolation >= Interpolation.linearAngle;
    if (target instanceof ValueTarget && isAngular) target.sum.isAngular = true;
  }

  #familyOf({ type }: Track): Map<string, number> {
    const name = FAMILIES[type] ?? type;
    if (!this.#indices.has(name)) this.#indices.set(name, new Map());
    return this.#indices.get(name)!;
  }
}

/** A value track with no key cannot tell the type of its rest value. */
function canIntroduce({ type, keys }: Track): boolean {
  return keys.times.length > 0 || (type !== "value" && type !== "bezier");
}
