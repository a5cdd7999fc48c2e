import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { openStage, type TestStage } from "../../tests/support/stage/open-stage.ts";
import { external, frameOf, node, resource } from "../../tests/support/stage/scenes.ts";

const SHOWING = { size: [200, 100], background: [0, 0, 0, 0] };
const tile = (path, x, properties = "") =>
  node(
    path,
    "ColorRect",
    `offset_left = ${x}.0; offset_right = ${x + 10}.0; offset_bottom = 10.0; ${properties}`,
  );
const flat = (...nodes) => frameOf(node(".", "Node2D") + nodes.join(""));
const at = (x, y, z) => `transform = Transform3D(1, 0, 0, 0, 1, 0, 0, 0, 1, ${x}, ${y}, ${z})`;
const ball = (name, x) =>
  node(name, "MeshInstance3D", `mesh = SubResource("ball"); ${at(x, 0.5, 0)}`);
const solid = (...nodes) =>
  frameOf(
    resource("ball", "SphereMesh", "") +
      resource("floor", "PlaneMesh", "size = Vector2(50, 50)") +
      node(".", "Node3D") +
      nodes.join(""),
  );
let stage: TestStage;

beforeAll(async () => {
  stage = await openStage("draft");
});
afterAll(() => stage?.close());

async function drawnBox(frames, settings = {}, index = 0) {
  await stage.show(frames, { ...SHOWING, ...settings });
  return (await stage.shoot(index)).find();
}

