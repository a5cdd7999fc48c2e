import { writeFileSync } from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { runCommand, scratchFolder } from "../../tests/support/command.ts";
import { SAMPLE_SCENE } from "../../tests/support/sample-scene.ts";

const CALLS = `tracks/1/type = "method"
tracks/1/path = NodePath(".")
tracks/1/keys = {
"times": PackedFloat32Array(0, 1),
"transitions": PackedFloat32Array(1, 1),
"values": [{"args": [], "method": &"step"}, {"args": [], "method": &"stomp"}]
}
tracks/0/type`;

const FILES = {
  "project.godot": "",
  "hero.gd": "extends Node2D\n\nfunc step():\n\tpass\n",
  "calls.tscn": SAMPLE_SCENE.replace("tracks/0/type", CALLS)
    .replace('"Texture2D" path="res://art/hero.png"', '"Script" path="res://hero.gd"')
    .replace('texture = ExtResource("1_hero")', "")
    .replace('type="Node2D"]', 'type="Node2D"]\nscript = ExtResource("1_hero")'),
  "cut.tscn": SAMPLE_SCENE.slice(0, 450),
  "late.tscn": SAMPLE_SCENE.replace("length = 2.0", "length = 1.0").replace('&"walk"', '&"RESET"'),
  "lost.tscn": SAMPLE_SCENE.replace("Sprite:position", "Gone:position"),
  "model.tscn": SAMPLE_SCENE.replace("art/hero.png", "hero.blend")
    .replace('type="Sprite2D" parent="."', 'parent="." instance=ExtResource("1_hero")')
    .replace("Sprite:position", "Sprite/Arm:position"),
  "hero.blend": "",
  "typo.tscn": SAMPLE_SCENE.replace("Sprite:position", "Sprite:postion").replace(
    '&"walk"',
    '&"RESET"',
  ),
};

const root = await scratchFolder();
for (const [name, content] of Object.entries(FILES)) writeFileSync(path.join(root, name), content);
const check = (...args) => runCommand(["check", ...args]).ended;

it("finds each kind of fault in a folder", async () => {
  const { code, stdout } = await check(root, "--json", "--permissions");
  const { findings, permissions } = JSON.parse(stdout);
  expect(code).toBe(1);
  expect(findings.map(({ file, rule }) => `${path.basename(file)} ${rule}`)).toEqual([
    "calls.tscn missing-reset",
    "calls.tscn missing-method",
    "cut.tscn unreadable",
    "late.tscn missing-file",
    "late.tscn key-past-end",
    "lost.tscn missing-file",
    "lost.tscn broken-path",
    "model.tscn import",
    "typo.tscn missing-file",
    "typo.tscn unknown-property",
  ]);
  expect(findings[1].message).toContain("stomp() at 1 s");
  expect(permissions[0].keys.map(({ verdict }) => verdict)).toEqual(["blocked", "missing"]);
});

it("fails on warnings only when strict, and tells trouble from findings", async () => {
  const late = path.join(root, "late.tscn");
  const runs = await Promise.all([check(late), check(late, "--strict"), check(`${late}.none`)]);
  expect(runs.map(({ code }) => code)).toEqual([0, 1, 2]);
  expect(runs[0].stdout).toContain("RESET: Sprite:position has a key at 2 s, past the end at 1 s");
});
