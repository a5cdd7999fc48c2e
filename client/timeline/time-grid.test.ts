import { expect, it } from "vitest";
import { nearestTo, rateOf, roundInterval, snapTo, stepFrom } from "./time-grid.ts";

it("takes the steps that Godot writes for whole frame rates as exact", () => {
  const steps = [0.0333333, 0.0166667, 0.1, 0.04, 0.4, 0];
  expect(steps.map((step) => rateOf(Math.fround(step)))).toEqual([30, 60, 10, 25, 2.5, 30]);
});

it("snaps to times that are written without a rounding tail", () => {
  expect(snapTo(0.31, 10)).toBe(0.3);
  expect(snapTo(-0.01, 10)).toBe(0);
});

it("steps from a float32 time on the grid by a whole step, and from between to the nearest", () => {
  expect(stepFrom(Math.fround(0.7), 10, 1)).toBe(0.8);
  expect(stepFrom(Math.fround(0.3), 10, -1)).toBe(0.2);
  expect(stepFrom(0.34, 10, -1)).toBe(0.3);
});

it("finds the nearest time, also beyond either end", () => {
  const times = Float32Array.of(1, 2, 4);
  expect([0, 1.4, 3.1, 9].map((time) => nearestTo(times, time))).toEqual([0, 0, 2, 2]);
  expect(nearestTo(new Float32Array(), 1)).toBe(-1);
});

it("rounds an interval up to 1, 2 or 5 times a power of ten", () => {
  expect([0.13, 1, 3, 60].map(roundInterval)).toEqual([0.2, 1, 5, 100]);
});
