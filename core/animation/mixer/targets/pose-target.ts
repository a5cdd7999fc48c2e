import { basisFromQuaternion } from "../../../math/basis.ts";
import { eulerOf } from "../../../math/euler.ts";
import {
  IDENTITY_QUATERNION,
  multiplyQuaternions,
  normalizeQuaternion,
  rotationBetween,
  slerp,
} from "../../../math/quaternion.ts";
import type { Pose } from "../../../math/transform-3d.ts";
import { add, scale, subtract, type Vector } from "../../../math/vector.ts";
import type { Node3D } from "../../../scene/nodes/node-3d.ts";
import type { Skeleton3D } from "../../../scene/nodes/skeleton-3d.ts";
import { POSE_PARTS, POSE_SIZE, type PosePart, readPose } from "../../../scene/pose-buffer.ts";
import { asComponents } from "../../../variant/read.ts";
import type { TrackType } from "../../clip.ts";
import { TrackSampler } from "../../sampling/track-sampler.ts";
import { isWeightless } from "../instance.ts";
import { addLeg, legsOf, NO_ROOT_MOTION, type RootMotion } from "../root-motion.ts";
import { currentWorkspace } from "../workspace.ts";
import {
  type Blend,
  type MixerNode,
  postProcess,
  type Target,
  type TrackSource,
} from "./target.ts";

export const PART_OF_TRACK: Partial<Record<TrackType, PosePart>> = {
  position_3d: "position",
  rotation_3d: "rotation",
  scale_3d: "scale",
};

/** A Node3D, or one bone of a skeleton. Bones are written by a `BoneWriter`, and not by `apply`. */
export class PoseTarget implements Target {
  readonly node: Node3D;
  /** -1 for the node itself. */
  readonly bone: number;
  readonly rest: Pose;
  readonly slot: number;
  /** The parts that any animation has a track for. Only these are written. */
  readonly parts = new Set<PosePart>();
  /** Defined when this is the mixer's `root_motion_track`. */
  rootMotion: RootMotion | undefined;
  readonly #mixer: MixerNode;
  readonly #isDeterministic: boolean;
  #movement = NO_ROOT_MOTION.movement;

  constructor(mixer: MixerNode, place: Pick<PoseTarget, "node" | "bone" | "rest" | "slot">) {
    this.#mixer = mixer;
    this.#isDeterministic = mixer.getBoolean("deterministic");
    this.node = place.node;
    this.bone = place.bone;
    this.rest = place.rest;
    this.slot = place.slot;
  }

  /** What sampled positions are multiplied by. */
  get motionScale(): number {
    return this.bone < 0 ? 1 : (this.node as Skeleton3D).motionScale;
  }

  bind(source: TrackSource): Blend {
    const part = PART_OF_TRACK[source.track.type]!;
    const sample = this.#sampler(source, part);
    const addMotion = this.rootMotion && this.#bindRootMotion(source, part);
    return (instance, weight, update) => {
      addMotion?.(instance, weight, update);
      const value = sample(instance.time);
      if (value) this.#add(part, value, weight);
    };
  }

  begin(): void {
    if (!this.rootMotion) return;
    this.rootMotion = NO_ROOT_MOTION;
    this.#movement = NO_ROOT_MOTION.movement;
  }

  apply(total: number): void {
    if (!this.#isDeterministic && isWeightless(total)) return;
    const pose = readPose(currentWorkspace().sums, this.slot);
    if (this.rootMotion) {
      this.rootMotion = { movement: this.#movement, accumulator: pose };
      return;
    }
    for (const part of this.parts) {
      if (pose[part].every(Number.isFinite)) this.#write(part, pose[part]);
    }
  }

  #write(part: PosePart, value: Vector): void {
    // Godot writes YXZ angles whatever the node's rotation order.
    this.node[part] = part === "rotation" ? eulerOf(basisFromQuaternion(value)) : value;
  }

  #add(part: PosePart, value: Vector, weight: number): void {
    const { sums } = currentWorkspace();
    const sum = readPose(sums, this.slot)[part];
    const at = this.slot * POSE_SIZE + POSE_PARTS[part].offset;
    if (part === "rotation") {
      const turn = slerp(IDENTITY_QUATERNION, rotationBetween(this.rest.rotation, value), weight);
      sums.set(normalizeQuaternion(multiplyQuaternions(sum, turn)), at);
    } else sums.set(add(sum, scale(subtract(value, this.rest[part]), weight)), at);
  }

  #sampler(source: TrackSource, part: PosePart): (time: number) => Vector | undefined {
    const sampler = new TrackSampler(source.clip, source.track);
    return (time) => {
      const sample = sampler.valueAt(time);
      if (sample === null) return undefined;
      const processed = postProcess(this.#mixer, source, sample, this.node, this.bone);
      const value = asComponents(processed, POSE_PARTS[part].type);
      if (!value?.every(Number.isFinite)) return undefined;
      if (part === "rotation") return normalizeQuaternion(value);
      // As in Godot, a hook takes the place of the skeleton's scaling.
      const isScaled = part === "position" && !this.#mixer.postProcessKeyValue;
      return isScaled ? scale(value, this.motionScale) : value;
    };
  }

  #bindRootMotion(source: TrackSource, part: PosePart): Blend {
    const { clip, track } = source;
    const sample = this.#sampler(source, part);
    const index = clip.tracks.findIndex(
      ({ type, path }) => type === "rotation_3d" && path === track.path,
    );
    const turns = part === "position" && clip.tracks[index];
    const facing = turns && this.#sampler({ ...source, track: turns, index }, "rotation");
    return (instance, weight) => {
      if (instance.seek === "internal") return;
      const isLocal = facing && this.#mixer.getBoolean("root_motion_local");
      for (const [start, end] of legsOf(instance, clip.loopMode)) {
        const [from, to] = [sample(start), sample(end)];
        if (!from || !to) continue;
        const seenFrom = isLocal ? facing(end) : undefined;
        this.#movement = addLeg(this.#movement, part, [from, to], weight, seenFrom);
      }
    };
  }
}
