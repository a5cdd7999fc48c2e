import { describe, expect, it } from "vitest";
import { animationOf, hear, vector3 } from "../../tests/support/playback.ts";
import { Resource } from "../scene/resource.ts";
import { toJson } from "../variant/json.ts";
import { array, dictionary, math } from "../variant/variant.ts";
import { Animation } from "./animation.ts";
import { TRACK_TYPES } from "./clip.ts";

/** An animation with one empty track, and a way to call its methods that gives plain JSON. */
function withTrack(type) {
  const animation = new Animation();
  const call = (name, ...args) => toJson(animation.call(name, ...args));
  call("add_track", TRACK_TYPES.indexOf(type));
  return { animation, call };
}

const vector2 = (x, y) => math("Vector2", [x, y]);
const pathsOf = (animation) => animation.clip.tracks.map(({ path }) => path).join("");
const lettered = () => animationOf(1, ...[..."abcd"].map((path) => ["value", path, [[0, 1]]]));

describe("settings", () => {
  it("keeps a length of at least a millisecond, a loop mode and a step", () => {
    const { animation, call } = withTrack("value");
    const changes = hear(animation, "changed");
    call("set_length", -4);
    call("set_loop_mode", 2n);
    call("set_step", 0.25);
    expect([call("get_length"), call("get_loop_mode"), call("get_step")]).toEqual([0.001, 2, 0.25]);
    expect(changes).toHaveLength(3);
    call("clear");
    expect([call("get_length"), call("get_loop_mode"), call("get_track_count")]).toEqual([1, 0, 0]);
  });

  it.each([
    ["value", "track_get_path", "track_set_path", "", "A:position"],
    ["value", "track_is_enabled", "track_set_enabled", true, false],
    ["value", "track_is_imported", "track_set_imported", false, true],
    [
      "value",
      "track_get_interpolation_loop_wrap",
      "track_set_interpolation_loop_wrap",
      true,
      false,
    ],
    ["value", "track_get_interpolation_type", "track_set_interpolation_type", 1, 4],
    ["value", "value_track_get_update_mode", "value_track_set_update_mode", 0, 2],
    ["audio", "audio_track_is_use_blend", "audio_track_set_use_blend", true, false],
  ])("on a %s track, %s reads what %s wrote", (type, getter, setter, initial, changed) => {
    const { call } = withTrack(type);
    expect(call(getter, 0)).toBe(initial);
    call(setter, 0, changed);
    expect(call(getter, 0)).toBe(changed);
  });
});

describe("tracks", () => {
  it.each([
    ["remove_track", [1], "acd"],
    ["track_move_up", [1], "acbd"],
    ["track_move_up", [3], "abcd"],
    ["track_move_down", [1], "bacd"],
    ["track_move_to", [0, 3], "bcad"],
    ["track_move_to", [0, 4], "bcda"],
    ["track_move_to", [3, 1], "adbc"],
    ["track_swap", [0, 2], "cbad"],
  ])("%s%j gives the order %s", (method, args, order) => {
    const animation = lettered();
    animation.call(method, ...args);
    expect(pathsOf(animation)).toBe(order);
  });

  it("adds a track at a place, and finds one by path and type", () => {
    const animation = lettered();
    expect(animation.call("add_track", 6, 1)).toBe(1n);
    expect(animation.call("track_get_type", 1)).toBe(6n);
    expect(animation.call("find_track", "b", 0)).toBe(2n);
    expect(animation.call("find_track", "b", 6)).toBe(-1n);
  });

  it("copies a track under an id of its own, even a compressed one", () => {
    const source = animationOf(1, [
      "position_3d",
      "e",
      [
        [0, vector3(0, 0, 0)],
        [1, vector3(2, 0, 0)],
      ],
    ]);
    source.call("compress");
    expect(source.call("track_is_compressed", 0)).toBe(true);
    const other = lettered();
    source.call("copy_track", 0, other.asValue);
    expect(pathsOf(other)).toBe("abcde");
    expect(new Set(other.clip.tracks.map(({ id }) => id)).size).toBe(5);
    expect(other.call("track_is_compressed", 4)).toBe(false);
    expect(toJson(other.call("position_track_interpolate", 4, 0.5))).toEqual([1, 0, 0]);
  });
});

