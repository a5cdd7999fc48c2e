import { expect, test } from "vitest";
import { EMPTY_CLIP } from "../../core/animation/clip.ts";
import { resolveRuns, runsOf } from "./key-runs.ts";

const trackOf = (id, ids) => ({ id, keys: { times: new Float32Array(ids.length), ids } });

test("a selection travels as runs, and arrives as the same keys", () => {
  const tracks = [trackOf("hip", [..."abcdefg"]), trackOf("toe", [..."xyz"])];
  const selected = new Map([
    [tracks[0], [0, 1, 2, 4, 6]],
    [tracks[1], [1, 2]],
  ]);
  const runs = runsOf(selected);
  expect(runs.map(String)).toEqual(["hip,a,c", "hip,e,e", "hip,g,g", "toe,y,z"]);
  expect(resolveRuns({ ...EMPTY_CLIP, tracks }, runs)).toEqual(selected);
});

test("a run whose track or end is gone holds nothing", () => {
  const clip = { ...EMPTY_CLIP, tracks: [trackOf("hip", [..."abc"])] };
  const runs = [
    ["hip", "a", "gone"],
    ["gone", "a", "b"],
  ];
  expect(resolveRuns(clip, runs).size).toBe(0);
});
