import fc from "fast-check";
import { expect, it } from "vitest";
import {
  between,
  bone,
  distance,
  forAll,
  latticeBone,
  lineOf,
  several,
} from "../../../../tests/support/random-rigs.ts";
import { Quat } from "../../../math/mutable/quat.ts";
import { disperseTwist } from "./twist.ts";

const settings = {
  endDirection: fc.constantFrom(undefined, "from parent"),
  sharing: fc.oneof(
    fc.constant({ mode: "even" }),
    fc.record({ mode: fc.constant("weighted"), position: between(0, 1) }),
    fc.record({ mode: fc.constant("custom"), amounts: several(between(-1, 2), 6) }),
  ),
};

function disperse({ bones, ...chain }) {
  const rig = lineOf(bones);
  disperseTwist(rig.pose, { ...chain, bones: rig.indices, untwisted: new Quat(), offsets: "pose" });
  return rig;
}

it("moves no joint", () => {
  forAll({ ...settings, bones: several(bone, 3, 6) }, (sample) => {
    const [before, after] = [lineOf(sample.bones), disperse(sample)];
    expect(after.pose.isWritten).toBe(true);
    for (const joint of after.indices)
      expect(distance(after.at(joint), before.at(joint))).toBeLessThan(1e-5);
  });
});

it("gives no NaN for zero-length bones", () => {
  forAll({ ...settings, bones: several(latticeBone, 2, 5) }, (sample) => {
    expect(disperse(sample).isFinite()).toBe(true);
  });
});
