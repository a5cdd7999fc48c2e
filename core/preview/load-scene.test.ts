import { describe, expect, it } from "vitest";
import { ModelBuilder } from "../../tests/support/model-builder.ts";
import { nodeAt, projectOf, startProject } from "../../tests/support/playback.ts";
import { toJson } from "../variant/json.ts";
import { loadScene } from "./load-scene.ts";

const scene = (body) => `[gd_scene format=3]\n${body}\n`;
const external = (id, path, type = "PackedScene") =>
  `[ext_resource type="${type}" path="res://${path}" id="${id}"]`;
const instancing = (path, copies = 1) =>
  scene(
    `${external("1", path)}\n[node name="Root" type="Node"]\n${Array.from({ length: copies }, (_, i) => `[node name="Copy${i}" parent="." instance=ExtResource("1")]`).join("\n")}`,
  );
const track = (index, path, from, to) => `tracks/${index}/type = "value"
tracks/${index}/path = NodePath("${path}")
tracks/${index}/keys = {"times": PackedFloat32Array(0, 1), "values": [${from}, ${to}]}`;

const MOVES = `[gd_resource type="AnimationLibrary" format=3]
[sub_resource type="Animation" id="glow"]
${track(0, "%Bulb:material:shader_parameter/glow", "0.0", "8.0")}
${track(1, "%Bulb:wattage", "0", "100")}
[resource]
_data = {&"glow": SubResource("glow")}`;

const lamp = (materialSettings = "") =>
  scene(`${external("1", "moves.tres", "AnimationLibrary")}
[sub_resource type="ShaderMaterial" id="glass"]
${materialSettings}
[node name="Lamp" type="Node2D" groups=["lights"]]
[node name="Neck" type="Node2D" parent="."]
position = Vector2(1, 2)
[node name="Bulb" type="FancyBulb2D" parent="Neck"]
unique_name_in_owner = true
material = SubResource("glass")
[node name="Player" type="AnimationPlayer" parent="."]
libraries/moves = ExtResource("1")
[connection signal="animation_finished" from="Player" to="." method="dim" binds=[3]]`);

const glowOf = (running, path) =>
  nodeAt(running, path).getObject("material").get("shader_parameter/glow");

function playGlow(running, path) {
  nodeAt(running, path).play("moves/glow");
  nodeAt(running, path).advance(0.25);
}

it("plays an external library on a unique node of a class that it does not model", async () => {
  const running = await startProject({ "main.tscn": lamp(), "moves.tres": MOVES });
  playGlow(running, "Player");
  expect([glowOf(running, "Neck/Bulb"), nodeAt(running, "Neck/Bulb").get("wattage")]).toEqual([
    2,
    25n,
  ]);
  expect(running.root.groups).toContain("lights");
  expect(running.connections).toMatchObject([
    { signal: "animation_finished", method: "dim", binds: [3n] },
  ]);
  expect(running.warnings).toEqual([]);
});

it.each([
  ["", 2],
  ["resource_local_to_scene = true", undefined],
])("shares a resource between instances unless it is local (%j)", async (settings, other) => {
  const running = await startProject({
    "main.tscn": instancing("lamp.tscn", 2),
    "lamp.tscn": lamp(settings),
    "moves.tres": MOVES,
  });
  playGlow(running, "Copy1/Player");
  expect([glowOf(running, "Copy0/Neck/Bulb"), glowOf(running, "Copy1/Neck/Bulb")]).toEqual([
    other,
    2,
  ]);
  expect(nodeAt(running, "Copy0/Neck/Bulb").get("wattage")).toBeUndefined();
});

it("builds an inherited scene on its base, and skips entries for nodes that are gone", async () => {
  const main = scene(`${external("1", "lamp.tscn")}
[node name="Tall" instance=ExtResource("1")]
[node name="Neck" parent="." index="0"]
position = Vector2(0, 9)
[node name="Shade" type="Sprite2D" parent="Neck" index="0" node_paths=PackedStringArray("bulb")]
bulb = NodePath("../Bulb")
[node name="Cord" parent="."]
[node name="Later" parent="." instance_placeholder="res://later.tscn"]`);
  const running = await startProject({
    "main.tscn": main,
    "lamp.tscn": lamp(),
    "moves.tres": MOVES,
  });
  expect(running.root.subtree().map(({ name }) => name)).toEqual([
    "Tall",
    "Neck",
    "Shade",
    "Bulb",
    "Player",
    "Later",
  ]);
  expect(toJson(nodeAt(running, "Neck").get("position"))).toEqual([0, 9]);
  expect(nodeAt(running, "Neck/Shade").getObject("bulb")).toBe(nodeAt(running, "%Bulb"));
  expect(running.warnings).toEqual([expect.stringContaining("there is no node Cord")]);
});