describe("keys", () => {
  it("stay in order of time, and one at a taken time replaces the value but not the easing", () => {
    const { call } = withTrack("value");
    expect(call("track_insert_key", 0, 0.5, 10, 2)).toBe(0);
    expect(call("track_insert_key", 0, 0.25, 20)).toBe(0);
    expect(call("track_insert_key", 0, 0.5, 30)).toBe(1);
    expect(call("track_get_key_count", 0)).toBe(2);
    expect([call("track_get_key_value", 0, 1), call("track_get_key_transition", 0, 1)]).toEqual([
      30, 2,
    ]);
    call("track_set_key_time", 0, 0, 1);
    call("track_set_key_value", 0, 1, 50);
    call("track_set_key_transition", 0, 0, 3);
    expect(call("track_get_key_time", 0, 1)).toBe(1);
    expect(call("value_track_interpolate", 0, 0.75)).toBe(30 + 20 * 0.5 ** 3);
    call("track_remove_key_at_time", 0, 0.500001);
    expect(call("track_get_key_value", 0, 0)).toBe(50);
    call("track_remove_key", 0, 0);
    expect(call("value_track_interpolate", 0, 0)).toBeNull();
  });

  it("are found by nearness, approximately or exactly", () => {
    const animation = animationOf(1, [
      "value",
      "a",
      [
        [0.25, 1],
        [0.5, 2],
        [2, 3],
      ],
    ]);
    const find = (...args) => Number(animation.call("track_find_key", 0, ...args));
    expect([find(0.1), find(0.4), find(0.4, 0, false, true)]).toEqual([-1, 0, 1]);
    expect([find(0.4, 1), find(0.500001, 1), find(0.500001, 2), find(0.5, 2)]).toEqual([
      -1, 1, -1, 1,
    ]);
    expect([find(3), find(3, 0, true)]).toEqual([2, -1]);
  });

  it.each([
    [
      "position_3d",
      "position_track_insert_key",
      "position_track_interpolate",
      vector3(0, 0, 0),
      vector3(2, 4, 6),
      [1, 2, 3],
    ],
    [
      "scale_3d",
      "scale_track_insert_key",
      "scale_track_interpolate",
      vector3(1, 1, 1),
      vector3(3, 3, 1),
      [2, 2, 1],
    ],
    [
      "rotation_3d",
      "rotation_track_insert_key",
      "rotation_track_interpolate",
      math("Quaternion", [0, 0.6, 0, 0.8]),
      math("Quaternion", [0, -0.6, 0, 0.8]),
      [0, 0, 0, 1],
    ],
    ["blend_shape", "blend_shape_track_insert_key", "blend_shape_track_interpolate", 0, 1, [0.5]],
    ["bezier", "bezier_track_insert_key", "bezier_track_interpolate", 2, 4, [3]],
  ])(
    "of a %s track are inserted and interpolated",
    (type, insert, interpolate, from, to, middle) => {
      const { call } = withTrack(type);
      expect([call(insert, 0, 0, from), call(insert, 0, 1, to)]).toEqual([0, 1]);
      expect([call(interpolate, 0, 0.5)].flat()).toEqual(
        middle.map((part) => expect.closeTo(part, 5)),
      );
    },
  );

  it("name a method and its arguments", () => {
    const { call } = withTrack("method");
    call("track_insert_key", 0, 0, dictionary({ method: "spark", args: array([2n]) }));
    expect([call("method_track_get_name", 0, 0), call("method_track_get_params", 0, 0)]).toEqual([
      "spark",
      [2],
    ]);
  });

  it("name another player's animation", () => {
    const { call } = withTrack("animation");
    call("animation_track_insert_key", 0, 0, "walk");
    expect(call("animation_track_get_key_animation", 0, 0)).toBe("walk");
    call("animation_track_set_key_animation", 0, 0, "run");
    expect(call("animation_track_get_key_animation", 0, 0)).toBe("run");
  });

  it("hold a stream, with offsets that are never negative", () => {
    const { call } = withTrack("audio");
    const read = () =>
      [
        "audio_track_get_key_stream",
        "audio_track_get_key_start_offset",
        "audio_track_get_key_end_offset",
      ].map((getter) => call(getter, 0, 0));
    call("audio_track_insert_key", 0, 0, new Resource("AudioStreamWAV").asValue, 0.5, -1);
    expect(read()).toEqual([{ class: "AudioStreamWAV" }, 0.5, 0]);
    call("audio_track_set_key_stream", 0, 0, null);
    call("audio_track_set_key_start_offset", 0, 0, -2);
    call("audio_track_set_key_end_offset", 0, 0, 0.25);
    expect(read()).toEqual([null, 0, 0.25]);
  });

  it.each([
    ["free", 0n, [-0.75, 1], [3, 0]],
    ["linear", 1n, [0, 0], [0, 0]],
    ["balanced", 2n, [-0.75, 1], [1.8, -2.4]],
    ["mirrored", 3n, [-0.75, 1], [0.75, -1]],
  ])(
    "with %s Bezier handles move the other handle as that mode says",
    (_, mode, inward, outward) => {
      const { call } = withTrack("bezier");
      call("track_insert_key", 0, 0, array([1, -1, 0, 3, 0, mode]));
      call("bezier_track_set_key_in_handle", 0, 0, vector2(-0.75, 1));
      expect(call("bezier_track_get_key_in_handle", 0, 0)).toEqual(inward);
      expect(call("bezier_track_get_key_out_handle", 0, 0)).toEqual(outward);
    },
  );

  it("keep each Bezier handle on its own side", () => {
    const { call } = withTrack("bezier");
    call("bezier_track_insert_key", 0, 0, 1, vector2(1, 2));
    call("bezier_track_set_key_out_handle", 0, 0, vector2(-1, 3));
    call("bezier_track_set_key_value", 0, 0, 7);
    expect(call("bezier_track_get_key_value", 0, 0)).toBe(7);
    expect(call("track_get_key_value", 0, 0)).toEqual([7, 0, 2, 0, 3, 0]);
  });

  it("refuse an edit that cannot be made, and say why", () => {
    const { animation, call } = withTrack("position_3d");
    expect(() => call("track_insert_key", 0, 0, 1)).toThrow(
      "a key of a position_3d track cannot hold this float",
    );
    expect(() => call("track_insert_key", 1, 0, 1)).toThrow("no track 1");
    expect(() => call("track_remove_key", 0, 0)).toThrow("track 0 has no key 0");
    expect(() => call("bezier_track_interpolate", 0, 0)).toThrow("position_3d, not bezier");
    expect(() => animation.insertKey(0, { time: Number.NaN, value: vector3(0, 0, 0) })).toThrow(
      "must be finite",
    );
    call("track_insert_key", 0, 0, vector3(1, 0, 0));
    call("compress");
    expect(() => call("track_remove_key", 0, 0)).toThrow("is compressed");
  });
});

it("keeps markers by name and by time", () => {
  const { call } = withTrack("value");
  for (const [name, time] of [
    ["late", 0.75],
    ["lost", 0.25],
    ["early", 0.25],
  ])
    call("add_marker", name, time);
  call("set_marker_color", "late", math("Color", [1, 0, 0, 1]));
  expect(call("get_marker_names")).toEqual(["early", "late"]);
  expect([call("get_marker_time", "late"), call("get_marker_color", "late")]).toEqual([
    0.75,
    [1, 0, 0, 1],
  ]);
  expect([
    call("get_prev_marker", 0.5),
    call("get_marker_at_time", 0.5),
    call("get_next_marker", 0.5),
  ]).toEqual(["early", "", "late"]);
  call("remove_marker", "early");
  expect([call("has_marker", "early"), call("has_marker", "late")]).toEqual([false, true]);
});
