import { describe, expect, it } from "vitest";
import { evaluateFrames } from "../../core/preview/evaluate.ts";
import { loadScene } from "../../core/preview/load-scene.ts";
import { loadScripts } from "../../core/preview/load-scripts.ts";
import { replayEffects } from "../../core/scripts/replay.ts";
import {
  CLASS_FLAGGED,
  FLAG,
  play,
  playFor,
  sceneText,
  scriptProject,
  startPool,
  TOOL,
} from "../../tests/support/scripted-scene.ts";

const pool = startPool();
const HEAT_TRACK = (index) => `tracks/${index}/type = "value"
tracks/${index}/path = NodePath("Actor:heat")
tracks/${index}/keys = {"times": PackedFloat32Array(0, 0.6), "update": 1, "values": [2.5, 4.0]}`;

it("R1: initialisers run once, at the first permitted call, and overwrite nothing stored", async () => {
  const source = `${TOOL}
var literal := 7
var computed = noted(1)
@export var stored := 1.0
@onready var doubled = stored * 2
func noted(value):
	print("initialised")
	return value
func _init(): print("init")
func _ready(): print("ready")
${FLAG}
func a(): literal += computed`;
  const watch = ["literal", "computed", "stored", "doubled"].map((name) => `Actor:${name}`);
  const plan = { calls: ["Actor:noted", "Actor:a", "Actor:a"], properties: "stored = 5.0", watch };
  const { frames, log } = await play(pool, { "actor.gd": source }, plan);
  expect(frames.map(({ values }) => values)).toEqual([
    [7, null, 5, null],
    [8, 1, 5, 10],
    [9, 1, 5, 10],
  ]);
  expect(log).toEqual(["initialised"]);
});

it("R1: the same holds in TypeScript, whose constructor is never invoked", async () => {
  const source = `print("loaded");
@tool export default class extends Node2D {
  stored = 1;
  doubled = this.stored * 2;
  spoiled = Input.get_axis();
  constructor() { super(); print("constructed"); }
  @editor_allow_animation_call a() { this.position.x += this.doubled; }
  @editor_allow_animation_call b() { return this.spoiled; }
}`;
  const plan = { actor: "actor.ts", properties: "stored = 5.0", watch: ["Actor:position:x"] };
  const unreached = await play(pool, { "actor.ts": source }, { ...plan, calls: ["Actor:hide"] });
  expect(unreached.log).toEqual([]);
  const { last, log, reasons } = await play(
    pool,
    { "actor.ts": source },
    { ...plan, calls: ["Actor:a", "Actor:b", "Actor:a"] },
  );
  expect([last, log]).toEqual([[20], ["loaded"]]);
  expect(reasons[1]).toBe("actor.ts:5: b failed: Input is not defined");
});

it("fails only the call that reaches unsupported code, naming it and its line", async () => {
  const source = `${CLASS_FLAGGED}var gravity = ProjectSettings.get_setting("gravity")
const Missing = preload("res://missing.tscn")
func fine(): rotation = 1
func falls(): position.y += gravity
func asks():
	if Input.is_action_pressed("jump"): pass
func slides(): move_and_slide()
func finds(): $Absent.hide()
func recurses(): recurses()`;
  const calls = ["fine", "falls", "asks", "slides", "finds", "recurses", "fine(1)", "fine"].map(
    (call) => `Actor:${call}`,
  );
  const { reasons } = await play(pool, { "actor.gd": source }, { calls });
  expect(reasons).toEqual([
    undefined,
    "actor.gd:3: falls failed: ProjectSettings is not supported in previews",
    "actor.gd:8: asks failed: Input is not supported in previews",
    "actor.gd:9: slides failed: Node2D.move_and_slide() is not supported in previews",
    'actor.gd:10: finds failed: cannot call hide() on null; there is no node "Absent"',
    expect.stringMatching(/^actor.gd:11: recurses failed: .*stack/),
    "actor.gd:5: fine failed: fine() takes 0 argument(s), but got 1",
    undefined,
  ]);
});

