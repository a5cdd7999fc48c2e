import sharp from "sharp";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { openStage, type TestStage } from "../../tests/support/stage/open-stage.ts";
import { external, frameOf, node, resource, WINDOW } from "../../tests/support/stage/scenes.ts";

const [RED, GREEN, BLUE, WHITE, CLEAR] = [
  [255, 0, 0, 255],
  [0, 255, 0, 255],
  [0, 0, 255, 255],
  [255, 255, 255, 255],
  [0, 0, 0, 0],
];
const near = (pixel) => pixel.map((channel) => expect.closeTo(channel, -0.7));
const SHEET = external("sheet", "Texture2D", "sheet.png");
const TEXTURE = `texture = ExtResource("sheet")`;
/** With this camera, the world's origin is at the top left and its pixels are the stage's. */
const ROOT =
  node(".", "Node2D", "texture_filter = 1") + node("Camera", "Camera2D", "anchor_mode = 0");
const files = new Map();
let stage: TestStage;

beforeAll(async () => {
  stage = await openStage();
  // 20 x 20, in quarters: red and green above blue and white.
  const quarters = sharp(Buffer.from([RED, GREEN, BLUE, WHITE].flat()), {
    raw: { width: 2, height: 2, channels: 4 },
  });
  files.set("sheet.png", await quarters.resize(20, 20, { kernel: "nearest" }).png().toBuffer());
  files.set("broken.png", Buffer.from("not an image"));
  files.set(
    "icon.svg",
    Buffer.from(
      `<svg xmlns="http://www.w3.org/2000/svg" width="8" height="6"><rect width="8" height="6" fill="#00f"/></svg>`,
    ),
  );
});
afterAll(() => stage?.close());

async function draw(sections, settings = {}) {
  const showing = {
    size: WINDOW,
    background: CLEAR,
    view: { kind: "camera" },
    readAsset: (path) => files.get(path),
  };
  await stage.show([await frameOf(sections)], { ...showing, ...settings });
  return stage.shoot();
}

const sprite = (properties) =>
  node("Sprite", "Sprite2D", `position = Vector2(50, 50); ${properties}`);
const quartersOf = (shot) => [shot.at(47, 47), shot.at(53, 47), shot.at(47, 53), shot.at(53, 53)];
const square = (path, properties) =>
  node(path, "ColorRect", `offset_right = 40.0; offset_bottom = 40.0; ${properties}`);

describe("Sprite2D", () => {
  it.each([
    ["upright", "", [RED, GREEN, BLUE, WHITE]],
    ["flipped across", "flip_h = true", [GREEN, RED, WHITE, BLUE]],
    ["flipped down", "flip_v = true", [BLUE, WHITE, RED, GREEN]],
    ["turned clockwise", "rotation = 1.5707964", [BLUE, RED, WHITE, GREEN]],
    ["as one cell of a sheet", "hframes = 2; vframes = 2; frame = 2", [BLUE, BLUE, BLUE, BLUE]],
    [
      "as a region",
      "region_enabled = true; region_rect = Rect2(10, 0, 10, 20)",
      [GREEN, GREEN, WHITE, WHITE],
    ],
  ])("is drawn %s", async (_, properties, expected) => {
    expect(quartersOf(await draw(SHEET + ROOT + sprite(`${TEXTURE}; ${properties}`)))).toEqual(
      expected,
    );
  });

  it("lies at its offset when it is not centred", async () => {
    const shot = await draw(
      SHEET +
        ROOT +
        sprite(`${TEXTURE}; centered = false; offset = Vector2(5, -3); scale = Vector2(2, 1)`),
    );
    expect(shot.find()).toMatchObject({ left: 60, right: 100, top: 47, bottom: 67 });
  });

  it("shows an atlas's region inside its margin, which flips with it", async () => {
    const atlas = resource(
      "atlas",
      "AtlasTexture",
      `atlas = ExtResource("sheet"); region = Rect2(10, 0, 10, 10); margin = Rect2(2, 0, 10, 0)`,
    );
    const shot = await draw(
      SHEET + atlas + ROOT + sprite(`texture = SubResource("atlas"); flip_h = true`),
    );
    expect(shot.find()).toMatchObject({ left: 48, right: 58, top: 45, bottom: 55 });
    expect(shot.at(50, 50)).toEqual(GREEN);
  });

  it("keeps pixel art sharp, and smooths the rest", async () => {
    const edgeWith = async (filter) =>
      (
        await draw(
          SHEET + ROOT + sprite(`${TEXTURE}; scale = Vector2(4, 4); texture_filter = ${filter}`),
        )
      ).at(49, 30);
    expect(await edgeWith(1)).toEqual(RED);
    // An eighth of a texel short of the border between red and green.
    expect(await edgeWith(2)).toEqual(near([255 * 0.625, 255 * 0.375, 0, 255]));
  });

  it("draws an SVG", async () => {
    const shot = await draw(external("sheet", "Texture2D", "icon.svg") + ROOT + sprite(TEXTURE));
    expect([shot.find().count, shot.at(50, 50)]).toEqual([8 * 6, BLUE]);
  });

  it.each([
    ["gone.png", "gone.png: the image is missing; a placeholder is drawn"],
    [
      "broken.png",
      "broken.png: the image is damaged, or not PNG, JPEG, WebP, BMP or SVG; a placeholder is drawn",
    ],
  ])("stands a placeholder in for %s", async (path, warning) => {
    const shot = await draw(
      external("sheet", "Texture2D", path) + ROOT + sprite(`${TEXTURE}; hframes = 8`),
    );
    expect([shot.find().count, shot.warnings]).toEqual([64 * 64, [warning]]);
  });
});

