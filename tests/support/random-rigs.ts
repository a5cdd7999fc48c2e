// Seeded skeletons for the solvers' property tests. Results are measured with the immutable math,
// which shares no code with the solvers.
import fc from "fast-check";
import { Vec3 } from "../../core/math/mutable/vec3.ts";
import { quaternionFromAxisAngle } from "../../core/math/quaternion.ts";
import { compose3D, IDENTITY_3D, multiply3D, originOf } from "../../core/math/transform-3d.ts";
import { length, normalize, scale, subtract } from "../../core/math/vector.ts";
import { WorkingPose } from "../../core/modifiers/3d/working-pose.ts";
import { Skeleton3D } from "../../core/scene/nodes/skeleton-3d.ts";
import { readPose } from "../../core/scene/pose-buffer.ts";

/** Evenly spread, unlike `fc.double`, most of whose values are next to zero. */
export const between = (min, max) =>
  fc.noBias(fc.integer({ min: 0, max: 10_000 })).map((step) => min + ((max - min) * step) / 10_000);

export const direction = fc
  .tuple(between(-1, 1), between(-1, 1), between(-1, 1))
  .filter((vector) => length(vector) > 0.1)
  .map(normalize);

export const vector = (min, max) =>
  fc.tuple(direction, between(min, max)).map(([unit, size]) => scale(unit, size));

export const rotation = fc
  .tuple(direction, between(-3, 3))
  .map(([axis, angle]) => quaternionFromAxisAngle(axis, angle));

export const bone = fc.record({ position: vector(0.3, 1), rotation });

/** Bones on a lattice, so that lengths are often zero and joints in line. */
export const latticePoint = fc.array(fc.constantFrom(0, 0, 0, 1, -1), {
  minLength: 3,
  maxLength: 3,
});
export const latticeBone = fc.record({
  position: latticePoint,
  rotation: fc.constantFrom(
    [0, 0, 0, 1],
    [0, 0, 0, 1],
    [1, 0, 0, 0],
    [0, Math.SQRT1_2, 0, Math.SQRT1_2],
  ),
});

export const several = (item, minLength, maxLength = minLength) =>
  fc.array(item, { minLength, maxLength });

export function forAll(shape, check) {
  const property = fc.property(fc.record(shape), (sample) => {
    check(sample);
  });
  fc.assert(property, { seed: 5, numRuns: 200 });
}

export const vec3 = (numbers) => new Vec3().read(numbers);
export const distance = (a, b) => length(subtract(a, b));

/** A line of bones at rest, each the parent of the next. */
export function lineOf(bones) {
  const skeleton = new Skeleton3D("Skeleton3D");
  for (const [index, placement] of bones.entries()) {
    const rest = { ...placement, scale: [1, 1, 1] };
    skeleton.addBone(`bone${index}`);
    Object.assign(skeleton.bones[index], { parent: index - 1, rest: compose3D(rest) });
    skeleton.setPose(index, rest);
  }
  const pose = new WorkingPose(skeleton.bones);
  pose.load(skeleton.poses);
  const local = (index) => readPose(pose.locals, index);
  const global = (index) =>
    index < 0 ? IDENTITY_3D : multiply3D(global(index - 1), compose3D(local(index)));
  return {
    pose,
    global,
    indices: bones.map((_, index) => index),
    at: (index) => originOf(global(index)),
    local,
    isFinite: () => pose.locals.every(Number.isFinite),
  };
}
