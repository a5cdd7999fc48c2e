import { describe, expect, it } from "vitest";
import { external, frameOf, node, resource } from "../../../../tests/support/stage/scenes.ts";

const ROOT = node(".", "Node2D");
const near = (...numbers) => numbers.map((number) => expect.closeTo(number, 3));
const rect = (path, properties = "") => node(path, "ColorRect", properties);
const orderOf = async (...nodes) =>
  (await frameOf(ROOT + nodes.join(""))).canvas.map((item) => item.node);
const shapeOf = async (...sections) => (await frameOf(sections.join(""))).canvas[0].shape;

function areaOf({ points, indices }) {
  let area = 0;
  for (let at = 0; at < indices.length; at += 3) {
    const [a, b, c] = indices
      .slice(at, at + 3)
      .map((index) => points.slice(index * 2, index * 2 + 2));
    area += Math.abs((b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1])) / 2;
  }
  return area;
}

describe("the order of painting", () => {
  it("follows the z index, which adds up unless it is absolute, and then the tree", async () => {
    const nodes = [
      rect("A", "z_index = 2"),
      rect("A/B", "z_index = -1"),
      rect("A/C", "z_as_relative = false"),
      rect("D"),
    ];
    expect(await orderOf(...nodes)).toEqual(["A/C", "D", "A/B", "A"]);
  });

  it("puts a child behind its parent on request", async () => {
    expect(await orderOf(rect("A"), rect("A/B"), rect("A/C", "show_behind_parent = true"))).toEqual(
      ["A/C", "A", "A/B"],
    );
  });

  it("sorts by y through nested sorters, and keeps other subtrees together", async () => {
    const nodes = [
      node("S", "Node2D", "y_sort_enabled = true"),
      rect("S/A", "offset_top = 20.0"),
      rect("S/A/Hat", "offset_top = -50.0"),
      node("S/T", "Node2D", "y_sort_enabled = true"),
      rect("S/T/B", "offset_top = 30.0"),
      rect("S/T/C", "offset_top = 10.0"),
    ];
    expect(await orderOf(...nodes)).toEqual(["S/T/C", "S/A", "S/A/Hat", "S/T/B"]);
  });

  it("ranks layers above any z index", async () => {
    const nodes = [
      node("Hud", "CanvasLayer"),
      rect("Hud/A"),
      rect("B", "z_index = 99"),
      node("Sky", "CanvasLayer", "layer = -1"),
      rect("Sky/C"),
    ];
    expect(await orderOf(...nodes)).toEqual(["Sky/C", "B", "Hud/A"]);
  });

  it("leaves out what is hidden, but not what hangs from a plain Node below it", async () => {
    const nodes = [
      rect("A", "visible = false"),
      rect("A/B"),
      node("A/N", "Node"),
      rect("A/N/C"),
      node("L", "CanvasLayer", "visible = false"),
      rect("L/D"),
    ];
    expect(await orderOf(...nodes)).toEqual(["A/N/C"]);
  });
});

it("hands down modulate and the filter, but not self_modulate", async () => {
  const parent =
    "modulate = Color(0.5, 1, 1, 0.5); self_modulate = Color(1, 0, 1, 1); texture_filter = 1";
  const { canvas } = await frameOf(
    ROOT + rect("A", parent) + rect("A/B", "modulate = Color(0.5, 1, 0.25, 1)"),
  );
  expect(canvas.map((item) => item.modulate)).toEqual([
    [0.5, 0, 1, 0.5],
    [0.25, 1, 0.25, 0.5],
  ]);
  expect(canvas[1].sampling.filter).toBe("nearest");
});

it("shows the current frame of an AnimatedSprite2D", async () => {
  const frame = (id) => `{"duration": 1.0, "texture": SubResource("${id}")}`;
  const shape = await shapeOf(
    external("sheet", "Texture2D", "art/sheet.png"),
    resource("a", "AtlasTexture", `atlas = ExtResource("sheet"); region = Rect2(0, 0, 8, 8)`),
    resource("b", "AtlasTexture", `atlas = ExtResource("sheet"); region = Rect2(8, 0, 8, 8)`),
    resource(
      "frames",
      "SpriteFrames",
      `animations = [{"frames": [${frame("a")}, ${frame("b")}], "loop": true, "name": &"run", "speed": 5.0}]`,
    ),
    node(
      ".",
      "AnimatedSprite2D",
      `sprite_frames = SubResource("frames"); animation = &"run"; frame = 1`,
    ),
  );
  expect(shape.texture).toMatchObject({
    image: { kind: "file", path: "art/sheet.png" },
    region: [8, 0, 8, 8],
  });
});

