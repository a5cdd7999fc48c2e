import { describe, expect, it } from "vitest";
import {
  addPlayer,
  animationOf,
  hear,
  libraryOf,
  nodeAt,
  sceneOf,
  vector3,
} from "../../../tests/support/playback.ts";
import { toJson } from "../../variant/json.ts";
import { array, dictionary } from "../../variant/variant.ts";

const slide = (to = 10) =>
  animationOf(1, [
    "value",
    "A:position:x",
    [
      [0, 0],
      [1, to],
    ],
  ]);

function setUp(animations = { slide: slide() }) {
  const scene = sceneOf({ A: "Node3D" });
  const player = addPlayer(scene, animations);
  const call = (name, ...args) => toJson(player.call(name, ...args));
  return { scene, player, call, x: () => nodeAt(scene, "A").position[0] };
}

describe("libraries", () => {
  it("are added, found and removed", () => {
    const { player, call } = setUp();
    const heard = hear(player, "animation_list_changed", "animation_libraries_updated");
    const run = slide();
    const moves = libraryOf({ run });
    call("add_animation_library", "moves", moves.asValue);
    expect(heard).toEqual(["animation_list_changed", "animation_libraries_updated"]);
    expect([call("get_animation_library_list"), call("get_animation_list")]).toEqual([
      ["", "moves"],
      ["moves/run", "slide"],
    ]);
    expect([
      call("find_animation", run.asValue),
      call("find_animation_library", run.asValue),
    ]).toEqual(["moves/run", "moves"]);
    expect(player.call("get_animation", "moves/run")).toBe(run.asValue);
    expect(player.call("get_animation_library", "moves")).toBe(moves.asValue);
    expect(() => call("add_animation_library", "moves", moves.asValue)).toThrow(
      "already a library",
    );
    expect(() => call("add_animation_library", "a/b", moves.asValue)).toThrow("cannot have /");
    call("remove_animation_library", "moves");
    expect([
      call("has_animation_library", "moves"),
      call("has_animation", "moves/run"),
      call("has_animation", "slide"),
    ]).toEqual([false, false, true]);
  });

  it("are renamed during playback, with the names that the player has stored", () => {
    const { scene, player, call, x } = setUp({ slide: slide(), back: slide(-10) });
    call("set_blend_time", "slide", "back", 0.5);
    call("animation_set_next", "slide", "back");
    call("set_autoplay", "slide");
    player.play("slide");
    player.advance(0.25);
    call("rename_animation_library", "", "moves");
    player.libraries.find("moves").call("rename_animation", "back", "retreat");
    scene.advance(0.25);
    expect(x()).toBe(5);
    expect([call("get_current_animation"), call("get_autoplay"), call("get_queue")]).toEqual([
      "moves/slide",
      "moves/slide",
      ["moves/retreat"],
    ]);
    expect([
      call("animation_get_next", "moves/slide"),
      call("get_blend_time", "moves/slide", "moves/retreat"),
    ]).toEqual(["moves/retreat", 0.5]);
  });

  it("list, replace and remove their animations, which stops one that plays", () => {
    const { player } = setUp();
    const library = player.libraries.find("");
    const other = slide();
    library.call("add_animation", "Other", other.asValue);
    expect([
      toJson(library.call("get_animation_list")),
      library.call("get_animation_list_size"),
    ]).toEqual([["Other", "slide"], 2n]);
    expect(library.call("get_animation", "Other")).toBe(other.asValue);
    expect(() => library.call("add_animation", "a:b", other.asValue)).toThrow(
      "cannot name an animation",
    );
    player.play("slide");
    library.call("remove_animation", "slide");
    expect([library.call("has_animation", "slide"), player.isPlaying]).toEqual([false, false]);
  });
});

it.each([
  ["is_active", "set_active", "playback_active", true, false],
  ["get_audio_max_polyphony", "set_audio_max_polyphony", "audio_max_polyphony", 32, 4],
  ["get_callback_mode_discrete", "set_callback_mode_discrete", "callback_mode_discrete", 1, 2],
  ["get_method_call_mode", "set_method_call_mode", "method_call_mode", 0, 1],
  ["get_process_callback", "set_process_callback", "playback_process_mode", 1, 0],
  ["is_deterministic", "set_deterministic", "deterministic", false, true],
  ["is_reset_on_save_enabled", "set_reset_on_save_enabled", "reset_on_save", true, false],
  ["get_root", "set_root", "root_node", "..", "../A"],
  ["get_root_motion_track", "set_root_motion_track", "root_motion_track", "", "A"],
  ["get_default_blend_time", "set_default_blend_time", "playback_default_blend_time", 0, 0.5],
  ["get_speed_scale", "set_speed_scale", "speed_scale", 1, -2],
])("%s and %s are the property %s", (getter, setter, property, initial, changed) => {
  const { player, call } = setUp();
  expect(call(getter)).toBe(initial);
  call(setter, changed);
  expect([call(getter), toJson(player.get(property))]).toEqual([changed, changed]);
});

