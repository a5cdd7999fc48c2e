import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  between,
  bone,
  direction,
  distance,
  forAll,
  latticeBone,
  latticePoint,
  lineOf,
  rotation,
  several,
  vec3,
  vector,
} from "../../../../tests/support/random-rigs.ts";
import { Quat } from "../../../math/mutable/quat.ts";
import {
  quaternionFromAxisAngle,
  rotateVector,
  rotationBetween,
} from "../../../math/quaternion.ts";
import { add, cross, dot, length, normalize } from "../../../math/vector.ts";
import { sweepCcd } from "./ccd.ts";
import { Chain } from "./chain.ts";
import { sweepFabrik } from "./fabrik.ts";
import { solveChain } from "./iterate.ts";

const FREE = { hinge: undefined, cone: undefined };
const cone = (angle) => ({ angle, right: vec3([0, 0, 0]), offset: new Quat() });
const chainAndTarget = { bones: several(bone, 3, 6), target: vector(0, 3) };

// Godot's CCD can stall in a longer chain, once the last joints line up with the target.
describe.each([
  ["CCDIK3D", sweepCcd, 3],
  ["FABRIK3D", sweepFabrik, 6],
])("%s", (_name, sweep, mostBonesThatReach) => {
  function solve(bones, target, { limits = () => FREE, tail, ...iteration } = {}) {
    const rig = lineOf(bones);
    const chain = new Chain({
      bones: rig.indices,
      limits: rig.indices.map(limits),
      tail,
      offsets: "pose",
    });
    chain.restart(rig.pose);
    solveChain(rig.pose, chain, vec3(target), {
      sweep,
      maxIterations: 8,
      minDistance: 1e-3,
      maxTurn: Math.PI,
      ...iteration,
    });
    const turnOf = (joint) => rotationBetween(bones[joint].rotation, rig.local(joint).rotation);
    return { ...rig, turnOf, joints: rig.indices.slice(0, -1) };
  }

  it("keeps the root in place and every bone's length", () => {
    forAll(chainAndTarget, ({ bones, target }) => {
      const rig = solve(bones, target);
      expect(distance(rig.at(0), bones[0].position)).toBeLessThan(1e-6);
      for (const joint of rig.joints) {
        expect(distance(rig.at(joint), rig.at(joint + 1))).toBeCloseTo(
          length(bones[joint + 1].position),
          5,
        );
      }
    });
  });

  it("reaches a target well within its reach", () => {
    const bones = several(fc.record({ position: vector(0.8, 1), rotation }), 3, mostBonesThatReach);
    forAll({ bones, offset: vector(1, 1.5) }, ({ bones, offset }) => {
      const target = add(bones[0].position, offset);
      const rig = solve(bones, target, { maxIterations: 1000 });
      expect(distance(rig.at(bones.length - 1), target)).toBeLessThan(0.005);
    });
  });

  it("skips a joint of no length, and does not allow for its rotation", () => {
    const still = [0, 0, 0, 1];
    const bones = [
      { position: [0, 0, 0], rotation: quaternionFromAxisAngle([0, 1, 0], Math.PI / 2) },
      { position: [0, 0, 0], rotation: still },
      { position: [0, 1, 0], rotation: still },
    ];
    // The second bone is turned towards +X as if its parent were not, which then takes that to -Z.
    expect(distance(solve(bones, [1, 0, 0]).at(2), [0, 0, -1])).toBeLessThan(1e-5);
  });

  it("turns no joint by more than the limit in an iteration", () => {
    forAll({ ...chainAndTarget, maxTurn: between(0, 0.5) }, ({ bones, target, maxTurn }) => {
      const rig = solve(bones, target, { maxIterations: 1, maxTurn });
      for (const joint of rig.joints) {
        expect(2 * Math.asin(length(rig.turnOf(joint).slice(0, 3)))).toBeLessThan(maxTurn + 1e-3);
      }
    });
  });

  it("turns a hinge about its axis alone", () => {
    forAll({ ...chainAndTarget, across: direction }, ({ bones, target, across }) => {
      const axes = bones.slice(1).map(({ position }) => normalize(cross(position, across)));
      const limits = (joint) => ({ ...FREE, hinge: axes[joint] && vec3(axes[joint]) });
      const rig = solve(bones, target, { limits });
      for (const joint of rig.joints)
        expect(length(cross(rig.turnOf(joint), axes[joint]))).toBeLessThan(1e-4);
    });
  });

  // Godot measures a cone in the frame of the previous fit, so it is exact only where that is still.
  it("keeps a joint under a still parent within its cone", () => {
    forAll({ ...chainAndTarget, angle: between(0, 3) }, ({ bones, target, angle }) => {
      const rig = solve(bones, target, { limits: () => ({ ...FREE, cone: cone(angle) }) });
      const forward = normalize(bones[1].position);
      expect(dot(forward, rotateVector(rig.turnOf(0), forward))).toBeGreaterThan(
        Math.cos(angle / 2) - 1e-3,
      );
    });
  });

  it("gives no NaN for zero-length bones, a target on the root or one in line", () => {
    const limit = fc.record({
      hinge: fc.option(fc.constantFrom([1, 0, 0], [0, 1, 0]).map(vec3), {
        nil: undefined,
        freq: 2,
      }),
      cone: fc.option(fc.constantFrom(0, 1, 2 * Math.PI).map(cone), { nil: undefined, freq: 2 }),
    });
    const tail = fc.constantFrom(undefined, { direction: "from parent", length: 1 });
    const shape = {
      bones: several(latticeBone, 1, 4),
      offset: latticePoint,
      limits: several(limit, 4),
      tail,
    };
    forAll(shape, ({ bones, offset, limits, tail }) => {
      const rig = solve(bones, add(bones[0].position, offset), {
        limits: (joint) => limits[joint],
        tail,
      });
      expect(rig.isFinite()).toBe(true);
    });
  });
});