describe("blending", () => {
  const under = square("Under", "color = Color(0.4, 0.4, 0.8, 1)");
  it.each([
    ["mix", 0, [0.6, 0.2, 0.6]],
    ["add", 1, [0.8, 0.4, 1]],
    ["subtract", 2, [0, 0.4, 0.6]],
  ])("can %s, in sRGB as Godot does", async (_, mode, expected) => {
    const over = square(
      "Over",
      `color = Color(0.8, 0, 0.4, 1); modulate = Color(1, 1, 1, 0.5); material = SubResource("blend")`,
    );
    const shot = await draw(
      resource("blend", "CanvasItemMaterial", `blend_mode = ${mode}`) + ROOT + under + over,
    );
    expect(shot.at(20, 20)).toEqual(near([...expected, 1].map((channel) => channel * 255)));
  });

  it("gives straight alpha over no background, and the background where nothing is", async () => {
    const veil = ROOT + square("Veil", "color = Color(1, 0.4, 0, 0.6)");
    expect((await draw(veil)).at(20, 20)).toEqual(near([255, 102, 0, 153]));
    expect((await draw(veil, { background: [0.2, 0.4, 0.6, 1] })).at(70, 70)).toEqual([
      51, 102, 153, 255,
    ]);
  });
});

it("maps a Polygon2D's texture by its UVs, in pixels", async () => {
  const polygon = `${TEXTURE}; polygon = PackedVector2Array(0, 0, 80, 0, 0, 80); uv = PackedVector2Array(20, 0, 0, 0, 20, 20)`;
  const shot = await draw(SHEET + ROOT + node("Sail", "Polygon2D", polygon));
  expect([shot.at(10, 10), shot.at(60, 10), shot.at(10, 60), shot.at(60, 60)]).toEqual([
    GREEN,
    RED,
    WHITE,
    CLEAR,
  ]);
});

it.each([
  ["scales", 0, { left: 0, right: 80, top: 0, bottom: 40 }, RED],
  ["tiles", 1, { left: 0, right: 80, top: 0, bottom: 40 }, WHITE],
  ["centres", 3, { left: 30, right: 50, top: 10, bottom: 30 }, RED],
  ["fits", 5, { left: 20, right: 60, top: 0, bottom: 40 }, RED],
])("%s the texture of a TextureRect", async (_, mode, box, pixel) => {
  const panel = node(
    "Panel",
    "TextureRect",
    `${TEXTURE}; offset_right = 80.0; offset_bottom = 40.0; stretch_mode = ${mode}`,
  );
  const shot = await draw(SHEET + ROOT + panel);
  expect(shot.find()).toMatchObject(box);
  expect(shot.at(35, 15)).toEqual(pixel);
});

it("writes a Label in its colour, aligned in its box", async () => {
  const label = `text = "HH"; offset_right = 100.0; offset_bottom = 100.0; horizontal_alignment = 2;
    theme_override_colors/font_color = Color(0, 1, 0, 1); theme_override_font_sizes/font_size = 40`;
  const ink = (await draw(ROOT + node("Text", "Label", label))).find(
    ([red, green, , alpha]) => green > 250 && red === 0 && alpha > 127,
  );
  // Open Sans has capitals 0.714 of its size high, on a baseline 1.069 of it down.
  expect([ink.top, ink.bottom]).toEqual(near([43 - 28.6, 43]));
  expect(ink.left).toBeGreaterThan(35);
  expect(ink.right).toBeGreaterThan(93);
});

it("draws particles where they have fallen", async () => {
  const rain = `position = Vector2(50, 10); amount = 1; preprocess = 0.5; gravity = Vector2(0, 400); scale_amount_min = 6.0; scale_amount_max = 6.0; color = Color(0, 0, 1, 1)`;
  const shot = await draw(ROOT + node("Rain", "CPUParticles2D", rain));
  expect(shot.find()).toMatchObject({ left: 47, right: 53, top: 57, bottom: 63 });
  expect(shot.at(50, 60)).toEqual(BLUE);
});

it("zooms the world with a Camera2D, but not a layer", async () => {
  const shot = await draw(
    node(".", "Node2D") +
      node("Camera", "Camera2D", "position = Vector2(-5, -10); zoom = Vector2(2, 2)") +
      square("World", "color = Color(1, 0, 0, 1)") +
      node("Hud", "CanvasLayer") +
      square("Hud/Badge", "color = Color(0, 0, 1, 1)"),
  );
  expect(shot.find(([red]) => red > 0)).toMatchObject({ left: 60, top: 70 });
  expect(shot.find(([, , blue]) => blue > 0)).toMatchObject({ left: 0, right: 40 });
});