it("signals each update, each clearing and each change of its settings", () => {
  const { scene, player } = setUp();
  const heard = hear(
    player,
    "mixer_applied",
    "caches_cleared",
    "mixer_updated",
    "current_animation_changed",
  );
  player.play("slide");
  scene.advance(0.1);
  player.set("deterministic", true);
  player.call("clear_caches");
  expect(heard).toEqual([
    "current_animation_changed slide",
    "mixer_applied",
    "caches_cleared",
    "mixer_updated",
    "caches_cleared",
  ]);
});

it("lets a hook replace each sampled value, from the moment that it is set", () => {
  const rise = animationOf(
    1,
    [
      "position_3d",
      "A",
      [
        [0, vector3(0, 0, 0)],
        [1, vector3(8, 0, 0)],
      ],
    ],
    ["value", "A:metadata/n", [[0, 3]]],
  );
  const { scene, player, x } = setUp({ rise });
  player.play("rise");
  player.advance(0.25);
  const seen = [];
  player.postProcessKeyValue = ({ animation, track, value, object, subIndex }) => {
    seen.push([animation === rise, track, toJson(value), object.name, subIndex]);
    return track === 0 ? vector3(-1, 0, 0) : 2 * value;
  };
  scene.advance(0.25);
  expect(seen).toEqual([
    [true, 0, [4, 0, 0], "A", -1],
    [true, 1, 3, "A", -1],
  ]);
  expect([x(), nodeAt(scene, "A").get("metadata/n")]).toEqual([-1, 6]);
});

it("follows an edit of the playing animation, and keeps its place", () => {
  const { scene, player, x } = setUp();
  player.play("slide");
  player.advance(0.25);
  player.findAnimation("slide").updateKey(0, 1, { value: 100 });
  scene.advance(0.25);
  expect(x()).toBe(50);
});

it("leaves a manual player to `advance`, where the scene says so", () => {
  const { scene, player, x } = setUp();
  scene.advancesManualMixers = false;
  player.set("callback_mode_process", 2n);
  player.play("slide");
  player.advance(0.25);
  scene.advance(0.5);
  expect(x()).toBe(2.5);
});

it("with movie_quit_on_finish, asks to end a render when the whole queue has played", () => {
  const { scene, player, call } = setUp({ slide: slide(), back: slide(-10) });
  call("set_movie_quit_on_finish_enabled", true);
  player.play("slide");
  player.queue("back");
  player.advance(1);
  expect(scene.quitRequested).toBe(false);
  player.advance(1);
  expect(scene.quitRequested).toBe(true);
});

describe("method keys", () => {
  const cue = (...names) =>
    animationOf(
      1,
      [
        "method",
        "A",
        names.map((method, i) => [0.25 + i / 8, dictionary({ method, args: array([]) })]),
      ],
      [
        "value",
        "A:position:x",
        [
          [0, 0],
          [1, 10],
        ],
      ],
    );

  it("F7: are bound once, and again after scripts change", () => {
    const { scene, player } = setUp({ cue: cue("a", "b") });
    const events = [];
    scene.host = {
      bindMethod: ({ method }) => {
        events.push(`bind ${method}`);
        return () => {
          events.push(method);
          return { verdict: "ran" };
        };
      },
    };
    player.play("cue");
    for (const delta of [0, 0.25]) scene.advance(delta);
    scene.invalidateMethods();
    scene.advance(0.25);
    expect(events).toEqual(["bind a", "bind b", "a", "bind a", "bind b", "b"]);
  });

  it("may stop their own player at once, and nothing later in that update is written", () => {
    const { scene, player, x } = setUp({ cue: cue("stop") });
    scene.host = {
      bindMethod: () => () => {
        player.stop();
        return { verdict: "ran" };
      },
    };
    player.set("callback_mode_method", 1n);
    player.play("cue");
    player.advance(0.5);
    expect([player.isPlaying, x()]).toEqual([false, 0]);
  });
});

it("keeps a capture fading when an animation without capture tracks is played", () => {
  const hold = (x, updateMode) =>
    animationOf(9, ["value", "A:position:x", [[0, x]], { updateMode }]);
  const { scene, player, x } = setUp({ capturing: hold(0, 2), plain: hold(0, 0) });
  nodeAt(scene, "A").position = [8, 0, 0];
  player.set("playback_auto_capture_duration", 1);
  player.play("capturing");
  scene.advance(0.25);
  player.play("plain");
  scene.advance(0.25);
  expect(x()).toBeCloseTo(4);
});

it("takes a seek as external although the last play was stopped before its first update", () => {
  const steps = animationOf(1, ["value", "A:position:x", [[0.25, 7]], { updateMode: 1 }]);
  const { call, x } = setUp({ steps });
  call("play", "steps");
  call("stop", true);
  call("seek", 0.5, true);
  expect(x()).toBe(7);
});
