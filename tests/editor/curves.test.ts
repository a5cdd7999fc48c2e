import { describe, expect, it } from "vitest";
import { eventually } from "../support/editor-page.ts";
import { newProject } from "../support/studio.ts";
import { trackIn } from "./kite.ts";

const BALL = `[gd_scene format=3]

[sub_resource type="Animation" id="Animation_bounce"]
resource_name = "bounce"
length = 2.0
step = 0.1
tracks/0/type = "bezier"
tracks/0/path = NodePath("Ball:skew")
tracks/0/keys = {
"handle_modes": PackedInt32Array(0, 0, 0),
"points": PackedFloat32Array(0, -0.25, 0, 0.25, 0, 8, -0.25, 0, 0.25, 0, 2, -0.25, 0, 0.25, 0),
"times": PackedFloat32Array(0, 1, 2)
}
tracks/1/type = "value"
tracks/1/path = NodePath("Ball:position")
tracks/1/keys = {
"times": PackedFloat32Array(0.5, 1.5),
"transitions": PackedFloat32Array(1, 1),
"update": 0,
"values": [Vector2(10, 1), Vector2(6, -2)]
}

[sub_resource type="AnimationLibrary" id="AnimationLibrary_main"]
_data = {
&"bounce": SubResource("Animation_bounce")
}

[node name="Yard" type="Node2D"]

[node name="Ball" type="Node2D" parent="."]

[node name="Player" type="AnimationPlayer" parent="."]
libraries = {
&"": SubResource("AnimationLibrary_main")
}
`;

async function openBall(reviewersRole = "editor") {
  const project = await newProject({ "ball.tscn": BALL });
  const [animator, reviewer] = await Promise.all([
    project.open("Animator", "editor", "?file=ball.tscn"),
    project.open("Reviewer", reviewersRole, "?file=ball.tscn"),
  ]);
  for (const tab of [animator, reviewer]) await tab.find("tab", "Curves").click();
  const track = async (path) => trackIn(await project.exported("ball.tscn"), "bounce", path);
  /** The middle Bezier key: value, in x, in y, out x and out y. */
  const peak = async () =>
    /"points": \w+\((.*?)\)/
      .exec(await track("Ball:skew"))[1]
      .split(",")
      .map(Number)
      .slice(5, 10);
  return { project, animator, reviewer, track, peak };
}

const canvasOf = (tab) => tab.page.getByLabel(/^Curves\. Arrow keys/);

async function pointAt(tab, time, value) {
  const offset = (element, at, from) =>
    (at - Number(element.dataset[from])) * Number(element.dataset.scale);
  const [ruler, canvas] = [tab.find("slider", "Playhead"), canvasOf(tab)];
  const { x, y } = await canvas.boundingBox();
  const datasetOf = (locator) => locator.evaluate(({ dataset }) => ({ dataset: { ...dataset } }));
  return {
    x: x + offset(await datasetOf(ruler), time, "start"),
    y: y - offset(await datasetOf(canvas), value, "top"),
  };
}

const drag = async (tab, from, to) =>
  tab.drag(await pointAt(tab, ...from), await pointAt(tab, ...to));
const near = (numbers) => numbers.map((number) => expect.closeTo(number, 0.8));

describe("curves", () => {
  it("M2: drags Bezier keys and handles in each mode, while a colleague changes the same key", async () => {
    const { animator, reviewer, track, peak } = await openBall();
    await drag(animator, [1.25, 8], [1.4, 5]);
    await eventually(peak).toEqual(near([8, -0.25, 0, 0.4, -3]));

    await animator.press("4");
    await eventually(peak).toEqual(near([8, -0.4, 3, 0.4, -3]));
    await animator.enter("Out handle y", "steep");
    await animator.page.getByRole("alert").getByText("is not a number").waitFor();
    await animator.enter("Out handle y", "0,5");
    await eventually(peak).toEqual([8, expect.any(Number), -0.5, expect.any(Number), 0.5]);

    await animator.find("combobox", "Handle mode").selectOption("Balanced");
    await drag(animator, [1.4, 0.5 + 8], [1.1, 8]);
    await eventually(peak).toEqual(near([8, -0.4, 0, 0.1, 0]));
    await eventually(() => track("Ball:skew")).toContain("PackedInt32Array(0, 2, 0)");
    await animator.expectAccessible();

    await animator.hold(await pointAt(animator, 1, 8), await pointAt(animator, 1.2, 8));
    await canvasOf(reviewer).focus();
    await reviewer.press("ArrowRight", "ArrowRight");
    await reviewer.enter("Value", "9");
    await eventually(() => animator.selection()).toContain("at 1 s: 9");
    await animator.page.mouse.up();
    await eventually(() => track("Ball:skew")).toContain("PackedFloat32Array(0, 1.2, 2)");
    await animator.press("2");
    await eventually(peak).toEqual([9, 0, 0, 0, 0]);

    await canvasOf(reviewer).press("Delete");
    await animator.untilToast("A colleague deleted 1 key that you had selected.");
  });

  it("edits one number of a vector, eases its keys, and shares the timeline's selection", async () => {
    const { animator, reviewer, track } = await openBall("viewer");
    const position = () => eventually(() => track("Ball:position"));
    await drag(reviewer, [0.5, 10], [0.8, 7]);
    await eventually(() => reviewer.selection()).toBe("Ball position at 0.5 s: Vector2(10, 1)");
    expect(await reviewer.find("button", "Ease In").isDisabled()).toBe(true);

    await animator.find("button", "Show only Ball position").click();
    await drag(animator, [1.5, -2], [1.5, 3]);
    await position().toMatch(
      /\(0\.5, 1\.5\).*\[Vector2\(10, 1\), Vector2\(6, (3|2\.9\d?|3\.1)\)\]/,
    );

    await animator.press("ArrowLeft");
    await animator.find("button", "Ease In-Out").click();
    await position().toContain('"transitions": PackedFloat32Array(-2, 1)');
    const { x, y } = await animator.find("slider", "Easing curve").boundingBox();
    await animator.drag({ x: x + 20, y: y + 20 }, { x: x + 68, y: y + 20 });
    await position().toContain('"transitions": PackedFloat32Array(-4, 1)');
    await eventually(() =>
      reviewer.find("slider", "Easing curve").getAttribute("aria-valuenow"),
    ).toBe("-4");
    await reviewer.expectAccessible();

    const middle = await pointAt(animator, 1, 8);
    await animator.page.mouse.dblclick(middle.x, middle.y);
    await position().toMatch(/\(0\.5, 1, 1\.5\).*Vector2\(8, /);
    await animator.find("tab", "Timeline").click();
    await eventually(() => animator.selection()).toContain("Ball position at 1 s");
  });
});
