import fc from "fast-check";
import { expect, it } from "vitest";
import {
  between,
  bone,
  distance,
  forAll,
  latticeBone,
  latticePoint,
  lineOf,
  several,
  vec3,
  vector,
} from "../../../../tests/support/random-rigs.ts";
import { rotationBetween } from "../../../math/quaternion.ts";
import { mod, TAU } from "../../../math/scalar.ts";
import { add, length, normalize } from "../../../math/vector.ts";
import { axisVector } from "../axes.ts";
import { solveAxisCcd } from "./axis-ccd.ts";

const TIP = 4;
const joint = fc.record({ bone: fc.nat(TIP - 1), axis: fc.nat(2) });
const joints = fc.uniqueArray(joint, { minLength: 1, selector: (each) => each.bone });
const rigs = {
  bones: several(bone, TIP + 1),
  joints,
  target: vector(0, 3),
  isHighQuality: fc.boolean(),
};

function solve({ bones, joints, target, isHighQuality, range }) {
  const rig = lineOf(bones);
  const chain = {
    joints: joints.map(({ bone, axis }) => ({ bone, axis: axisVector(axis), range })),
    isHighQuality,
  };
  solveAxisCcd(rig.pose, chain, { bone: TIP, point: vec3([0, 0, 0]) }, vec3(target));
  const turnOf = (index) => rotationBetween(bones[index].rotation, rig.local(index).rotation);
  return { ...rig, turnOf, miss: distance(rig.at(TIP), target) };
}

it("changes only the listed bones, only in rotation and only about their own axes", () => {
  forAll(rigs, (sample) => {
    const [before, after] = [lineOf(sample.bones), solve(sample)];
    for (const index of after.indices) {
      const listed = sample.joints.find((each) => each.bone === index);
      const { rotation } = listed ? after.local(index) : before.local(index);
      expect(after.local(index)).toEqual({ ...before.local(index), rotation });
      if (listed)
        expect(length(after.turnOf(index).slice(0, 3).with(listed.axis, 0))).toBeLessThan(1e-5);
    }
  });
});

it("never takes the tip farther from the target in a free visit", () => {
  forAll({ ...rigs, joints: several(joint, 1) }, (sample) => {
    expect(solve(sample).miss).toBeLessThan(
      distance(lineOf(sample.bones).at(TIP), sample.target) + 1e-5,
    );
  });
});

it("aims one free joint at the target, whatever its offset along the axis", () => {
  const bones = [
    [0, 0, 0],
    [1, 0, 0],
    [0, 0, 0],
    [0, 0, 0],
    [0, 0, 0],
  ].map((position) => ({ position, rotation: [0, 0, 0, 1] }));
  forAll({ target: vector(1.5, 3) }, ({ target }) => {
    const rig = solve({ bones, joints: [{ bone: 0, axis: 2 }], target });
    expect(distance(rig.at(TIP), normalize(target.with(2, 0)))).toBeLessThan(1e-5);
  });
});

it("comes at least as near with the high-quality solve, and as near with one joint", () => {
  forAll(rigs, (sample) => {
    const [plain, high] = [false, true].map((isHighQuality) => solve({ ...sample, isHighQuality }));
    expect(high.miss).toBeLessThan(plain.miss + 1e-5);
    if (sample.joints.length === 1) expect(high.pose.locals).toEqual(plain.pose.locals);
  });
});

it("leaves a constrained joint inside its range, or outside an inverted one", () => {
  const range = fc.record({ min: between(0.1, 3), max: between(3, 6), isInverted: fc.boolean() });
  forAll({ ...rigs, joints: several(joint, 1), range }, (sample) => {
    const [{ bone: index, axis }] = sample.joints;
    const turn = solve(sample).turnOf(index);
    const angle = mod(2 * Math.atan2(turn[axis], turn[3]), TAU);
    const depth = Math.min(angle - sample.range.min, sample.range.max - angle);
    expect(sample.range.isInverted ? -depth : depth).toBeGreaterThan(-1e-5);
  });
});

it("changes nothing when the tip is on the target", () => {
  forAll(rigs, (sample) => {
    const before = lineOf(sample.bones);
    expect(solve({ ...sample, target: add(before.at(TIP), [0.005, 0, 0]) }).pose.locals).toEqual(
      before.pose.locals,
    );
  });
});

it("gives no NaN for a target on a joint or on its axis", () => {
  forAll({ ...rigs, bones: several(latticeBone, TIP + 1), offset: latticePoint }, (sample) => {
    const target = add(lineOf(sample.bones).at(sample.joints[0].bone), sample.offset);
    expect(solve({ ...sample, target }).isFinite()).toBe(true);
  });
});