it("replaces a clip during playback, and in later copies", async () => {
  const loaded = await loadScene(
    "main.tscn",
    projectOf({ "main.tscn": lamp(), "moves.tres": MOVES }),
  );
  const running = loaded.instantiate();
  playGlow(running, "Player");
  const { clip, origin } = nodeAt(running, "Player").findAnimation("moves/glow");
  const [glow, wattage] = clip.tracks;
  running.replaceClip(origin.path, origin.sectionId, {
    ...clip,
    tracks: [{ ...glow, keys: { ...glow.keys, values: [0, 80] } }, wattage],
  });
  running.advance(0.25);
  const later = loaded.instantiate();
  playGlow(later, "Player");
  expect([glowOf(running, "%Bulb"), glowOf(later, "%Bulb")]).toEqual([40, 20]);
});

it("adds a further scene to a running one", async () => {
  const loaded = await loadScene(
    "main.tscn",
    projectOf({
      "main.tscn": scene('[node name="Room" type="Node"]'),
      "lamp.tscn": lamp(),
      "moves.tres": MOVES,
    }),
  );
  const running = loaded.instantiate();
  expect(running.instantiateScene("lamp.tscn")).toBeUndefined();
  await loaded.include("lamp.tscn");
  running.root.addChild(running.instantiateScene("lamp.tscn"));
  expect(nodeAt(running, "Lamp/Player").libraries.find("moves")).toBe(
    running.loadResource("moves.tres"),
  );
});

it("plays a model's clips on an instance of it, or from the model as a library", async () => {
  const rise = { node: 0, path: "translation", times: [0, 1], values: [0, 0, 0, 0, 8, 0] };
  const model = new ModelBuilder({ nodes: [{ name: "Box", mesh: 0 }] }).animate("rise", rise).glb();
  const main = scene(`${external("1", "box.glb")}
${external("2", "box.glb", "AnimationLibrary")}
[node name="Root" type="Node3D"]
[node name="Model" parent="." instance=ExtResource("1")]
[node name="Player" type="AnimationPlayer" parent="."]
root_node = NodePath("../Model")
libraries/box = ExtResource("2")`);
  for (const [path, name] of [
    ["Model/AnimationPlayer", "rise"],
    ["Player", "box/rise"],
  ]) {
    const running = await startProject({ "main.tscn": main, "box.glb": model });
    nodeAt(running, path).play(name);
    nodeAt(running, path).advance(0.25);
    expect(nodeAt(running, "Model/Box").position).toEqual([0, 2, 0]);
  }
});

describe("bad input", () => {
  it("names a scene that is absent, or is none", async () => {
    await expect(startProject({})).rejects.toThrow("there is no file main.tscn");
    const library = await loadScene("moves.tres", projectOf({ "moves.tres": MOVES }));
    expect(() => library.instantiate()).toThrow("moves.tres is not a scene");
  });

  it("warns of an instance that is missing or damaged, and puts an empty node there", async () => {
    for (const files of [{}, { "lamp.tscn": scene("[node name=") }]) {
      const running = await startProject({ "main.tscn": instancing("lamp.tscn"), ...files });
      expect(nodeAt(running, "Copy0").children).toEqual([]);
      expect(running.warnings).toEqual([
        expect.stringMatching(/^lamp.tscn( is missing|:\d)/),
        expect.stringContaining("a placeholder stands in"),
      ]);
    }
  });

  it("refuses a scene that instances itself, by any road", async () => {
    await expect(startProject({ "main.tscn": instancing("main.tscn") })).rejects.toThrow(
      "main.tscn instances itself",
    );
    await expect(
      startProject({ "main.tscn": instancing("b.tscn"), "b.tscn": instancing("main.tscn") }),
    ).rejects.toThrow("main.tscn > b.tscn > main.tscn");
  });

  it("refuses instances that are too deep or too many", async () => {
    const chain = (length, copies) =>
      projectOf(
        Object.fromEntries(
          Array.from({ length }, (_, i) => [`${i}.tscn`, instancing(`${i + 1}.tscn`, copies)]),
        ),
      );
    expect((await loadScene("0.tscn", chain(128, 1))).instantiate().root.subtree()).toHaveLength(
      129,
    );
    const deep = await loadScene("0.tscn", chain(129, 1));
    expect(() => deep.instantiate()).toThrow("nested more than 128 deep");
    const wide = await loadScene("0.tscn", chain(30, 10), { maxNodes: 5000 });
    expect(() => wide.instantiate()).toThrow("more than 5000 nodes");
  });

  it("loads resources that refer to one another", async () => {
    const linked = (other) =>
      `[gd_resource type="Resource" format=3]\n${external("1", other, "Resource")}\n[resource]\nother = ExtResource("1")`;
    const main = scene(
      `${external("1", "a.tres", "Resource")}\n[node name="Root" type="Node"]\nfirst = ExtResource("1")`,
    );
    const { root } = await startProject({
      "main.tscn": main,
      "a.tres": linked("b.tres"),
      "b.tres": linked("a.tres"),
    });
    expect(root.getObject("first").getObject("other").getObject("other")).toBe(
      root.getObject("first"),
    );
  });
});