describe("R2: another node's script", () => {
  const other = `${TOOL}var heat = 0:\n\tset(value): print("ran")\nfunc secret(): print("ran")\n${FLAG}\nfunc open(): return helper()\nfunc helper(): return 5`;

  it.each([
    "$'../Other'.secret()",
    "$'../Other'.call('secret')",
    "$'../Other'.callv('call', ['secret'])",
    "$'../Other'.call_deferred('secret')",
    "Callable($'../Other', 'secret').call()",
    "get_parent().propagate_call('secret')",
    "get_tree().call_group('lit', 'secret')",
    "create_tween().tween_callback($'../Other'.secret)",
    "ping.connect($'../Other'.secret); ping.emit()",
    "wired.emit()",
  ])("refuses and logs %s", async (line) => {
    const files = {
      "other.gd": other,
      "actor.gd": `${TOOL}signal ping\nsignal wired\n${FLAG}\nfunc a():\n\t${line}`,
    };
    const ending = '[connection signal="wired" from="Actor" to="Other" method="secret"]';
    const { verdicts, log } = await play(pool, files, {
      calls: ["Actor:a"],
      other: "other.gd",
      ending,
    });
    expect(verdicts).toEqual(["ran"]);
    expect(log).toEqual([expect.stringMatching(/secret was refused: other\.gd:5: /)]);
  });

  it("gives null for a refusal, runs what is flagged, and runs no setter", async () => {
    const body = "var o = $'../Other'; o.heat = 3; print(o.secret(), o.open(), o.heat); o.heat = 4";
    const files = { "other.gd": other, "actor.gd": `${TOOL}${FLAG}\nfunc a(): ${body}` };
    const { log, last } = await play(pool, files, {
      calls: ["Actor:a"],
      other: "other.gd",
      watch: ["Other:heat"],
    });
    expect([log.slice(1), last]).toEqual([["<null>53"], [4]]);
  });

  it("is another's even when it is the same file, also in TypeScript", async () => {
    const source = `@tool export default class extends Node2D {
      secret() { this.rotation = 1; }
      @editor_allow_animation_call a() { this.secret(); this.get_node("../Other").secret(); }
    }`;
    const plan = {
      actor: "a.ts",
      other: "a.ts",
      calls: ["Actor:a"],
      watch: ["Actor:rotation", "Other:rotation"],
    };
    expect((await play(pool, { "a.ts": source }, plan)).last).toEqual([1, 0]);
  });

  it("lets a scene's connection reach the emitter's own helper", async () => {
    const files = {
      "actor.gd": `${TOOL}signal wired\n${FLAG}\nfunc a(): wired.emit(1)\nfunc helper(a, b): print(a, b)`,
    };
    const ending = '[connection signal="wired" from="Actor" to="Actor" method="helper" binds=[2]]';
    expect((await play(pool, files, { calls: ["Actor:a"], ending })).log).toEqual(["12"]);
  });
});

it.each([
  ["stores the value", TOOL, [4, 0]],
  ["runs the setter under the class flag", CLASS_FLAGGED, [8, 4]],
])("R3: a value track %s", async (_, header, expected) => {
  const source = `${header}var heat := 0.0:\n\tset(value):\n\t\theat = value * 2\n\t\tposition.x = value\n${FLAG}\nfunc a(): print(heat)`;
  const plan = {
    calls: ["Actor:a", "Actor:hide", "Actor:hide", "Actor:a"],
    tracks: HEAT_TRACK(4),
    watch: ["Actor:heat", "Actor:position:x"],
  };
  const { last, log } = await play(pool, { "actor.gd": source }, plan);
  expect(last).toEqual(expected);
  expect(log.at(-1)).toBe(`${expected[0]}.0`);
});

