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
  several,
  vec3,
  vector,
} from "../../../../tests/support/random-rigs.ts";
import { applyBasis } from "../../../math/basis.ts";
import { add, cross, dot, length, normalize, scale, subtract } from "../../../math/vector.ts";
import { solveTwoBone } from "./two-bone.ts";

const limb = (changes = {}) => ({
  root: 1,
  middle: 2,
  end: 3,
  tail: undefined,
  offsets: "pose",
  poleSide: vec3([0, 0, 0]),
  ...changes,
});
const reachable = {
  bones: several(bone, 4),
  way: direction,
  share: between(0.05, 0.95),
  pole: vector(3, 5),
};

function solveReachable({ bones, way, share, pole }, changes) {
  const rig = lineOf(bones);
  const [upper, lower] = [length(bones[2].position), length(bones[3].position)];
  const folded = Math.abs(upper - lower);
  const target = add(rig.at(1), scale(way, folded + share * (upper + lower - folded)));
  solveTwoBone(rig.pose, limb(changes), vec3(target), vec3(pole));
  const aside = (point) => cross(way, subtract(point, rig.at(1)));
  return { rig, target, upper, lower, aside };
}

it("reaches a reachable target, keeps both lengths and bends towards the pole", () => {
  forAll({ ...reachable, side: fc.oneof(direction, fc.constant([0, 0, 0])) }, (sample) => {
    const { rig, target, upper, lower, aside } = solveReachable(sample, {
      poleSide: vec3(sample.side),
    });
    expect(distance(rig.at(3), target)).toBeLessThan(2e-3);
    expect(distance(rig.at(1), rig.at(2))).toBeCloseTo(upper, 5);
    expect(distance(rig.at(2), rig.at(3))).toBeCloseTo(lower, 5);
    expect(dot(normalize(aside(rig.at(2))), normalize(aside(sample.pole)))).toBeCloseTo(1, 3);
  });
});

it("rolls the pole side of the middle bone into the plane of the limb", () => {
  forAll({ ...reachable, side: direction }, (sample) => {
    const side = normalize(cross(sample.side, sample.bones[3].position));
    const { rig, aside } = solveReachable(sample, { poleSide: vec3(side) });
    expect(dot(applyBasis(rig.global(2), side), normalize(aside(sample.pole)))).toBeCloseTo(0, 2);
  });
});

it("stretches straight towards a target that is too far", () => {
  forAll(
    { bones: several(bone, 4), way: direction, pole: vector(3, 5) },
    ({ bones, way, pole }) => {
      const rig = lineOf(bones);
      const reach = length(bones[2].position) + length(bones[3].position);
      solveTwoBone(rig.pose, limb(), vec3(add(rig.at(1), scale(way, 3))), vec3(pole));
      expect(distance(rig.at(3), add(rig.at(1), scale(way, reach)))).toBeLessThan(2e-3);
    },
  );
});

it("gives no NaN for zero-length bones, a target on the root or a pole in line", () => {
  const shape = {
    bones: several(latticeBone, 4),
    offset: latticePoint,
    along: fc.integer({ min: -2, max: 2 }),
    side: latticePoint,
  };
  forAll(shape, ({ bones, offset, along, side }) => {
    const rig = lineOf(bones);
    const [target, pole] = [1, along].map((factor) => vec3(add(rig.at(1), scale(offset, factor))));
    solveTwoBone(rig.pose, limb({ poleSide: vec3(normalize(side)) }), target, pole);
    expect(rig.isFinite()).toBe(true);
  });
});
