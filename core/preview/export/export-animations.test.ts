import { readFileSync } from "node:fs";
import path from "node:path";
import sharp from "sharp";
import { describe, expect, it } from "vitest";
import { readFromFolder } from "../../../server/cli/project-folder.ts";
import { openInThree, validationErrors } from "../../../tests/support/gltf-player.ts";
import { ModelBuilder } from "../../../tests/support/model-builder.ts";
import {
  itWithShared,
  SHARED,
  sharedFiles,
  withoutHandleModes,
} from "../../../tests/support/shared-material.ts";
import { AnimationPlayer } from "../../animation/player/player.ts";
import { readContainer } from "../../formats/gltf/file/container.ts";
import { readProjectFile } from "../../formats/read-project-file.ts";
import { Node3D } from "../../scene/nodes/node-3d.ts";
import { Skeleton3D } from "../../scene/nodes/skeleton-3d.ts";
import { readPose } from "../../scene/pose-buffer.ts";
import { loadScene } from "../load-scene.ts";
import { exportAnimations } from "./export-animations.ts";

const ARM = `[gd_scene format=3]

[ext_resource type="AudioStream" path="../sounds/hum.wav" id="1_hum"]
[ext_resource type="Texture2D" path="res://unused.png" id="2_art"]

[sub_resource type="Animation" id="Animation_wave"]
length = 2.0
loop_mode = 1
tracks/0/type = "position_3d"
tracks/0/path = NodePath("Rig:hand")
tracks/0/interp = 2
tracks/0/keys = PackedFloat32Array(0.25, 1, 0, 0, 0, 1, 0.5, 1, 2, 0, 1.5, 1, 0, 1, 3)
tracks/1/type = "value"
tracks/1/path = NodePath("Rig:rotation:y")
tracks/1/keys = {"times": PackedFloat32Array(0, 2), "values": [0.0, 12.566371]}
tracks/2/type = "bezier"
tracks/2/path = NodePath("Face:blend_shapes/smile")
tracks/2/keys = {"times": PackedFloat32Array(0, 1), "points": PackedFloat32Array(0, 0, 0, 0.5, 0, 1, -0.1, 0, 0, 0)}
tracks/3/type = "value"
tracks/3/path = NodePath("Face:scale")
tracks/3/keys = {"times": PackedFloat32Array(0, 1), "update": 1, "values": [Vector3(1, 1, 1), Vector3(2, 3, 4)]}
tracks/4/type = "audio"
tracks/4/path = NodePath("Voice")
tracks/4/keys = {"times": PackedFloat32Array(0), "clips": [{"stream": ExtResource("1_hum")}]}

[sub_resource type="AnimationLibrary" id="moves"]
_data = {&"wave": SubResource("Animation_wave")}

[node name="Arm" type="Node3D"]

[node name="Rig" type="Skeleton3D" parent="."]
motion_scale = 2.0
bones/0/name = "hand"
bones/0/parent = -1

[node name="Face" type="MeshInstance3D" parent="."]
blend_shapes/smile = 0.0

[node name="Player" type="AnimationPlayer" parent="."]
libraries/moves = SubResource("moves")
`;

const readAmong = (files) => async (wanted) =>
  files[wanted] && readProjectFile(wanted, Buffer.from(files[wanted])).file;
const read = readAmong({ "rigs/arm.tscn": ARM });
const exportArm = (choice) => exportAnimations({ path: "rigs/arm.tscn", read, ...choice });

