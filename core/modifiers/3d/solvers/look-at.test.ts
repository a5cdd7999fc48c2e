import fc from "fast-check";
import { expect, it } from "vitest";
import {
  between,
  bone,
  direction,
  distance,
  forAll,
  latticeBone,
  latticePoint,
  lineOf,
  vec3,
} from "../../../../tests/support/random-rigs.ts";
import { rotateVector, rotationBetween } from "../../../math/quaternion.ts";
import { normalize } from "../../../math/vector.ts";
import { Aim, solveLookAt } from "./look-at.ts";

const side = fc.record({
  angle: between(0, 3),
  dampThreshold: fc.oneof(between(0, 1), fc.constant(1)),
});
const axisLimits = fc.record({ positive: side, negative: side });

function look(head, sight, limits) {
  const axes = {
    forward: vec3([0, 0, 1]),
    primaryAxis: vec3([0, 1, 0]),
    secondaryAxis: vec3([1, 0, 0]),
  };
  const aim = new Aim();
  solveLookAt(
    lineOf([head]).pose,
    { bone: 0, ...axes, usesSecondaryAxis: true, base: "rest", limits },
    vec3(sight),
    aim,
  );
  const { x, y, z, w } = aim.rotation;
  return [x, y, z, w];
}

it("points the forward axis at the target", () => {
  forAll({ head: bone, sight: direction }, ({ head, sight }) => {
    expect(distance(rotateVector(look(head, sight), [0, 0, 1]), sight)).toBeLessThan(1e-5);
  });
});

it("stays within the limit of each side of each axis, damped or not", () => {
  forAll({ head: bone, sight: direction, primary: axisLimits, secondary: axisLimits }, (sample) => {
    const { head, sight, primary, secondary } = sample;
    const turn = rotationBetween(head.rotation, look(head, sight, { primary, secondary }));
    const [x, y, z] = rotateVector(turn, [0, 0, 1]);
    for (const [angle, limits] of [
      [Math.atan2(x, z), primary],
      [Math.asin(-y), secondary],
    ]) {
      expect(angle).toBeLessThan(limits.positive.angle + 1e-5);
      expect(-angle).toBeLessThan(limits.negative.angle + 1e-5);
    }
  });
});

it("gives no NaN for a target on the origin, on an axis or straight behind", () => {
  const edge = fc.record({
    angle: fc.constantFrom(0, 1, Math.PI),
    dampThreshold: fc.constantFrom(0, 1),
  });
  forAll({ head: latticeBone, sight: latticePoint, edge }, ({ head, sight, edge }) => {
    const limits = { positive: edge, negative: edge };
    expect(
      Math.hypot(...look(head, normalize(sight), { primary: limits, secondary: limits })),
    ).toBeCloseTo(1);
  });
});
