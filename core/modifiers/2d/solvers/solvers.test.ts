import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { between, distance, forAll, several } from "../../../../tests/support/random-rigs.ts";
import { Affine2D } from "../../../math/mutable/affine-2d.ts";
import { Vec2 } from "../../../math/mutable/vec2.ts";
import { mod, TAU } from "../../../math/scalar.ts";
import { apply2D, compose2D, decompose2D, multiply2D } from "../../../math/transform-2d.ts";
import { WorkingBone } from "../working-bone.ts";
import { solveCcd } from "./ccd.ts";
import { FabrikJoint, solveFabrik } from "./fabrik.ts";
import { solveLookAt } from "./look-at.ts";
import { solveTwoBone } from "./two-bone.ts";

const link = fc.record({
  length: between(40, 60),
  angle: between(-3, 3),
  rotation: between(-3, 3),
});
const point = fc.tuple(between(-200, 200), between(-200, 200));
const placed = (position, rotation) => compose2D({ position, rotation, scale: [1, 1], skew: 0 });
const tailOf = ({ length, angle }) => [length * Math.cos(angle), length * Math.sin(angle)];

function armOf(links) {
  const bones = links.map(({ length, angle }) =>
    Object.assign(new WorkingBone(), { length, angle }),
  );
  for (const [j, bone] of bones.entries()) {
    bone.parent = bones[j - 1];
    bone.local.read(placed(j === 0 ? [0, 0] : tailOf(links[j - 1]), links[j].rotation));
  }
  const local = (j) => bones[j].local.toTransform();
  const world = (j) => (j === 0 ? local(0) : multiply2D(world(j - 1), local(j)));
  return { bones, local, world, tip: () => apply2D(world(bones.length - 1), tailOf(links.at(-1))) };
}

/** Each solves an arm, with the range on every joint that can have one. */
const SOLVERS = {
  FABRIK(arm, target, range) {
    const joints = arm.bones.map((bone) => new FabrikJoint(bone, new Vec2(), range));
    solveFabrik({ joints, usesTargetRotation: false }, new Affine2D().read(placed(target, 0)));
  },
  CCDIK(arm, target, range) {
    const joints = arm.bones.map((bone) => ({ bone, aims: "tip", range })).reverse();
    solveCcd(joints, () => new Vec2(...arm.tip()), new Vec2(...target));
  },
  LookAt(arm, target, range) {
    for (const bone of arm.bones)
      solveLookAt({ bone, extraRotation: 0, range }, new Vec2(...target));
  },
  TwoBoneIK({ bones: [upper, lower] }, target) {
    solveTwoBone(
      { upper, lower, minDistance: 0, maxDistance: Infinity, bend: 1 },
      new Vec2(...target),
    );
  },
};

const ranges = fc.record({
  min: between(0.1, 3),
  max: between(3, 6),
  isInverted: fc.boolean(),
  space: fc.constantFrom("local", "world"),
});

describe.each(Object.entries(SOLVERS))("%s", (_name, solve) => {
  it("keeps every joint at the end of the bone before", () => {
    forAll(
      { links: several(link, 2, 5), target: point, range: fc.option(ranges, { nil: undefined }) },
      ({ links, target, range }) => {
        const arm = armOf(links);
        solve(arm, target, range);
        for (let j = 1; j < links.length; j++)
          expect(distance(arm.local(j).slice(4), tailOf(links[j - 1]))).toBeLessThan(1e-6);
      },
    );
  });

  it("gives no NaN for zero-length bones or a target on a joint", () => {
    const flat = fc.record({
      length: fc.constantFrom(0, 10),
      angle: fc.constant(0),
      rotation: fc.constantFrom(0, Math.PI),
    });
    forAll({ links: several(flat, 2, 4), x: fc.constantFrom(-10, 0, 10, 20) }, ({ links, x }) => {
      const arm = armOf(links);
      solve(arm, [x, 0]);
      expect(arm.world(links.length - 1).every(Number.isFinite)).toBe(true);
    });
  });
});

it.each([
  ["FABRIK", 3, 20],
  ["CCDIK", 3, 200],
  ["TwoBoneIK", 2, 1],
])("%s reaches a reachable target", (name, count, frames) => {
  forAll(
    { links: several(link, count), length: between(25, 75), angle: between(-3, 3) },
    ({ links, ...polar }) => {
      const arm = armOf(links);
      for (let frame = 0; frame < frames; frame++) SOLVERS[name](arm, tailOf(polar));
      expect(distance(arm.tip(), tailOf(polar))).toBeLessThan(0.02);
    },
  );
});

it.each(["FABRIK", "CCDIK", "LookAt"])("%s keeps to angle ranges", (name) => {
  forAll(
    { links: several(link, 2, 4), target: point, range: ranges },
    ({ links, target, range }) => {
      // With a bone angle, LookAt's sum can pass a whole turn, which Godot's ranges do not follow.
      const arm = armOf(links.map((each) => ({ ...each, angle: 0 })));
      SOLVERS[name](arm, target, range);
      // CCDIK turns the root last, and that carries the others out of a range in world space.
      const checked = name === "CCDIK" && range.space === "world" ? [0] : links.keys();
      for (const j of checked) {
        const angle = mod(decompose2D(arm[range.space](j)).rotation, TAU);
        const depth = Math.min(angle - range.min, range.max - angle);
        expect(range.isInverted ? -depth : depth).toBeGreaterThan(-1e-6);
      }
    },
  );
});

it("FABRIK bends its free joints to make up for a stiff one", () => {
  const arm = armOf([0.5, -1, 0].map((rotation) => ({ length: 50, angle: 0, rotation })));
  const stiff = { min: 0, max: 0, isInverted: false, space: "local" };
  const joints = arm.bones.map(
    (bone, j) => new FabrikJoint(bone, new Vec2(), j === 2 ? stiff : undefined),
  );
  for (let frame = 0; frame < 10; frame++)
    solveFabrik({ joints, usesTargetRotation: false }, new Affine2D().read(placed([60, 70], 0)));
  expect(decompose2D(arm.local(2)).rotation).toBeCloseTo(0, 6);
  expect(distance(arm.tip(), [60, 70])).toBeLessThan(0.02);
});