describe("R4: replaying", () => {
  const files = {
    "scene.tscn": sceneText({ calls: ["Actor:burst", "Actor/Sparks:restart", "Actor:burst"] }),
    "fx/puff.tscn":
      '[gd_scene format=3]\n[node name="Puff" type="Node2D"]\n[node name="Dust" type="CPUParticles2D" parent="."]\nemitting = false',
    "actor.gd": `${TOOL}const PUFF = preload("fx/puff.tscn")
var count := 0
${FLAG}
func burst():
	count += 1
	var puff := PUFF.instantiate() as Node2D
	puff.position = Vector2(randf_range(1, 9), count)
	get_parent().add_child(puff)
	puff.get_node("Dust").emitting = true
	%Sprite.material = %Sprite.material.duplicate()
	%Sprite.material.set_shader_parameter("flash", count)
	await create_tween().tween_property(puff, "scale", Vector2(3, 3), 1.0).finished
	$Timer.start(0.3)
	await $Timer.timeout
	puff.queue_free()`,
  };
  const watch = [
    "Actor:count",
    "Puff:position",
    "Puff:scale:x",
    "Puff/Dust:emitting",
    "Puff2:scale:x",
    "Actor/Sprite:material:shader_parameter/flash",
    "Actor/Sparks:emitting",
  ];
  const project = scriptProject(files);

  async function replay(effects, steps) {
    const loaded = await loadScene("scene.tscn", project.read);
    const scene = loaded.instantiate();
    replayEffects(scene, await loadScripts(loaded, project), effects);
    return [...evaluateFrames(scene, { watch, steps })];
  }

  it("shows in every frame what running showed, spawned nodes and tweens too", async () => {
    const steps = playFor(10);
    const { frames } = JSON.parse(
      await pool.run({ kind: "evaluate", scene: "scene.tscn", watch, steps }, project),
    );
    const { effects, calls } = await pool.record({ scene: "scene.tscn", steps }, project);
    expect(frames.map(({ values }) => values[2])).toEqual([
      1.5,
      2,
      2.5,
      3,
      3,
      null,
      null,
      null,
      null,
      null,
    ]);
    expect(frames[2].values.slice(3)).toEqual([true, 1.5, 2, true]);
    expect(await replay(effects, steps)).toEqual(frames);
    expect(calls).toMatchObject([
      { time: 0.25, verdict: "ran", file: "actor.gd", line: 6 },
      { time: 0.5 },
      { time: 0.75 },
    ]);
  });

  it("comes to the same state at any step size, and a fresh copy has none of it", async () => {
    const { effects } = await pool.record({ scene: "scene.tscn", steps: playFor(10) }, project);
    const atOneSecond = async (frames) =>
      (await replay(effects, playFor(frames, 1 / frames))).at(-1).values;
    expect(await atOneSecond(1)).toEqual(await atOneSecond(4));
    expect(await atOneSecond(60)).toEqual(await atOneSecond(4));
    expect((await replay(effects, [{ sample: true }]))[0].values).toEqual([
      0,
      null,
      null,
      null,
      null,
      null,
      false,
    ]);
  });
});

it("R5: time and chance come from the preview's clock and seed, in both languages", async () => {
  const files = {
    "actor.gd": `${CLASS_FLAGGED}func a():\n\trandomize()\n\tprints(Time.get_ticks_msec(), randi(), RandomNumberGenerator.new().randf())`,
    "other.ts": `@tool export default class extends Node2D {
      @editor_allow_animation_call async a() {
        await this.get_tree().create_timer(0.4).timeout;
        prints(Date.now(), new Date().getTime(), Math.random());
      }
    }`,
  };
  const logOf = async (seed) =>
    (await play(pool, files, { calls: ["Actor:a", "Other:a"], other: "other.ts", frames: 4, seed }))
      .log;
  const log = await logOf(1);
  expect(log).toEqual([
    expect.stringMatching(/^250 \d+ 0\.\d+$/),
    expect.stringMatching(/^750 750 0\.\d+$/),
  ]);
  expect(await logOf(1)).toEqual(log);
  expect(await logOf(2)).not.toEqual(log);
});

it("gives TypeScript the math types, tweens and node API", async () => {
  const source = `enum Mood { Calm, Angry }
@tool(TOOL_FLAG_ALLOW_CALL_METHOD_BY_ANIMATION)
export default class extends Node2D {
  result: unknown[] = [];
  a(by: Vector2): void {
    const sprite = this.get_node("Sprite");
    sprite.position = by.mul(2).add(Vector2.ONE);
    this.result.push(sprite instanceof Sprite2D, new Vector3(3, 0, 4).length(), Mood.Angry, lerp(0, 1, 0.5));
    this.create_tween().tween_property(sprite, "modulate", Color.RED, 0.1).set_ease(Tween.EASE_OUT).finished.connect(() => this.hide());
  }
  async b(): Promise<void> {
    throw new Error("late");
  }
}`;
  const watch = ["Actor:result", "Actor/Sprite:position", "Actor/Sprite:modulate", "Actor:visible"];
  const played = await play(
    pool,
    { "a.ts": source },
    { actor: "a.ts", calls: ["Actor:a(Vector2(1, 2))", "Actor:b"], watch },
  );
  expect(played.reasons).toEqual([undefined, "a.ts:12: b failed: late"]);
  expect(played.last).toEqual([[true, 5, 1, 0.5], [3, 5], [1, 0, 0, 1], false]);
});