describe("Polygon2D", () => {
  const ELL = "polygon = PackedVector2Array(0, 0, 20, 0, 20, 10, 10, 10, 10, 20, 0, 20)";

  it("fills a concave outline, or what lies around it", async () => {
    expect(areaOf(await shapeOf(node(".", "Polygon2D", ELL)))).toBe(300);
    const inverted = await shapeOf(
      node(".", "Polygon2D", `${ELL}; invert_enabled = true; invert_border = 5.0`),
    );
    expect(areaOf(inverted)).toBe(30 * 30 - 300);
  });

  it("moves each vertex with its bones, by their shares of its weight", async () => {
    const bones = `["Arm", PackedFloat32Array(0, 1, 0.2), "Arm/Hand", PackedFloat32Array(0, 0, 0.2)]`;
    const { points } = await shapeOf(
      node(".", "Node2D", "scale = Vector2(3, 3)"),
      node("Rig", "Skeleton2D"),
      node(
        "Rig/Arm",
        "Bone2D",
        "position = Vector2(10, 0); rotation = 1.5707963; rest = Transform2D(1, 0, 0, 1, 10, 0)",
      ),
      node(
        "Rig/Arm/Hand",
        "Bone2D",
        "position = Vector2(14, 0); rest = Transform2D(1, 0, 0, 1, 10, 0)",
      ),
      node(
        "Skin",
        "Polygon2D",
        `position = Vector2(10, 0); polygon = PackedVector2Array(-5, 5, 10, 0, 20, 0); skeleton = NodePath("../Rig"); bones = ${bones}`,
      ),
    );
    // The arm turns a quarter about the polygon's origin; the hand has slid 4 further along it.
    expect(points).toEqual(near(-5, 5, 0, 10, 0, 22));
  });
});

it.each([
  ["a mitre", "", 40 * 4],
  ["box caps", "begin_cap_mode = 1; end_cap_mode = 1", 44 * 4],
  ["round caps", "begin_cap_mode = 2; end_cap_mode = 2", 40 * 4 + Math.PI * 4],
])("gives a Line2D with %s its area", async (_, properties, area) => {
  const line = `points = PackedVector2Array(0, 0, 20, 0, 20, 0, 20, 20); width = 4.0; ${properties}`;
  expect(areaOf(await shapeOf(node(".", "Line2D", line)))).toBeCloseTo(area, 0);
});

it("holds a Camera2D within its limits, and then adds its offset", async () => {
  const camera =
    "position = Vector2(5, 7); zoom = Vector2(2, 2); limit_left = 0; offset = Vector2(-3, 1)";
  const { cameras } = await frameOf(
    ROOT + node("Off", "Camera2D", "enabled = false") + node("On", "Camera2D", camera),
  );
  expect(cameras).toMatchObject([{ current: false }, { current: true, center: [25 - 3, 8] }]);
});

it("names each node that it cannot draw as Godot does", async () => {
  const { warnings } = await frameOf(
    resource("shader", "ShaderMaterial") +
      resource("noise", "NoiseTexture2D") +
      ROOT +
      node("Map", "TileMapLayer") +
      node("Go", "Button") +
      node("Fog", "Sprite2D", `texture = SubResource("noise"); material = SubResource("shader")`) +
      node("Thumb", "TouchScreenButton", "visibility_mode = 1"),
  );
  expect(warnings).toEqual([
    "Map: this TileMapLayer is not drawn",
    "Go: this Button is not drawn; a placeholder stands in",
    "Fog: its NoiseTexture2D cannot be drawn; a placeholder stands in",
    "Fog: it is drawn without its ShaderMaterial",
  ]);
});
