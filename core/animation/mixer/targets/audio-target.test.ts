import { expect, it } from "vitest";
import { addPlayer, animationOf, sceneOf } from "../../../../tests/support/playback.ts";
import { Resource } from "../../../scene/resource.ts";
import { dictionary } from "../../../variant/variant.ts";

function sound(length, start_offset = 0, end_offset = 0) {
  const stream = new Resource("AudioStreamWAV");
  if (length) stream.set("length", length);
  return dictionary({ stream: stream.asValue, start_offset, end_offset });
}

function start(keys, settings) {
  const scene = sceneOf({ Speaker: "AudioStreamPlayer" });
  const player = addPlayer(scene, {
    cue: animationOf(4, ["audio", "Speaker", keys, settings]),
    quiet: animationOf(4),
  });
  player.play("cue");
  scene.advance(0);
  /** How many sounds play after each of some quarter seconds. */
  const counts = (frames) =>
    Array.from({ length: frames }, () => {
      scene.advance(0.25);
      return scene.voices.size;
    });
  return { scene, player, counts, voices: () => [...scene.voices] };
}

it("starts the last key crossed at its start offset, and notes how overdue it is", () => {
  const { scene, voices } = start([
    [0.25, sound(9, 1)],
    [0.5, sound(9, 2)],
  ]);
  scene.advance(0.75);
  expect(voices()).toMatchObject([{ offset: 2, overdue: 0.25, startedAt: 0.75, volume: 1 }]);
});

it("lets a sound run out, or cuts it at its end offset", () => {
  expect(start([[0.25, sound(0.6)]]).counts(5)).toEqual([1, 1, 1, 0, 0]);
  expect(start([[0.25, sound(2, 0.5, 1.2)]]).counts(4)).toEqual([1, 1, 0, 0]);
});

it("overlaps sounds up to audio_max_polyphony, and drops further ones", () => {
  const { player, counts, voices } = start([1, 2, 3].map((i) => [i / 4, sound(9, i)]));
  player.set("audio_max_polyphony", 2n);
  expect(counts(3)).toEqual([1, 2, 2]);
  expect(voices().map(({ offset }) => offset)).toEqual([1, 2]);
});

it("makes room among sounds whose length is unknown", () => {
  const { player, counts, voices } = start([1, 2, 3].map((i) => [i / 4, sound(undefined, i)]));
  player.set("audio_max_polyphony", 2n);
  counts(3);
  expect(voices().map(({ offset }) => offset)).toEqual([2, 3]);
});

it("restarts the key in effect on a seek, part of the way in, but not with update_only", () => {
  const { player, voices } = start([[0.5, sound(9, 1)]]);
  player.seek(1, { update: true, updateOnly: true });
  expect(voices()).toEqual([]);
  for (const time of [1, 2]) player.seek(time, { update: true });
  expect(voices()).toMatchObject([{ offset: 2.5 }]);
});

it("stops a sound when the animation goes back past its start, or is paused", () => {
  const { player, counts } = start([[0.5, sound(9)]]);
  expect(counts(3)).toEqual([0, 1, 1]);
  player.seek(0.1);
  expect(counts(1)).toEqual([0]);
  const other = start([[0, sound(9)]]);
  other.player.pause();
  expect(other.voices()).toEqual([]);
});

it.each([
  [true, 0.75],
  [false, 1],
])("with use_blend %s has the volume %d a quarter into a fade", (useBlend, volume) => {
  const { player, counts, voices } = start([[0, sound(9)]], { useBlend });
  player.set("deterministic", true);
  player.seek(0, { update: true });
  player.play("quiet", { blend: 1 });
  counts(1);
  expect(voices()).toMatchObject([{ volume }]);
});

it("keeps a sound going while the animation turns back, until it passes where the sound began", () => {
  const { player, counts, voices } = start([[0.5, sound(9)]]);
  counts(4);
  const [first] = voices();
  player.set("speed_scale", -0.9);
  counts(2);
  expect(first.stoppedAt).toBeUndefined();
  counts(1);
  expect(first.stoppedAt).toBe(1.75);
});