describe("framing", () => {
  it("holds a whole 2D motion, in 84% of the stage", async () => {
    const frames = [await flat(tile("A", 1000)), await flat(tile("A", 1030))];
    expect(await drawnBox(frames)).toMatchObject({ left: 16, right: 58, top: 29, bottom: 71 });
    expect(await drawnBox(frames, {}, 1)).toMatchObject({ left: 142, right: 184 });
  });

  it("holds a whole 3D motion, and fills most of the stage with it", async () => {
    const frames = [await solid(ball("A", 100)), await solid(ball("A", 104))];
    const [first, last] = [await drawnBox(frames), await drawnBox(frames, {}, 1)];
    expect(Math.min(first.left, first.top, 200 - last.right, 100 - last.bottom)).toBeGreaterThan(0);
    expect(last.right - first.left).toBeGreaterThan(110);
  });

  it.each(["", "flip_h = true"])("leaves out the clear margins of a sprite %s", async (flip) => {
    const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="40" height="40"><rect x="2" y="20" width="10" height="10"/></svg>`;
    const sprite = node(
      ".",
      "Sprite2D",
      `texture = ExtResource("dot"); texture_filter = 1; ${flip}`,
    );
    const frame = await frameOf(external("dot", "Texture2D", "dot.svg") + sprite);
    const box = await drawnBox([frame], { readAsset: () => Buffer.from(svg) });
    expect(box).toMatchObject({ left: 58, right: 142, top: 8, bottom: 92 });
  });

  it("is not widened by a layer or a floor", async () => {
    const hud = node("Hud", "CanvasLayer") + tile("Hud/Button", 1800);
    expect(await drawnBox([await flat(tile("A", 0), hud)])).toMatchObject({ top: 8, bottom: 92 });
    const floor = node(
      "Floor",
      "MeshInstance3D",
      `mesh = SubResource("floor"); transparency = 1.0`,
    );
    expect(await drawnBox([await solid(ball("A", 0), floor)])).toEqual(
      await drawnBox([await solid(ball("A", 0))]),
    );
  });

  it("takes the scene's camera unless it makes a speck of the scene or looks away", async () => {
    const heightThrough = async (camera, settings) => {
      const { top, bottom } = await drawnBox(
        [await flat(tile("A", 0), node("Eye", "Camera2D", camera))],
        settings,
      );
      return bottom - top;
    };
    expect(await heightThrough("zoom = Vector2(4, 4)")).toBe(40);
    expect(await heightThrough("")).toBe(84);
    expect(await heightThrough("zoom = Vector2(4, 4); position = Vector2(500, 0)")).toBe(84);
    expect(await heightThrough("", { view: { kind: "camera", node: "Eye" } })).toBe(10);
  });

  it("says so when the named camera is absent", async () => {
    await stage.show([await flat(tile("A", 0))], {
      ...SHOWING,
      view: { kind: "camera", node: "Eye" },
    });
    expect((await stage.shoot()).warnings).toEqual(["Eye: there is no camera at this path"]);
  });
});

describe("controls", () => {
  const lastPick = () => stage.page.evaluate(() => harness.picked.at(-1) ?? "nothing");

  async function drag(from, to) {
    await stage.page.mouse.move(...from);
    await stage.page.mouse.down();
    await stage.page.mouse.move(...to);
    await stage.page.mouse.up();
  }

  it("pans 2D with a drag, zooms around the pointer, and resets with a key", async () => {
    const home = await drawnBox([await flat(tile("A", 0))]);
    await drag([100, 50], [130, 50]);
    expect((await stage.shoot()).find()).toMatchObject({ left: 88, right: 172 });
    await stage.page.mouse.move(88, 50);
    await stage.page.mouse.wheel(0, 300);
    await expect
      .poll(async () => (await stage.shoot()).find().right, { timeout: 60_000 })
      .toBeLessThan(150);
    expect((await stage.shoot()).find().left).toBe(88);
    await stage.page.keyboard.press("0");
    expect((await stage.shoot()).find()).toEqual(home);
  });

  it("picks the front 2D node under a click", async () => {
    await drawnBox([await flat(tile("Back", 0), tile("Front", 5))]);
    for (const [x, expected] of [
      [50, "Back"],
      [100, "Front"],
      [10, "nothing"],
    ]) {
      await stage.page.mouse.click(x, 50);
      expect(await lastPick()).toBe(expected);
    }
  });

  it("orbits 3D, so that half a turn swaps what is picked", async () => {
    const { left, top, bottom } = await drawnBox([
      await solid(ball("West", -0.6), ball("East", 0.6)),
    ]);
    const pickLeft = async () => {
      await stage.page.mouse.click(left + 20, (top + bottom) / 2);
      return lastPick();
    };
    expect(await pickLeft()).toBe("West");
    await drag([5, 50], [398, 50]);
    expect(await pickLeft()).toBe("East");
  });
});

it("draws the grid and the selection only when asked", async () => {
  const frames = [await flat(tile("A", 0), tile("B", 30))];
  const countOf = async (settings, test) => {
    await stage.show(frames, { ...SHOWING, ...settings });
    return (await stage.shoot()).find(test);
  };
  const isFaint = ([, , , alpha]) => alpha > 0 && alpha < 200;
  expect((await countOf({}, isFaint)).count).toBe(0);
  expect((await countOf({ grid: true }, isFaint)).count).toBeGreaterThan(200);
  const outline = await countOf({ selected: "B" }, ([red, , blue]) => blue > red);
  expect([outline.left, outline.right]).toEqual([
    expect.closeTo(141, -0.5),
    expect.closeTo(185, -0.5),
  ]);
});

it("frees what a scene used when it is cleared, or when frames no longer show it", async () => {
  await stage.page.evaluate(() => {
    globalThis.alive = new Set();
    for (const kind of ["Buffer", "Texture"]) {
      const gl = WebGL2RenderingContext.prototype;
      const [create, remove] = [gl[`create${kind}`], gl[`delete${kind}`]];
      gl[`create${kind}`] = function () {
        const object = create.call(this);
        alive.add(object);
        return object;
      };
      gl[`delete${kind}`] = function (object) {
        alive.delete(object);
        remove.call(this, object);
      };
    }
  });
  const aliveNow = () => stage.page.evaluate(() => alive.size);
  const busy = await frameOf(
    external("gone", "Texture2D", "gone.png") +
      resource("ball", "SphereMesh") +
      node(".", "Node3D") +
      ball("Ball", 0) +
      node("Card", "Sprite3D", `texture = ExtResource("gone")`) +
      node("Sign", "Label3D", `text = "Hi"`) +
      node("Dust", "CPUParticles3D", `mesh = SubResource("ball")`),
  );
  await drawnBox([busy, await solid()]);
  expect(await aliveNow()).toBeGreaterThan(10);
  await stage.page.evaluate(() => harness.stage.clear());
  expect(await aliveNow()).toBe(0);

  await drawnBox([busy, await solid()]);
  await stage.page.evaluate(() => {
    for (let i = 0; i < 125; i++) harness.stage.draw(harness.frames[1]);
  });
  expect(await aliveNow()).toBe(0);
});