/** The largest difference between a scene as we play it and its .glb as three.js does. */
async function worstDifference(scenePath, readFile, bytes) {
  const three = await openInThree(bytes);
  const loaded = await loadScene(scenePath, readFile);
  const differences = [];
  for (const [written, duration] of Object.entries(three.durations).slice(0, 3)) {
    // Godot and three.js each have a name of their own for a clip that has none.
    const name = written.replace("animation_0", "Animation");
    const scene = loaded.instantiate();
    const player = scene.root
      .subtree()
      .find((node) => node instanceof AnimationPlayer && node.findAnimation(name));
    // A glTF file holds clips, not how a mixer resets what they leave alone.
    player.set("deterministic", false);
    player.set("autoplay", "");
    scene.start();
    player.play(name, { blend: 0 });
    expect(duration, name).toBeCloseTo(player.findAnimation(name).clip.length, 5);
    for (const share of [0.03, 0.31, 0.57, 0.93]) {
      player.seek(duration * share, { update: true });
      const nodeAt = three.poseAt(written, duration * share);
      for (const [part, pose] of scene.root.subtree().flatMap(posesOf))
        differences.push(...compare(pose, nodeAt(part)));
    }
  }
  expect(differences, scenePath).not.toEqual([]);
  return differences.reduce((a, b) => Math.max(a, b));
}

function posesOf(node) {
  const bones =
    node instanceof Skeleton3D
      ? node.bones.map(({ name }, index) => [name, readPose(node.poses, index)])
      : [];
  const isOwn = node instanceof Node3D && node.parent && !node.isA("BoneAttachment3D");
  const weights = [...node.storedProperties].flatMap(([name, weight]) =>
    name.startsWith("blend_shapes/") ? weight : [],
  );
  return [
    ...bones,
    ...(isOwn
      ? [
          [
            node.name,
            { position: node.position, rotation: node.quaternion, scale: node.scale, weights },
          ],
        ]
      : []),
  ];
}

function compare({ position, rotation, scale, weights = [] }, node) {
  if (!node) return [];
  const sign = Math.sign(node.quaternion.dot(node.quaternion.clone().fromArray(rotation)));
  const shapes = (
    node.morphTargetInfluences ??
    node.children[0]?.morphTargetInfluences ??
    []
  ).slice(0, weights.length);
  const played = [
    ...node.position,
    ...node.quaternion.toArray().map((part) => part * sign),
    ...node.scale,
    ...shapes,
  ];
  return [...position, ...rotation, ...scale, ...weights].map(
    (wanted, i) => Math.abs(wanted - played[i]) / Math.max(1, Math.abs(wanted)),
  );
}

