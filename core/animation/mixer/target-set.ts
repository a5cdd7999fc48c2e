import type { Node } from "../../scene/node.ts";
import { POSE_SIZE, writePose } from "../../scene/pose-buffer.ts";
import type { Animation } from "../animation.ts";
import { Interpolation, type Track } from "../clip.ts";
import { createTarget } from "./targets/create-target.ts";
import { PART_OF_TRACK, type PoseSums, PoseTarget } from "./targets/pose-target.ts";
import type { MixerNode, Target } from "./targets/target.ts";
import { ValueTarget } from "./targets/value-target.ts";

/** Everything that a mixer's animations drive, in the order in which it is written. */
export class TargetSet implements PoseSums {
  readonly targets: Target[] = [];
  /** The targets' paths, each once. */
  readonly paths: string[] = [];
  /** For each target, its place in `paths`. */
  readonly pathIndices: number[] = [];
  readonly poseTargets: PoseTarget[] = [];
  /** The rest poses of the 3D targets, and the poses being blended over them. */
  readonly rests: Float32Array;
  sums: Float32Array;
  /** By `keyOf`; -1 for a path that leads nowhere. */
  readonly #indices = new Map<string, number>();
  readonly #pathIndex = new Map<string, number>();

  constructor(mixer: MixerNode, root: Node, animations: ReadonlyMap<string, Animation>) {
    const reset = animations.get("RESET")?.clip;
    for (const { clip } of animations.values()) {
      for (const track of clip.tracks) {
        if (!track.enabled) continue;
        if (!this.#indices.has(keyOf(track)) && canIntroduce(track)) {
          const context = { mixer, root, reset, poses: this, slot: this.poseTargets.length };
          const target = createTarget(context, track);
          if (typeof target !== "string") this.#add(track, target);
          else {
            this.#indices.set(keyOf(track), -1);
            mixer.warn(`the track ${track.path} is skipped: ${target}`);
          }
        }
        this.#note(track);
      }
    }
    this.rests = new Float32Array(this.poseTargets.length * POSE_SIZE);
    for (const { slot, rest } of this.poseTargets) writePose(this.rests, slot, rest);
    this.sums = this.rests.slice();
  }

  /** The place in `targets` of what a track drives, or -1. */
  indexOf(track: Track): number {
    return track.enabled ? (this.#indices.get(keyOf(track)) ?? -1) : -1;
  }

  #add(track: Track, target: Target): void {
    if (!this.#pathIndex.has(track.path)) {
      this.#pathIndex.set(track.path, this.paths.push(track.path) - 1);
    }
    this.#indices.set(keyOf(track), this.targets.push(target) - 1);
    this.pathIndices.push(this.#pathIndex.get(track.path)!);
    if (target instanceof PoseTarget) this.poseTargets.push(target);
  }

  /** Some things about a target follow from all of its tracks. */
  #note(track: Track): void {
    const target = this.targets[this.indexOf(track)];
    if (target instanceof PoseTarget) target.parts.add(PART_OF_TRACK[track.type]!);
    const isAngular = track.type === "value" && track.interpolation >= Interpolation.linearAngle;
    if (target instanceof ValueTarget && isAngular) target.sum.isAngular = true;
  }
}

/** Tracks of one family with one path share a target. */
function keyOf({ type, path }: Track): string {
  if (PART_OF_TRACK[type]) return `3d ${path}`;
  return `${type === "bezier" ? "value" : type} ${path}`;
}

/** A value track with no key cannot tell the type of its rest value. */
function canIntroduce({ type, keys }: Track): boolean {
  return keys.times.length > 0 || (type !== "value" && type !== "bezier");
}
