import { describe, expect, it } from "vitest";
import { SAMPLE_SCENE } from "../../tests/support/sample-scene.ts";
import { startService } from "../../tests/support/service.ts";

const { admin } = await startService();

const SCENE = `${SAMPLE_SCENE}
[node name="Follower" type="RemoteTransform2D" parent="Sprite"]
remote_path = NodePath("../../AnimationPlayer")

[connection signal="hidden" from="Sprite" to="." method="_on_hidden"]
`;

async function openScene() {
  const projectId = await admin.createProject();
  const file = `/projects/${projectId}/files/hero.tscn`;
  const { documentId } = await admin.call("PUT", file, SCENE);
  const [nodes, resources] = ["nodes", "resources"].map(
    (name) => `/documents/${documentId}/${name}`,
  );
  const node = async (name) =>
    `${nodes}/${(await admin.call("GET", `${nodes}?search=${name}`)).items[0].id}`;
  const text = async () => (await admin.send("GET", file)).text;
  return { projectId, nodes, resources, node, text };
}

describe("nodes", () => {
  it("sets properties with the types that Godot expects, and restores defaults", async () => {
    const { node, text } = await openScene();
    const change = {
      properties: { position: [1, 2], modulate: [1, 0, 0, 1], texture: null },
      literals: { tag: '&"a"' },
    };
    const { properties, literals } = await admin.call("PATCH", await node("Sprite"), change);
    expect(properties).toEqual({ position: [1, 2], modulate: [1, 0, 0, 1], tag: "a" });
    expect(literals.position).toBe("Vector2(1, 2)");
    expect(await text()).toContain(
      'parent="."]\nposition = Vector2(1, 2)\nmodulate = Color(1, 0, 0, 1)\ntag = &"a"\n',
    );
  });

  it("renames a node together with its tracks, children and connections", async () => {
    const { node, text } = await openScene();
    await admin.call("PATCH", await node("Sprite"), { name: "Body" });
    expect(await text()).toBe(SCENE.replace(/"Sprite(?=[":])/g, '"Body'));
  });

  it("keeps paths from and to a node right when it moves", async () => {
    const { nodes, node, text } = await openScene();
    await admin.call("POST", nodes, { name: "Pivot", type: "Node2D", parent: "." });
    await admin.call("PATCH", await node("Sprite"), { parent: "Pivot" });
    const paths = (await admin.call("GET", nodes)).items.map(({ path }) => path);
    expect(paths).toEqual([
      ".",
      "AnimationPlayer",
      "Pivot",
      "Pivot/Sprite",
      "Pivot/Sprite/Follower",
    ]);
    for (const part of [
      '"Pivot/Sprite:position"',
      '"../../../AnimationPlayer"',
      'from="Pivot/Sprite"',
    ]) {
      expect(await text()).toContain(part);
    }
  });

  it("deletes a node with its children and connections", async () => {
    const { node, text } = await openScene();
    await admin.call("DELETE", await node("Sprite"));
    expect(await text()).not.toMatch(/Sprite2D|Follower|connection/);
  });

  it.each([
    [{ name: "AnimationPlayer", properties: { visible: false } }, 409, "already has a child"],
    [{ name: "a/b" }, 422, "cannot name a node"],
    [{ parent: "Sprite/Follower" }, 422, "below itself"],
    [{ parent: "Nowhere" }, 422, "no node at"],
    [{ name: "Body", properties: { position: "left" } }, 422, "position: expected a Vector2"],
    [{ name: "Body", properties: { texture: { ExtResource: "9" } } }, 422, "no ExtResource"],
    [{ literals: { scale: "Vector2(1" } }, 422, "scale: "],
  ])("refuses %j, and changes nothing", async (change, status, cause) => {
    const { node, text } = await openScene();
    const { json } = await admin.send("PATCH", await node("Sprite"), change);
    expect(json).toMatchObject({ status, detail: expect.stringContaining(cause) });
    expect(await text()).toBe(SCENE);
  });
});

