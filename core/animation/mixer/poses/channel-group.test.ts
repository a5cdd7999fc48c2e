import fc from "fast-check";
import { expect, it } from "vitest";
import { addPlayer, animationOf, nodeAt, sceneOf } from "../../../../tests/support/playback.ts";
import { quaternionFromAxisAngle } from "../../../math/quaternion.ts";
import { compose3D } from "../../../math/transform-3d.ts";
import { math } from "../../../variant/variant.ts";
import { createInstance } from "../instance.ts";
import { AnimationMixer } from "../mixer.ts";
import { poseCurvesOf } from "./pose-curves.ts";

class FixedMixer extends AnimationMixer {
  instances = [];

  listInstances() {
    return this.instances;
  }
}

const between = (min, max) => fc.integer({ min: min * 1000, max: max * 1000 }).map((n) => n / 1000);
const vector = fc.tuple(between(-2, 2), between(-2, 2), between(0.1, 2));
const rotation = fc
  .tuple(vector, fc.oneof(between(-0.4, 0.4), between(-6, 6)))
  .map(([axis, angle]) => quaternionFromAxisAngle(axis, angle));
const track = (type, kind, value) =>
  fc.tuple(
    fc.constant(type),
    fc.constantFrom("Rig:a", "Rig:b"),
    fc.array(
      fc.tuple(
        fc.constantFrom(0, 0.3, 0.6, 1, 1.2),
        value.map((parts) => math(kind, parts)),
      ),
      { maxLength: 4 },
    ),
    fc.record({ interpolation: fc.nat(4), loopWrap: fc.boolean() }),
  );
const layer = fc.record({
  tracks: fc.array(
    fc.oneof(
      track("position_3d", "Vector3", vector),
      track("rotation_3d", "Quaternion", rotation),
      track("scale_3d", "Vector3", vector),
    ),
    { maxLength: 6 },
  ),
  loopMode: fc.nat(2),
  transition: fc.constantFrom(1, 1, 0, 0.5, 2, -2),
  weight: between(-0.5, 1.5),
  filter: fc.option(fc.tuple(between(0, 1), fc.constantFrom(0, 1)), { nil: undefined }),
});

function posesOf({ layers, rest, deterministic, times }, hook) {
  const scene = sceneOf({ Rig: "Skeleton3D" });
  const rig = nodeAt(scene, "Rig");
  for (const name of "ab")
    rig.bones[rig.addBone(name)].rest = compose3D({
      position: [1, 2, 3],
      rotation: rest,
      scale: [1, 1, 1],
    });
  const mixer = new FixedMixer("AnimationMixer");
  mixer.instances = layers.map(({ tracks, loopMode, transition, weight, filter }) => {
    const animation = animationOf(1, ...tracks);
    animation.set("loop_mode", loopMode);
    for (const [index, [, , keys]] of tracks.entries()) {
      if (keys.length > 0) animation.updateKey(index, 0, { transition });
    }
    // Normalising by weights that all but cancel would magnify float32 rounding a thousandfold.
    return {
      ...createInstance(animation),
      weight: deterministic ? weight : Math.abs(weight),
      trackWeights: filter && Float32Array.from(filter),
    };
  });
  const { libraries } = addPlayer(
    scene,
    Object.fromEntries(mixer.instances.map(({ animation }, i) => [`n${i}`, animation])),
  );
  mixer.libraries.add("", libraries.find(""));
  mixer.set("deterministic", deterministic);
  mixer.postProcessKeyValue = hook;
  scene.root.addChild(mixer);
  return times.flatMap((time) => {
    for (const instance of mixer.instances) instance.time = time;
    scene.advance(0);
    return rig.globalPoses().flat();
  });
}

it("blends in bulk what the plain, track by track way blends", () => {
  const plans = fc.record({
    layers: fc.array(layer, { minLength: 1, maxLength: 3 }),
    rest: rotation,
    deterministic: fc.boolean(),
    times: fc.array(between(-0.2, 1.2), { minLength: 1, maxLength: 5 }),
  });
  fc.assert(
    fc.property(plans, (plan) => {
      // A hook has to see each value, so it turns the bulk path off.
      const plain = posesOf(plan, ({ value }) => value);
      const errors = posesOf(plan).map(
        (number, i) => Math.abs(number - plain[i]) / Math.max(1, Math.abs(plain[i])),
      );
      expect(Math.max(...errors)).toBeLessThan(1e-4);
    }),
    { seed: 7, numRuns: 400 },
  );
});

it("takes up a new motion_scale during playback", () => {
  const scene = sceneOf({ Rig: "Skeleton3D" });
  const rig = nodeAt(scene, "Rig");
  rig.addBone("a");
  addPlayer(scene, {
    hold: animationOf(1, ["position_3d", "Rig:a", [[0, math("Vector3", [1, 0, 0])]]]),
  }).play("hold");
  scene.advance(0.1);
  rig.set("motion_scale", 3);
  scene.advance(0.1);
  expect(rig.poses[0]).toBe(3);
});

it("examines only the track that an edit has changed", () => {
  const keys = [
    [0, math("Quaternion", [0, 0, 0, 1])],
    [1, math("Quaternion", [1, 0, 0, 0])],
  ];
  const animation = animationOf(1, ["rotation_3d", "A", keys], ["rotation_3d", "B", keys]);
  const before = poseCurvesOf(animation.clip);
  animation.updateKey(1, 1, { time: 0.5 });
  expect(poseCurvesOf(animation.clip).map(({ values }, i) => values === before[i].values)).toEqual([
    true,
    false,
  ]);
});
