// What GDScript means, checked against Godot's reference and by arithmetic.
import { expect, it } from "vitest";
import { CLASS_FLAGGED, play, startPool } from "../../tests/support/scripted-scene.ts";

const pool = startPool();

/** What the script prints when `run` is called, and then the reason if that fails. */
async function printed(source, files = {}, frames = 1) {
  const { log, reasons } = await play(
    pool,
    { "actor.gd": CLASS_FLAGGED + source, ...files },
    { calls: ["Actor:run"], frames },
  );
  return [...log, ...reasons.filter(Boolean)];
}

const EXPRESSIONS = {
  numbers: [
    ["7 / 2, 7 / 2.0, -7 % 3, 2 ** 3 ** 2, 2 ** -1", "3 3.5 -1 64 0"],
    [
      "9223372036854775807 + 1, 1 << 40, 0.1 + 0.2, 1e10",
      "-9223372036854775808 1099511627776 0.3 10000000000.0",
    ],
    [
      "floori(-1.5), roundi(2.5), abs(-3), signf(-2), snapped(7, 5), posmod(-1, 3)",
      "-2 3 3 -1.0 5 2",
    ],
    [
      "int('12abc'), float('1.5'), bool(0), 1 == 1.0, 3 as float, max(1, 2.5)",
      "12 1.5 false true 3.0 2.5",
    ],
    [
      "pingpong(3.0, 2.0), fposmod(-0.5, 2), linear_to_db(1), nearest_po2(5), INF",
      "1.0 1.5 0.0 8 inf",
    ],
  ],
  strings: [
    [
      "'%5.1f|%-3d|%+d|%x|%02d|%s' % [2.25, 7, 3, 255, -4, [1, 'a']]",
      '  2.2|7  |+3|ff|-4|[1, "a"]',
    ],
    [
      "'{a}-{0}'.format({'a': 1, 0: 2}), 'abc'[-1], 'b' in 'abc', ', '.join(['x', 'y'])",
      "1-2 c true x, y",
    ],
    [
      "'moveLocal_x'.capitalize(), 'HTTPServer'.to_snake_case(), 'abcd'.substr(1, 2), 'abcd'.right(-1)",
      "Move Local X http_server bc bcd",
    ],
    [
      "'a,b,,c'.split(',', false), '7'.pad_zeros(3), 'res://a/b.png'.get_file().get_basename()",
      '["a", "b", "c"] 007 b',
    ],
  ],
  collections: [
    [
      "[3, 1, 2].max(), [1, 2, 3].reduce(func(a, b): return a + b), [1, 2, 3, 4].slice(3, 0, -2)",
      "3 6 [4, 2]",
    ],
    [
      "{1: 'int', 1.0: 'float', Vector2.ONE: 'v'}, {a = 1}.merged({a = 2}, true).a",
      '{ 1: "int", 1.0: "float", (1.0, 1.0): "v" } 2',
    ],
    [
      "[1] + [2], PackedFloat32Array([1]), [1, 2].any(func(n): return n > 1), len({}), range(2)",
      "[1, 2] [1.0] true 0 [0, 1]",
    ],
  ],
  math: [
    [
      "Vector2i(7, -7) / 2, Vector2i(1, 2) * 0.5, Vector2(3, 4).limit_length(1), Vector3.ONE[1]",
      "(3, -3) (0.5, 1.0) (0.6, 0.8) 1.0",
    ],
    [
      "Vector2(1, -1).bounce(Vector2.DOWN), Vector2.ZERO.move_toward(Vector2(3, 4), 2.5)",
      "(1.0, 1.0) (1.5, 2.0)",
    ],
    [
      "Color.DARK_RED.to_html(false), Color(Color.WHITE, 0.5).darkened(0.5), Color.from_hsv(0.5, 1, 1)",
      "8b0000 (0.5, 0.5, 0.5, 0.5) (0.0, 1.0, 1.0, 1.0)",
    ],
    [
      "Rect2(0, 0, 2, 2).grow(1).has_point(Vector2(-1, 2)), Rect2(0, 0, 2, 4).get_center()",
      "true (1.0, 2.0)",
    ],
    [
      "Transform3D.IDENTITY.scaled(Vector3(2, 2, 2)).translated_local(Vector3.UP).origin",
      "(0.0, 2.0, 0.0)",
    ],
    ["(Basis.looking_at(Vector3.RIGHT) * Vector3.FORWARD).is_equal_approx(Vector3.RIGHT)", "true"],
  ],
  nodes: [
    [
      "%Sprite.get_parent() == self, get_children().size(), $Sprite is Node2D, $Sprite as Label",
      "true 3 true <null>",
    ],
    [
      "get_tree().get_nodes_in_group('lit').map(func(n): return n.name), get_path_to($'../Other')",
      '["Sprite", "Other"] ../Other',
    ],
    [
      "has_node('None'), has_method('run'), is_visible(), owner.name, find_child('Spa*', true, false).name",
      "false true true Root Sparks",
    ],
  ],
};