describe("as .tres", () => {
  it("writes a library with only the resources that it uses, by paths from the root", async () => {
    const text = Buffer.from((await exportArm({ format: "tres" })).bytes).toString();
    expect(text).toMatch(
      /^\[gd_resource type="AnimationLibrary" format=3]\n\n\[ext_resource type="AudioStream" path="res:\/\/sounds\/hum.wav" id="1_hum"]\n\n\[sub_resource type="Animation"/,
    );
    expect(text).toMatch(
      /\n\n\[resource]\n_data = {\n&"wave": SubResource\("Animation_wave"\)\n}\n$/,
    );
  });

  it("writes one clip as an Animation", async () => {
    const text = Buffer.from(
      (await exportArm({ format: "tres", animation: "moves/wave" })).bytes,
    ).toString();
    expect(text).toMatch(
      /^\[gd_resource type="Animation" format=3]\n\n\[ext_resource.*\n\n\[resource]\nlength = 2.0\n/,
    );
    await expect(exportArm({ format: "tres", animation: "bow" })).rejects.toThrow(
      'has no animation "bow"',
    );
  });

  itWithShared("spells each animation just as the engine did in its scene", async () => {
    const root = path.join(SHARED, "conformance/playback");
    const animationsIn = (text) => text.match(/^\[sub_resource type="Animation" .*?\n\n/gms).sort();
    for (const file of sharedFiles("conformance/playback", /\.tscn$/)) {
      const { bytes } = await exportAnimations({
        path: path.basename(file),
        read: readFromFolder(root),
        format: "tres",
      });
      expect(animationsIn(withoutHandleModes(bytes)), file).toEqual(
        animationsIn(readFileSync(file, "utf8")),
      );
    }
  });
});

describe("as .glb", () => {
  it("bakes cubic, eased, wrapped, Bezier and property tracks, and names what is left", async () => {
    const { bytes, warnings } = await exportArm({ format: "glb" });
    expect(await validationErrors(bytes)).toEqual([]);
    expect(await worstDifference("rigs/arm.tscn", read, bytes)).toBeLessThan(5e-4);
    expect(warnings).toContainEqual(
      expect.stringContaining('the audio track "Voice", its loop mode'),
    );
  });

  it("leaves a node alone until its first discrete key", async () => {
    const read = readAmong({
      "arm.tscn": ARM.replace("loop_mode = 1", "").replace(
        '(0, 1), "update": 1, "values": [Vector3(1,',
        '(0.25, 1), "update": 1, "values": [Vector3(5,',
      ),
    });
    const { bytes } = await exportAnimations({ path: "arm.tscn", read, format: "glb" });
    const three = await openInThree(bytes);
    expect([0.1, 0.3].map((time) => three.poseAt("moves/wave", time)("Face").scale.x)).toEqual([
      1, 5,
    ]);
  });

  it("embeds a texture once, with its scale", async () => {
    const scene = `[gd_scene format=3]
[ext_resource type="Texture2D" path="res://skin.png" id="skin"]
[ext_resource type="PackedScene" path="res://box.glb" id="box"]
[sub_resource type="StandardMaterial3D" id="paint"]
albedo_texture = ExtResource("skin")
uv1_scale = Vector3(2, 3, 1)
[node name="Crate" instance=ExtResource("box")]
[node name="A" parent="."]
material_override = SubResource("paint")
[node name="B" parent="."]
material_override = SubResource("paint")`;
    const model = new ModelBuilder({ nodes: ["A", "B"].map((name) => ({ name, mesh: 0 })) });
    const pixel = await sharp({ create: { width: 1, height: 1, channels: 3, background: "red" } })
      .png()
      .toBuffer();
    model.primitive.attributes.TEXCOORD_0 = model.accessor("VEC2", [0, 0, 1, 0, 0, 1]);
    const read = readAmong({ "a.tscn": scene, "box.glb": model.glb(), "skin.png": pixel });
    const { bytes } = await exportAnimations({ path: "a.tscn", read, format: "glb" });
    expect(await validationErrors(bytes)).toEqual([]);
    const { images, materials } = readContainer("a.glb", bytes).json;
    expect(images).toHaveLength(1);
    expect(materials[1].pbrMetallicRoughness.baseColorTexture.extensions).toEqual({
      KHR_texture_transform: { scale: [2, 3], offset: [0, 0] },
    });
  });

  it("makes nodes for a library that has no scene", async () => {
    const library = readAmong({ "moves.tres": (await exportArm({ format: "tres" })).bytes });
    const { bytes } = await exportAnimations({ path: "moves.tres", read: library, format: "glb" });
    expect(await validationErrors(bytes)).toEqual([]);
    expect((await openInThree(bytes)).poseAt("wave", 1)("hand").position.toArray()).toEqual([
      1, 2, 0,
    ]);
  });

  itWithShared(
    "is valid and plays the same in three.js, for recorded scenes and real models",
    async () => {
      const files = [
        ...sharedFiles("conformance/playback", /^(?:tracks_.*|aliases_(?:3d|euler_order))\.tscn$/),
        ...sharedFiles(
          "corpus",
          /(?:gltf\/.*\.gl(?:b|tf)|3\.5-3d-platformer\/enemy\/enemy\.tscn)$/,
        ),
      ];
      for (const file of files) {
        const [name, folder] = [path.basename(file), readFromFolder(path.dirname(file))];
        const { bytes } = await exportAnimations({ path: name, read: folder, format: "glb" });
        expect.soft(await validationErrors(bytes), file).toEqual([]);
        const hasUnnamedNodes = /AnimatedTriangle|BoxAnimated|CesiumMan|SimpleSkin/.test(name);
        if (hasUnnamedNodes) continue;
        expect.soft(await worstDifference(name, folder, bytes), file).toBeLessThan(1e-3);
      }
    },
  );
});
