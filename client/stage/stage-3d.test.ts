import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { openStage, type TestStage } from "../../tests/support/stage/open-stage.ts";
import { frameOf, node, resource, WINDOW } from "../../tests/support/stage/scenes.ts";

const [RED, GREEN, BLUE, WHITE, CLEAR] = [
  [255, 0, 0, 255],
  [0, 255, 0, 255],
  [0, 0, 255, 255],
  [255, 255, 255, 255],
  [0, 0, 0, 0],
];
const near = (numbers) => numbers.map((number) => expect.closeTo(number, -0.7));
const at = (x, y, z) => `transform = Transform3D(1, 0, 0, 0, 1, 0, 0, 0, 1, ${x}, ${y}, ${z})`;
/** This camera shows a metre as 20 pixels, with the origin at (50, 50). */
const ROOT =
  node(".", "Node3D") + node("Camera", "Camera3D", `${at(0, 0, 10)}; projection = 1; size = 5.0`);
const QUARTERS =
  resource(
    "image",
    "Image",
    `data = {"data": PackedByteArray(${[RED, GREEN, BLUE, WHITE]}), "format": "RGBA8", "width": 2, "height": 2, "mipmaps": false}`,
  ) + resource("quarters", "ImageTexture", `image = SubResource("image")`);
const SHOWING = { size: WINDOW, background: CLEAR, view: { kind: "camera" } };
let stage: TestStage;

beforeAll(async () => {
  stage = await openStage();
});
afterAll(() => stage?.close());

async function draw(...sections) {
  await stage.show([await frameOf(sections.join(""))], SHOWING);
  return stage.shoot();
}

const material = (properties) => resource("paint", "StandardMaterial3D", properties);
const mesh = (type, properties = "") => resource("mesh", type, properties);
const instance = (name, properties = "") =>
  node(
    name,
    "MeshInstance3D",
    `mesh = SubResource("mesh"); material_override = SubResource("paint"); ${properties}`,
  );
const quartersOf = (shot) => [shot.at(45, 45), shot.at(55, 45), shot.at(45, 55), shot.at(55, 55)];
const toSrgb = (linear) => 255 * (1.055 * linear ** (1 / 2.4) - 0.055);

it.each([
  ["BoxMesh", "size = Vector3(2, 3, 1)", [30, 20, 70, 80], 6],
  ["PrismMesh", "size = Vector3(4, 1, 1)", [10, 40, 90, 60], 2],
  ["QuadMesh", "center_offset = Vector3(1, 0, 0)", [60, 40, 80, 60], 1],
  ["SphereMesh", "radius = 2.0; height = 2.0", [10, 30, 90, 70], Math.PI * 2],
  ["SphereMesh", "radius = 2.0; height = 2.0; is_hemisphere = true", [10, 10, 90, 50], Math.PI * 2],
  ["CapsuleMesh", "radius = 1.0; height = 4.0", [30, 10, 70, 90], Math.PI + 4],
  ["CylinderMesh", "top_radius = 1.0; bottom_radius = 2.0", [10, 30, 90, 70], 6],
  ["TorusMesh", "inner_radius = 1.0; outer_radius = 2.0", [10, 40, 90, 60], 3 + Math.PI / 4],
])("gives a %s with %s its outline", async (type, properties, box, squareMetres) => {
  const { left, top, right, bottom, count } = (
    await draw(material(""), mesh(type, properties), ROOT, instance("Shape"))
  ).find();
  expect([left, top, right, bottom]).toEqual(near(box));
  expect(count / 20 ** 2 / squareMetres).toBeCloseTo(1, 1);
});

describe("StandardMaterial3D", () => {
  const QUAD = mesh("QuadMesh");

  it("shows its texture upright, and on a box's front the first of six cells", async () => {
    const textured =
      QUARTERS +
      material(`shading_mode = 0; texture_filter = 0; albedo_texture = SubResource("quarters")`);
    expect(quartersOf(await draw(textured, QUAD, ROOT, instance("A")))).toEqual([
      RED,
      GREEN,
      BLUE,
      WHITE,
    ]);
    expect(quartersOf(await draw(textured, mesh("BoxMesh"), ROOT, instance("A")))).toEqual([
      RED,
      RED,
      RED,
      RED,
    ]);
  });

  it.each([
    [
      "its colour",
      "shading_mode = 0; albedo_color = Color(0.2, 0.4, 0.6, 0.5)",
      [51, 102, 153, 255],
    ],
    [
      "transparency",
      "shading_mode = 0; transparency = 1; albedo_color = Color(1, 0.4, 0, 0.6)",
      [255, 102, 0, 153],
    ],
    ["a scissor", "transparency = 2; albedo_color = Color(1, 1, 1, 0.4)", CLEAR],
    ["its back alone", "cull_mode = 1", CLEAR],
    [
      "emission",
      "albedo_color = Color(0, 0, 0, 1); metallic = 1.0; emission_enabled = true; emission = Color(1, 0, 0, 1)",
      [255, expect.any(Number), expect.any(Number), 255],
    ],
  ])("draws %s", async (_, properties, expected) => {
    const shot = await draw(material(properties), QUAD, ROOT, instance("A"));
    expect(shot.at(50, 50)).toEqual(
      expected.map((value) => (typeof value === "number" ? expect.closeTo(value, -0.7) : value)),
    );
  });

  it.each([
    ["DirectionalLight3D", "light_energy = 0.5", 0.5],
    ["OmniLight3D", `${at(0, 0, 2)}; omni_range = 4.0`, (1 - 0.5 ** 4) ** 2 / 2],
    ["SpotLight3D", `${at(0, 0, 4)}; spot_range = 100.0`, 1 / 4],
  ])("is lit by a %s as strongly as in Godot", async (type, properties, brightness) => {
    const dark = resource("dark", "Environment", "ambient_light_source = 1");
    const world = node("World", "WorldEnvironment", `environment = SubResource("dark")`);
    const shot = await draw(
      dark,
      material(""),
      QUAD,
      ROOT,
      world,
      instance("A"),
      node("Lamp", type, properties),
    );
    // A rough white surface also has a faint highlight.
    expect(shot.at(50, 50)[0] - toSrgb(brightness)).toSatisfy(
      (excess) => excess > -1 && excess < 4,
    );
  });
});