it.each(Object.entries(EXPRESSIONS))("works out %s", async (_, cases) => {
  const source = `func run():\n${cases.map(([code]) => `\tprints(${code})`).join("\n")}`;
  expect(await printed(source)).toEqual(cases.map(([, expected]) => expected));
});

it("converts at typed and inferred variables, parameters, results and arrays", async () => {
  const source = `var member := 1.0
func half(value: float) -> int: return value / 2 * 3
func run():
	var whole := 1
	whole = 2.9
	member = 3
	var floats: Array[float] = [1]
	floats.append(2)
	var unset: Vector2
	prints(whole, member, half(1), floats, unset)
	whole = "text"`;
  expect(await printed(source)).toEqual([
    "2 3.0 1 [1.0, 2.0] (0.0, 0.0)",
    "actor.gd:13: run failed: expected int, but got String",
  ]);
});

it("copies math values, shares containers, and evaluates a target once", async () => {
  const source = `var calls = 0
func next():
	calls += 1
	return 0
func run():
	var a = Vector2(1, 1)
	var list = [{at = a}]
	var alias = list
	list[next()].at.x += 5
	transform.origin.y = 2
	var count = 0
	var bump = func(): count += 1; return count
	prints(a, alias[0].at, calls, position, bump.call(), bump.call(), count)`;
  expect(await printed(source)).toEqual(["(1.0, 1.0) (6.0, 1.0) 1 (0.0, 2.0) 1 1 0"]);
});

it("matches by type, shape and guard", async () => {
  const source = `enum Kind { A = 2, B }
func kind(value):
	match value:
		Kind.B: return "enum"
		3.0: return "float"
		[1, var second, ..] when second > 0: return second
		{"hp": var hp}: return hp
		_: return "other"
func run(): print([3, 3.0, [1, 5, 0], [1, -5], {hp = 9}, {hp = 9, mp = 1}].map(kind), Kind.keys())`;
  expect(await printed(source)).toEqual(['["enum", "float", 5, "other", 9, "other"]["A", "B"]']);
});

it("runs accessors, static members and inner classes", async () => {
  const source = `static var made := 0
var hp := 10: set = set_hp
var alive: bool:
	get: return hp > 0
func set_hp(value): hp = maxi(value, 0)
class Hit:
	var power: int
	func _init(given): power = given
	func damage(): return power
class Critical extends Hit:
	func damage(): return super() * 3
func run():
	var hit := Critical.new(4)
	made += 1
	self.hp -= hit.damage()
	prints(hp, alive, hit is Hit, made)`;
  expect(await printed(source)).toEqual(["0 false true 1"]);
});

it("reads another script's constants, and runs its static methods only if they are flagged", async () => {
  const files = {
    "game_rules.gd":
      "@tool\nclass_name GameRules\nenum Team { RED, BLUE }\nstatic func plain(): return 1\n# @editor_allow_animation_call\nstatic func open(): return plain() + 1",
  };
  const log = await printed(
    "func run(): prints(GameRules.Team.BLUE, GameRules.open(), GameRules.plain())",
    files,
  );
  expect(log).toEqual([expect.stringContaining("plain was refused"), "1 2 <null>"]);
});

it("awaits functions, signals and frames, and defers calls", async () => {
  const source = `signal done(a, b)
func slow():
	await get_tree().process_frame
	return Time.get_ticks_msec()
func run():
	print.call_deferred("deferred")
	print(await 1)
	print(await slow())
	done.emit.call_deferred(1, 2)
	print(await done)
	Input.vibrate()`;
  expect(await printed(source, {}, 3)).toEqual([
    "1",
    "deferred",
    "500",
    "[1, 2]",
    "actor.gd:13: Input is not supported in previews",
  ]);
});

