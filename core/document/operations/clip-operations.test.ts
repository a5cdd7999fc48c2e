import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  DEFAULT_TRACK_SETTINGS,
  EMPTY_CLIP,
  Interpolation,
  LoopMode,
  UpdateMode,
} from "../../animation/clip.ts";
import { listKeys, packKeys } from "../../animation/keys.ts";
import { TrackSampler } from "../../animation/sampling/track-sampler.ts";
import { array, math } from "../../variant/variant.ts";
import { reduceKeys } from "./reduce-keys.ts";
import { remapPaths } from "./remap-paths.ts";
import { retime } from "./retime.ts";
import { reverse } from "./reverse.ts";

const SEEDED = { seed: 8, numRuns: 60 };

/** A clip of one track, from `[time, value, transition]` rows. */
function clipOf(rows, { type = "value", ...settings } = {}, clip = {}) {
  const keys = rows.map(([time, value, transition = 1], index) => ({
    id: `k${index}`,
    time,
    value,
    transition,
  }));
  const track = {
    ...DEFAULT_TRACK_SETTINGS,
    id: "t0",
    path: "A:x",
    type,
    ...settings,
    keys: packKeys(type, keys),
  };
  return { ...EMPTY_CLIP, length: 4, ...clip, tracks: [track] };
}

function player(clip) {
  const sampler = new TrackSampler(clip, clip.tracks[0]);
  return (time) => sampler.valueAt(time);
}

const timesOf = (clip) => [...clip.tracks[0].keys.times];
const moments = (count) =>
  Array.from({ length: count }, (_, index) => ((index + 0.37) * 4) / count);
const eighths = fc.uniqueArray(fc.integer({ min: 0, max: 32 }), { minLength: 2, maxLength: 10 });

describe("retime", () => {
  it("moves keys, markers, handles and the end together", () => {
    const rows = [
      [0, array([0, 0, 0, 0.5, 3, 0n])],
      [2, array([8, -1, -2, 0, 0, 0n])],
    ];
    const clip = clipOf(
      rows,
      { type: "bezier" },
      { markers: [{ name: "hit", time: 1, color: [] }] },
    );
    const slow = retime(clip, { scale: 2, offset: 1 });
    expect([slow.length, slow.markers[0].time, ...timesOf(slow)]).toEqual([9, 3, 1, 5]);
    expect(player(slow)(2.5)).toBeCloseTo(player(clip)(0.75), 4);
  });

  it("refuses to squeeze two keys into one", () => {
    const clip = clipOf([
      [0, 1],
      [0.01, 2],
    ]);
    expect(() => retime(clip, { scale: 0.0005, offset: 0 })).toThrow("two keys of A:x");
  });
});

describe("reverse", () => {
  it.each([
    ["eased", {}, LoopMode.none],
    ["looping", {}, LoopMode.linear],
    ["nearest, looping", { interpolation: Interpolation.nearest }, LoopMode.linear],
    ["discrete", { updateMode: UpdateMode.discrete }, LoopMode.none],
  ])("mirrors the playback of a track that is %s", (_name, settings, loopMode) => {
    const easings = fc.infiniteStream(fc.constantFrom(1, 0, 0.5, 2, -2));
    fc.assert(
      fc.property(eighths, easings, (places, easing) => {
        const rows = places
          .sort((a, b) => a - b)
          .map((place) => [place / 8, (place * 7) % 5, easing.next().value]);
        const clip = clipOf(rows, settings, { loopMode });
        const [forwards, backwards] = [player(clip), player(reverse(clip))];
        for (const time of moments(32)) expect(backwards(4 - time)).toBeCloseTo(forwards(time), 3);
      }),
      SEEDED,
    );
  });

  it("swaps Bezier handles", () => {
    const clip = clipOf(
      [
        [0, array([0, 0, 0, 0.5, 3, 0n])],
        [4, array([8, -1, -2, 0, 0, 0n])],
      ],
      { type: "bezier" },
    );
    expect(player(reverse(clip))(3)).toBeCloseTo(player(clip)(1), 2);
  });
});

it.each([
  ["Rig/Arm:rotation", "Body/Arm:rotation"],
  ["Rig/Leg:position", "Limb:position"],
  ["Rigging:visible", "Rigging:visible"],
  ["Skeleton:Hip", "Skeleton:Pelvis"],
  ["Skeleton:Hips", "Skeleton:Hips"],
  ["Body:visible", "Rig:visible"],
])("remaps %s to %s", (path, expected) => {
  const mapping = { Rig: "Body", Body: "Rig", "Rig/Leg": "Limb", ":Hip": ":Pelvis" };
  expect(remapPaths(clipOf([], { path }), new Map(Object.entries(mapping))).tracks[0].path).toBe(
    expected,
  );
});

describe("reducing keys", () => {
  const frames = Array.from({ length: 121 }, (_, frame) => frame / 30);

  it("keeps only the corners of straight lines, with their ids", () => {
    const reduced = reduceKeys(clipOf(frames.map((time) => [time, Math.abs(time - 1)])), {
      maxError: 1e-4,
    });
    expect(listKeys("value", reduced.tracks[0].keys).map(({ id }) => id)).toEqual([
      "k0",
      "k30",
      "k120",
    ]);
  });

  it.each(Object.keys(Interpolation))(
    "stays within the bound between keys too, when %s",
    (name) => {
      const wave = fc.tuple(
        fc.integer({ min: 1, max: 6 }),
        fc.constantFrom(0.01, 0.1),
        fc.constantFrom(0, 1, 2),
      );
      fc.assert(
        fc.property(wave, ([speed, maxError, loopMode]) => {
          const rows = frames
            .slice(3, -3)
            .map((time) => [time, 2 + Math.sin(speed * time) * Math.cos(time)]);
          const clip = clipOf(rows, { interpolation: Interpolation[name] }, { loopMode });
          const reduced = reduceKeys(clip, { maxError });
          const [before, after] = [player(clip), player(reduced)];
          const worst = Math.max(
            ...moments(1500).map((time) => Math.abs(before(time) - after(time))),
          );
          expect(worst).toBeLessThanOrEqual(maxError * 1.001);
          expect(timesOf(reduced).length).toBeLessThan(rows.length);
        }),
        { ...SEEDED, numRuns: 8 },
      );
    },
  );

  it("bounds rotations by angle, whichever sign their quaternions have", () => {
    const angleAt = (time) => time ** 2 / 4;
    const rows = frames.map((time, frame) => {
      const [half, sign] = [angleAt(time) / 2, frame % 2 ? -1 : 1];
      return [time, math("Quaternion", [0, sign * Math.sin(half), 0, sign * Math.cos(half)])];
    });
    const reduced = reduceKeys(clipOf(rows, { type: "rotation_3d" }), {
      maxError: 9,
      maxAngleError: 0.01,
    });
    expect(timesOf(reduced).length).toBeLessThan(25);
    for (const time of frames) {
      const [, y, , w] = player(reduced)(time).components;
      expect(Math.abs(Math.sin(Math.atan2(y, w) - angleAt(time) / 2))).toBeLessThanOrEqual(0.005);
    }
  });

  it("leaves discrete keys, each of which sets its property again", () => {
    const clip = clipOf(
      [
        [0, true],
        [1, true],
        [2, true],
      ],
      { updateMode: UpdateMode.discrete },
    );
    expect(timesOf(reduceKeys(clip, { maxError: 1 }))).toEqual([0, 1, 2]);
  });
});