describe("resources", () => {
  it("builds an AnimationTree, with each resource defined before its use", async () => {
    const { nodes, resources, text } = await openScene();
    const tree = await admin.call("POST", resources, { type: "AnimationNodeBlendTree" });
    const walk = await admin.call("POST", resources, {
      type: "AnimationNodeAnimation",
      literals: { animation: '&"walk"' },
    });
    await admin.call("PATCH", `${resources}/${tree.id}`, {
      properties: { "nodes/walk/node": walk.reference },
    });
    const properties = { tree_root: tree.reference, anim_player: "../AnimationPlayer" };
    await admin.call("POST", nodes, {
      name: "Tree",
      type: "AnimationTree",
      parent: ".",
      properties,
    });
    expect(await text()).toMatch(
      /"AnimationNodeAnimation".*"AnimationNodeBlendTree".*anim_player = NodePath\(/s,
    );

    const ring = await admin.send("PATCH", `${resources}/${walk.id}`, {
      properties: { next: tree.reference },
    });
    expect(ring.json.detail).toContain("would contain itself");
    expect((await admin.send("DELETE", `${resources}/${tree.id}`)).json.detail).toContain(
      'the node "Tree"',
    );
  });

  it("refers to another file once, and lets go of it", async () => {
    const { resources, text } = await openScene();
    const link = { type: "AudioStream", path: "res://step.wav" };
    const { id } = await admin.call("POST", resources, link);
    expect((await admin.call("POST", resources, link)).id).toBe(id);
    expect(await text()).toContain('[ext_resource type="AudioStream" path="res://step.wav"');
    await admin.call("DELETE", `${resources}/${id}`);
    expect(await text()).toBe(SCENE);
  });
});

it("makes, renames and deletes libraries, in a scene and as a file", async () => {
  const { projectId, text } = await openScene();
  const libraries = `/projects/${projectId}/libraries`;
  const { id } = await admin.call("POST", libraries, {
    path: "hero.tscn",
    player: "AnimationPlayer",
    name: "moves",
  });
  await admin.call("POST", `/libraries/${id}/animations`, { name: "jump" });
  expect((await admin.send("PATCH", `/libraries/${id}`, { name: "" })).status).toBe(409);
  await admin.call("PATCH", `/libraries/${id}`, { name: "stunts" });
  expect(await text()).toMatch(/&"jump": SubResource.*&"stunts": SubResource/s);
  await admin.call("DELETE", `/libraries/${id}`);
  expect(await text()).toBe(SCENE);

  const own = await admin.call("POST", libraries, { path: "moves.tres" });
  await admin.call("POST", `/libraries/${own.id}/animations`, { name: "Roll" });
  expect((await admin.send("POST", libraries, { path: "moves.tres" })).status).toBe(409);
  const found = await admin.call("GET", `/projects/${projectId}/animations?search=roL`);
  expect(found.items).toEqual([{ name: "Roll", libraryId: own.id, path: "moves.tres" }]);
  await admin.call("DELETE", `/libraries/${own.id}`);
  expect((await admin.send("GET", `/projects/${projectId}/files/moves.tres`)).status).toBe(404);
});

it("makes, changes and deletes a script, which keeps its line ends", async () => {
  const { projectId } = await openScene();
  const scripts = `/projects/${projectId}/scripts`;
  const { id } = await admin.call("POST", scripts, { path: "hero.gd", source: "extends Node\r\n" });
  await admin.call("PATCH", `/scripts/${id}`, { source: "extends Node2D\n" });
  expect((await admin.send("GET", `/projects/${projectId}/files/hero.gd`)).text).toBe(
    "extends Node2D\r\n",
  );
  expect((await admin.call("GET", scripts)).items).toEqual([{ id, path: "hero.gd" }]);
  await admin.call("DELETE", `/scripts/${id}`);
  expect((await admin.call("GET", scripts)).items).toEqual([]);
});
