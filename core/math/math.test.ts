import fc from "fast-check";
import { expect, it } from "vitest";
import { basisFromQuaternion, quaternionOf } from "./basis.ts";
import { hsvOf, rgbOf } from "./color.ts";
import { Ease, Transition, tweenCurve } from "./easing.ts";
import { basisFromEuler, EulerOrder, eulerOf } from "./euler.ts";
import { IDENTITY_QUATERNION, quaternionFromAxisAngle, slerp } from "./quaternion.ts";
import { arc, bounce, mod, round } from "./scalar.ts";
import { compose2D, decompose2D, IDENTITY_2D, invert2D, multiply2D } from "./transform-2d.ts";
import { compose3D, decompose3D, IDENTITY_3D, invert3D, multiply3D } from "./transform-3d.ts";

const between = (min, max) => fc.integer({ min: min * 100, max: max * 100 }).map((n) => n / 100);
const triple = (part) => fc.tuple(part, part, part);
const angle = fc.oneof(between(-3, 3), fc.constantFrom(0, Math.PI / 2, -Math.PI / 2));
const near = (numbers) => numbers.map((number) => expect.closeTo(number, 3));
const holds = (...parts) => fc.assert(fc.property(...parts), { seed: 1, numRuns: 100 });

it("wraps, bounces, rounds and turns as Godot does", () => {
  expect([mod(-0.25, 1), mod(5, 0), bounce(1.25, 1), bounce(-0.25, 1)]).toEqual([
    0.75, 0, 0.75, 0.25,
  ]);
  expect([round(-2.5), round(2.5)]).toEqual([-3, 3]);
  expect(arc(0.1, 2 * Math.PI - 0.1)).toBeCloseTo(-0.2);
});

it.each(Object.entries(EulerOrder))(
  "finds %s angles for any rotation, at gimbal lock too",
  (_, order) => {
    holds(triple(angle), (angles) => {
      const basis = basisFromEuler(angles, order);
      expect(basisFromEuler(eulerOf(basis, order), order)).toEqual(near(basis));
      expect(basisFromQuaternion(quaternionOf(basis))).toEqual(near(basis));
    });
  },
);

it("takes a 3D transform apart and inverts it, mirrored or not", () => {
  holds(
    triple(between(-5, 5)),
    triple(angle),
    triple(between(0.5, 3)),
    fc.constantFrom(1, -1),
    (position, angles, [x, y, z], mirror) => {
      const transform = compose3D({
        position,
        rotation: quaternionOf(basisFromEuler(angles)),
        scale: [x * mirror, y, z],
      });
      expect(compose3D(decompose3D(transform))).toEqual(near(transform));
      expect(multiply3D(transform, invert3D(transform))).toEqual(near(IDENTITY_3D));
    },
  );
});

it("takes a skewed 2D transform apart and inverts it", () => {
  holds(angle, between(-1, 1), between(0.5, 3), fc.constantFrom(2, -2), (rotation, skew, x, y) => {
    const transform = compose2D({ position: [3, 4], rotation, skew, scale: [x, y] });
    expect(compose2D(decompose2D(transform))).toEqual(near(transform));
    expect(multiply2D(transform, invert2D(transform))).toEqual(near(IDENTITY_2D));
  });
});

it("gives the identity for the inverse or rotation of what is flat", () => {
  expect(invert2D([0, 0, 0, 0, 0, 0])).toEqual(IDENTITY_2D);
  expect(quaternionOf(Array(9).fill(0))).toEqual(IDENTITY_QUATERNION);
});

it("slerps the short way, and beyond its ends", () => {
  const about = (turn) => quaternionFromAxisAngle([0, 1, 0], turn);
  expect(slerp(IDENTITY_QUATERNION, about(2 * Math.PI - 1), 0.5)).toEqual(near(about(-0.5)));
  expect(slerp(IDENTITY_QUATERNION, about(1), 2)).toEqual(near(about(2)));
});

it("takes every tween curve from 0 to 1, and through the middle when it eases both ways", () => {
  for (const transition of Object.values(Transition)) {
    for (const ease of Object.values(Ease)) {
      expect([1e-9, 1 - 1e-9].map((x) => tweenCurve(x, transition, ease))).toEqual([
        expect.closeTo(0, 2),
        expect.closeTo(1, 2),
      ]);
    }
    expect(tweenCurve(0.5, transition, Ease.inOut)).toBeCloseTo(0.5, 2);
  }
});

it("converts colours to hue, saturation and value, and back", () => {
  expect(hsvOf([0, 0.5, 0.5])).toEqual([0.5, 1, 0.5]);
  holds(triple(between(0, 1)), (color) => {
    expect(rgbOf(hsvOf(color))).toEqual(near(color));
  });
});
