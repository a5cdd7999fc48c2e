import { describe, expect, it } from "vitest";
import { hear, nodeAt, sceneOf, vector3 } from "../../../tests/support/playback.ts";
import { createNode } from "../../preview/loading/classes.ts";
import { toJson } from "../../variant/json.ts";
import { array, dictionary, math } from "../../variant/variant.ts";
import { Resource } from "../resource.ts";

function lone(className, properties = {}) {
  const scene = sceneOf({ A: className });
  const node = nodeAt(scene, "A");
  for (const [name, value] of Object.entries(properties)) node.set(name, value);
  /** What `read` gives after each of some frames. */
  const trace = (frames, delta, read) =>
    Array.from({ length: frames }, () => {
      scene.advance(delta);
      return read();
    });
  return { scene, node, trace };
}

function resourceOf(className, property, value) {
  const resource = new Resource(className);
  resource.set(property, value);
  return resource.asValue;
}

const vector2 = (x, y) => math("Vector2", [x, y]);
const near = (numbers) => numbers.map((number) => expect.closeTo(number, 5));

describe("global properties", () => {
  it("go through a 2D parent", () => {
    const { scene, node } = lone("Node2D", { position: vector2(10, 0), rotation_degrees: 90 });
    node.addChild(nodeAt(sceneOf({ B: "Node2D" }), "B"));
    const child = nodeAt(scene, "A/B");
    child.set("global_position", vector2(10, 5));
    expect([...child.getComponents("position"), child.get("global_rotation")]).toEqual(
      near([5, 0, Math.PI / 2]),
    );
  });

  it("go through a 3D parent, unless the child is top level", () => {
    const { scene, node } = lone("Node3D", {
      scale: vector3(2, 2, 2),
      rotation_degrees: vector3(0, 90, 0),
    });
    node.addChild(nodeAt(sceneOf({ B: "Node3D" }), "B"));
    const child = nodeAt(scene, "A/B");
    child.set("position", vector3(1, 0, 0));
    expect(child.globalPosition).toEqual(near([0, 0, -2]));
    child.set("top_level", true);
    expect(child.globalPosition).toEqual([1, 0, 0]);
  });
});

it("places a Control by its anchors, and moves it by its offsets", () => {
  const { node } = lone("Panel", { anchor_left: 0.5, anchor_right: 1, offset_bottom: 20 });
  expect([toJson(node.get("position")), toJson(node.get("size"))]).toEqual([
    [576, 0],
    [576, 20],
  ]);
  node.set("position", vector2(500, 5));
  expect([node.get("offset_left"), node.get("offset_bottom")]).toEqual([-76, 25]);
});

describe("particles", () => {
  it("age while they emit, and die a lifetime after they stop", () => {
    const { node, trace } = lone("GPUParticles3D", { speed_scale: 2 });
    trace(1, 0.25, () => {});
    node.call("set_emitting", false);
    expect(trace(3, 0.25, () => node.emission && { ...node.emission })).toEqual([
      { age: 1, stoppedAt: 0.5 },
      { age: 1.5, stoppedAt: 0.5 },
      undefined,
    ]);
  });

  it("of one shot switch themselves off and finish, until restarted", () => {
    const { node, trace } = lone("CPUParticles2D", { one_shot: true });
    const heard = hear(node, "finished");
    expect(trace(3, 0.75, () => [node.call("is_emitting"), heard.length])).toEqual([
      [true, 0],
      [false, 0],
      [false, 1],
    ]);
    node.call("restart");
    expect([node.get("emitting"), node.emission.age]).toEqual([true, 0]);
  });
});

describe("an animated sprite", () => {
  const frames = (loop) => {
    const pages = array([1, 2, 1].map((duration) => dictionary({ duration })));
    return resourceOf(
      "SpriteFrames",
      "animations",
      array([dictionary({ name: "run", speed: 4, loop, frames: pages })]),
    );
  };

  it("shows each frame for its duration, and loops", () => {
    const { node, trace } = lone("AnimatedSprite2D", { sprite_frames: frames(true) });
    node.call("play", "run");
    trace(1, 0.125, () => {});
    expect(trace(5, 0.25, () => node.getNumber("frame"))).toEqual([1, 1, 2, 0, 1]);
  });

  it("plays backward to its first frame, and finishes", () => {
    const { node, trace } = lone("AnimatedSprite3D", { sprite_frames: frames(false) });
    const heard = hear(node, "animation_finished");
    node.call("play_backwards", "run");
    expect(trace(4, 0.3, () => node.getNumber("frame"))).toEqual([1, 1, 0, 0]);
    expect([heard.length, node.call("is_playing")]).toEqual([1, false]);
  });
});

it("plays a stream from a place until it runs out, one voice at a time", () => {
  const { scene, node, trace } = lone("AudioStreamPlayer2D", {
    stream: resourceOf("AudioStreamWAV", "length", 1),
  });
  const heard = hear(node, "finished");
  node.set("playing", true);
  node.call("seek", 0.5);
  node.call("play", 0.5);
  expect(scene.voices.size).toBe(1);
  expect(
    trace(3, 0.25, () => [node.call("get_playback_position"), node.get("playing"), heard.length]),
  ).toEqual([
    [0.75, true, 0],
    [0, false, 0],
    [0, false, 1],
  ]);
});

it("keeps the rest of its bone's pose when one part of an attachment is written", () => {
  const scene = sceneOf({ Rig: "Skeleton3D" });
  const rig = nodeAt(scene, "Rig");
  rig.addBone("hand");
  const attachment = createNode("BoneAttachment3D");
  attachment.set("bone_name", "hand");
  rig.addChild(attachment);
  const poseAt = (size) => {
    rig.setPose(0, { position: [size, 0, 0], rotation: [0, 0, 0, 1], scale: [size, size, size] });
    scene.advance(0);
  };
  poseAt(2);
  attachment.position = [0, 5, 0];
  expect([attachment.position, attachment.scale]).toEqual([
    [0, 5, 0],
    [2, 2, 2],
  ]);
  const held = attachment.position;
  poseAt(3);
  attachment.scale = [1, 1, 1];
  expect([held, attachment.position, attachment.scale]).toEqual([
    [0, 5, 0],
    [3, 0, 0],
    [1, 1, 1],
  ]);
});
