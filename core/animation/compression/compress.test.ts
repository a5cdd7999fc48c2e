import fc from "fast-check";
import { expect, it } from "vitest";
import { animationOf, vector3 } from "../../../tests/support/playback.ts";
import { quaternionFromAxisAngle } from "../../math/quaternion.ts";
import { dot } from "../../math/vector.ts";
import { math } from "../../variant/variant.ts";
import { Interpolation } from "../clip.ts";
import { TrackSampler } from "../sampling/track-sampler.ts";
import { compressClip } from "./compress.ts";
import { decompressClip, keysOf } from "./decompress.ts";
import { readPage, writePage } from "./page.ts";

const keysOver = (seconds, valueAt) =>
  Array.from({ length: seconds * 30 + 1 }, (_, i) => [i / 30, valueAt(i / 30)]);
const sample = (clip, index, time) => new TrackSampler(clip, clip.tracks[index]).valueAt(time);

const DANCE = animationOf(
  10,
  ["value", "A:visible", [[0, true]]],
  ["position_3d", "A", keysOver(10, (t) => vector3(Math.sin(t), 5, t))],
  [
    "rotation_3d",
    "A",
    keysOver(10, (t) =>
      math("Quaternion", quaternionFromAxisAngle([Math.sin(t), Math.cos(2 * t), t - 5], t)),
    ),
  ],
  ["blend_shape", "A:smile", keysOver(10, Math.cos)],
).clip;

it("reads back any keys that it has written to a page", () => {
  const code = fc.oneof(fc.nat(3), fc.nat(0xffff));
  const track = fc.array(fc.tuple(fc.integer({ min: 1, max: 900 }), fc.tuple(code, code, code)), {
    maxLength: 50,
    size: "max",
  });
  fc.assert(
    fc.property(fc.array(track, { maxLength: 3 }), fc.nat(16), (plans, tolerance) => {
      const tracks = plans.map((plan) => {
        let frame = 0;
        return plan.map(([gap, codes]) => {
          frame += gap;
          return { frame, codes };
        });
      });
      const page = writePage(tracks, tolerance);
      expect(tracks.map((_, index) => readPage(page, index, 3))).toEqual(tracks);
    }),
    { seed: 3, numRuns: 60 },
  );
});

it.each([8192, 256])("plays as the original does, in pages of %i bytes", (pageSize) => {
  const compressed = compressClip(DANCE, { pageSize });
  expect(compressed.tracks.map((track) => track.compressedIndex)).toEqual([undefined, 0, 1, 2]);
  expect(compressed.compression.pages.length > 1).toBe(pageSize < 8192);
  for (const clip of [compressed, decompressClip(compressed)]) {
    for (let time = 0; time <= 10; time += 0.137) {
      const position = sample(DANCE, 1, time).components.map((part) => expect.closeTo(part, 3));
      expect(sample(clip, 1, time).components).toEqual(position);
      expect(
        Math.abs(dot(sample(clip, 2, time).components, sample(DANCE, 2, time).components)),
      ).toBeCloseTo(1, 5);
      expect(sample(clip, 3, time)).toBeCloseTo(sample(DANCE, 3, time), 3);
    }
  }
});

it("takes less than half the bytes", () => {
  const plain = DANCE.tracks
    .slice(1)
    .reduce((sum, { keys }) => sum + 8 * keys.times.length + keys.values.byteLength, 0);
  expect(compressClip(DANCE).compression.pages[0].data.length).toBeLessThan(plain / 2);
});

it("keeps steps and curves, which a compressed track cannot name", () => {
  const keys = [
    [0, 0],
    [0.5, 1],
    [1, 0],
  ];
  const { clip } = animationOf(
    1,
    ["blend_shape", "A:a", keys, { interpolation: Interpolation.nearest }],
    ["blend_shape", "A:b", keys, { interpolation: Interpolation.cubic }],
  );
  for (const index of [0, 1])
    expect(sample(compressClip(clip), index, 0.3)).toBeCloseTo(sample(clip, index, 0.3), 3);
});

it("splits a clip that has more frames than a page can count", () => {
  const compressed = compressClip(
    animationOf(1000, [
      "blend_shape",
      "A:a",
      [
        [0, 0],
        [1000, 1],
      ],
    ]).clip,
  );
  expect(compressed.compression.pages).toHaveLength(2);
  expect(sample(compressed, 0, 900)).toBeCloseTo(0.9, 3);
});

it("gives a damaged track no keys, and refuses a frame rate of 0", () => {
  const clip = compressClip(DANCE);
  const pages = [{ timeOffset: 0, data: clip.compression.pages[0].data.subarray(0, 60) }];
  expect(
    keysOf({ ...clip, compression: { ...clip.compression, pages } }, clip.tracks[1]).times,
  ).toHaveLength(0);
  expect(() => compressClip(DANCE, { fps: 0 })).toThrow("whole frame rate");
});
