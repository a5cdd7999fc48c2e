import {
  AnimationClip,
  AnimationMixer,
  Bone,
  type Object3D,
  QuaternionKeyframeTrack,
  VectorKeyframeTrack,
} from "three";
import { clone } from "three/addons/utils/SkeletonUtils.js";
import type { Clip } from "../../core/animation/clip.ts";
import type { Skeleton3D } from "../../core/scene/nodes/skeleton-3d.ts";
import { readPose } from "../../core/scene/pose-buffer.ts";
import { type Crowd, phaseOf } from "./crowd.ts";

export interface ThreeModel {
  readonly scene: Object3D;
  readonly animations: readonly AnimationClip[];
}

const PROPERTIES: Readonly<Record<string, string>> = {
  position_3d: "position",
  rotation_3d: "quaternion",
  scale_3d: "scale",
};

/** Characters that play the named clips at equal weights. World matrices are not updated. */
export function threeCrowd(model: ThreeModel, count: number, names: readonly string[]): Crowd {
  const mixers = Array.from({ length: count }, (_, index) => {
    const mixer = new AnimationMixer(clone(model.scene));
    for (const name of names) {
      // Godot takes the punctuation out of names.
      const clip = model.animations.find((other) => other.name.replace(/\W/g, "_") === name)!;
      mixer
        .clipAction(clip)
        .setEffectiveWeight(1 / names.length)
        .play();
    }
    return mixer.update(phaseOf(index));
  });
  return {
    step: (delta) => {
      for (const mixer of mixers) mixer.update(delta);
    },
    poseOf: (name) => {
      const bone = (mixers[0]!.getRoot() as Object3D).getObjectByName(name.replaceAll(".", ""))!;
      return [...bone.position, ...bone.quaternion, ...bone.scale];
    },
  };
}

/** A character that is not a glTF file, made by hand for three.js. */
export function threeModelOf(skeleton: Skeleton3D, clips: ReadonlyMap<string, Clip>): ThreeModel {
  const scene = new Bone();
  for (const [index, { name }] of skeleton.bones.entries()) {
    const bone = Object.assign(new Bone(), { name });
    const { position, rotation } = readPose(skeleton.poses, index);
    bone.position.fromArray(position);
    bone.quaternion.fromArray(rotation);
    scene.add(bone);
  }
  const animations = [...clips].map(([name, { length, tracks }]) => {
    const converted = tracks.map(({ type, path, keys }) => {
      const Track = type === "rotation_3d" ? QuaternionKeyframeTrack : VectorKeyframeTrack;
      return new Track(
        `${path.split(":")[1]}.${PROPERTIES[type]}`,
        keys.times,
        keys.values as Float32Array,
      );
    });
    return new AnimationClip(name, length, converted);
  });
  return { scene, animations };
}