it("loops, delays and relates tweens", async () => {
  const source = `func run():
	var tween = create_tween().set_loops(2)
	tween.tween_property(self, "position:x", 10, 0.25).as_relative()
	tween.tween_callback(func(): print(position.x)).set_delay(0.125)
	await tween.finished
	create_tween().tween_method(func(n): print(n), 0, 4, 0.5)`;
  expect(await printed(source, {}, 7)).toEqual(["10.0", "20.0", "2", "4"]);
});

it("hears the scene's signals, and drops what waits on a freed node", async () => {
  const source = `func run():
	var ghost = Sprite2D.new()
	add_child(ghost)
	ghost.create_tween().tween_callback(print.bind("never")).set_delay(0.6)
	ghost.queue_free()
	$Sparks.one_shot = true
	$Sparks.lifetime = 0.3
	$Sparks.restart()
	await $Sparks.finished
	prints(is_instance_valid(ghost), get_child_count())`;
  expect(await printed(source, {}, 6)).toEqual(["false 3"]);
});

it("takes colours by name or code, and an unset callable as empty", async () => {
  const source = `var done: Callable
func run():
	modulate = "#f00"
	prints(modulate, Color(0x00ff0080).g, done.is_valid(), Callable().is_null())
	print(Tween.interpolate_value(1.0, 8.0, 1, 2, Tween.TRANS_QUAD, Tween.EASE_IN))
	done.call()`;
  expect(await printed(source)).toEqual([
    "(1.0, 0.0, 0.0, 1.0) 1.0 false true",
    "3.0",
    "actor.gd:8: run failed: cannot call an empty Callable",
  ]);
});

it("reads the defaults of a resource's script, and the arithmetic of another's constants", async () => {
  const files = {
    "stats.gd":
      "class_name Stats extends Resource\nconst TILE = 4\nconst REACH = TILE * 1.5\nenum Bits {HOT = 1 << 3}\n@export var speed := 2\n@export var grip := 3",
    "stats.tres": `[gd_resource type="Resource" format=3]
[ext_resource type="Script" path="res://stats.gd" id="1"]
[resource]
script = ExtResource("1")
speed = 9`,
  };
  const source = `const STATS = preload("stats.tres")
func run(): prints(STATS.speed, STATS.grip, Stats.REACH, Stats.Bits.HOT)`;
  expect(await printed(source, files)).toEqual(["9 3 6.0 8"]);
});

it("draws lines, poses bones, reads sprite frames and tunes particles", async () => {
  const files = {
    "parts.tscn": `[gd_scene format=3]
[sub_resource type="GradientTexture1D" id="glow"]
[sub_resource type="SpriteFrames" id="frames"]
animations = [{"name": &"run", "frames": [{"texture": null}, {"texture": SubResource("glow")}]}]
[node name="Bones" type="Skeleton3D"]
bones/0/name = "hip"
bones/0/position = Vector3(0, 1, 0)
bones/1/name = "foot"
bones/1/parent = 0
[node name="Sprite" type="AnimatedSprite2D" parent="."]
sprite_frames = SubResource("frames")`,
  };
  const source = `func run():
	var line := Line2D.new()
	for x in 3: line.add_point(Vector2(x, 0), 0)
	line.remove_point(1)
	print(line.points)
	var bones = preload("parts.tscn").instantiate()
	var foot = bones.find_bone("foot")
	bones.set_bone_pose_position(foot, Vector3.RIGHT)
	print(bones.get_bone_global_pose(foot).origin)
	var frames = bones.get_node("Sprite").sprite_frames
	prints(frames.get_frame_count("run"), frames.get_frame_texture("run", 1).get_class())
	$Sparks.emission_rect_extents.x *= 4
	prints($Sparks.emission_rect_extents, CPUParticles2D.EMISSION_SHAPE_RECTANGLE)
	print(AnimationNodeOneShot.ONE_SHOT_REQUEST_ABORT)
	bones.get_bone_name(2)`;
  expect(await printed(source, files)).toEqual([
    "[(2.0, 0.0), (0.0, 0.0)]",
    "(1.0, 1.0, 0.0)",
    "2 GradientTexture1D",
    "(4.0, 1.0) 3",
    "2",
    "actor.gd:17: run failed: index 2 is out of bounds for a size of 2",
  ]);
});