it("moves vertices by their bones and blend shapes, from frame to frame", async () => {
  const frame = await frameOf(material("") + mesh("QuadMesh") + ROOT + instance("A"));
  const [item] = frame.spatial;
  const geometry = {
    kind: "vertices",
    topology: "triangles",
    positions: new Float32Array([0, 0, 0, 1, 0, 0, 0, 1, 0]),
    indices: new Uint32Array([0, 1, 2]),
    joints: new Uint16Array([0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0]),
    weights: new Float32Array([1, 0, 0, 0, 0.5, 0.5, 0, 0, 1, 0, 0, 0]),
    morphs: [{ positions: new Float32Array([0, 0, 0, 0, 0, 0, 0, 2, 0]) }],
  };
  const shifted = (x) => [1, 0, 0, 0, 1, 0, 0, 0, 1, x, 0, 0];
  const posed = (shift, weight) => {
    const skin = new Float32Array([...shifted(0), ...shifted(shift)]);
    return {
      ...frame,
      spatial: [{ ...item, surfaces: [{ ...item.surfaces[0], geometry }], skin, morphs: [weight] }],
    };
  };
  await stage.show([posed(0, 0), posed(2, 0.5)], SHOWING);
  const [rest, moved] = [(await stage.shoot(0)).find(), (await stage.shoot(1)).find()];
  expect([rest.right, rest.top, moved.right, moved.top]).toEqual(near([70, 30, 90, 10]));
});

it("shrinks things with distance through a perspective camera", async () => {
  const camera = node("Camera", "Camera3D", `${at(0, 0, 5)}; fov = 90.0`);
  const shot = await draw(
    material(""),
    mesh("QuadMesh"),
    node(".", "Node3D"),
    camera,
    instance("A", at(2, 1, 0)),
  );
  expect(shot.find()).toMatchObject({ left: 65, right: 75, top: 35, bottom: 45 });
});

it("turns a billboard Sprite3D to the camera, and stands one that is not centred", async () => {
  const sprite = `texture = SubResource("quarters"); pixel_size = 0.5; texture_filter = 0`;
  const edgeOn = "transform = Transform3D(0, 0, 1, 0, 1, 0, -1, 0, 0, 0, 0, 0)";
  const turned = await draw(
    QUARTERS,
    ROOT,
    node("Card", "Sprite3D", `${sprite}; ${edgeOn}; billboard = 1`),
  );
  expect(quartersOf(turned)).toEqual([RED, GREEN, BLUE, WHITE]);
  const standing = await draw(
    QUARTERS,
    ROOT,
    node("Card", "Sprite3D", `${sprite}; centered = false; offset = Vector2(0, 1)`),
  );
  expect(standing.find()).toMatchObject({ left: 50, right: 70, top: 20, bottom: 40 });
});

it("centres a Label3D, in its colour", async () => {
  const label = `text = "H"; pixel_size = 0.05; font_size = 50; modulate = Color(1, 0, 0, 1)`;
  const ink = (await draw(ROOT, node("Sign", "Label3D", label))).find(([red]) => red > 200);
  expect([(ink.left + ink.right) / 2, ink.bottom - ink.top]).toEqual(near([50, 50 * 0.714]));
});

it("draws each particle as its mesh, tinted and faded", async () => {
  const spark = `mesh = SubResource("mesh"); material_override = SubResource("paint"); amount = 1; preprocess = 0.5;
    gravity = Vector3(8, 0, 0); color = Color(0, 1, 0, 0.6)`;
  const paint = material("shading_mode = 0; transparency = 1; vertex_color_use_as_albedo = true");
  const shot = await draw(paint, mesh("QuadMesh"), ROOT, node("Sparks", "CPUParticles3D", spark));
  expect(shot.find()).toMatchObject({ left: 60, right: 80, top: 40, bottom: 60 });
  expect(shot.at(70, 50)).toEqual(near([0, 255, 0, 153]));
});

it("draws a skeleton with no mesh as bones", async () => {
  const bones = `bones/0/name = "a"; bones/1/name = "b"; bones/1/parent = 0; bones/1/position = Vector3(2, 0, 0)`;
  const shot = await draw(ROOT, node("Rig", "Skeleton3D", bones));
  expect([shot.at(58, 49)[3], shot.at(40, 49)[3]]).toEqual([255, 0]);
});
