import { expect, it } from "vitest";
import { nodeAt, sceneOf } from "../../tests/support/playback.ts";
import { toJson } from "../variant/json.ts";
import { dictionary } from "../variant/variant.ts";
import { Node } from "./node.ts";
import { getIndexed, pathBetween, setIndexed } from "./node-path.ts";

it("follows relative and absolute paths", () => {
  const scene = sceneOf({ A: "Node", B: "Node" });
  const found = ["../B", "/root/Root/B", "", "/root/Other/B", "../..", "%B"].map(
    (path) => nodeAt(scene, "A").findNode(path)?.name,
  );
  expect(found).toEqual(["B", "B", "A", undefined, undefined, undefined]);
});

it("spells the path between two nodes", () => {
  const scene = sceneOf({ A: "Node", B: "Node" });
  nodeAt(scene, "B").addChild(new Node("Node", "A"));
  const paths = ["B/A", ".", "A"].map((to) => pathBetween(nodeAt(scene, "A"), nodeAt(scene, to)));
  expect(paths).toEqual(["../B/A", "..", "."]);
});

it("writes through components and dictionaries, and ignores a value of the wrong type", () => {
  const node = nodeAt(sceneOf({ A: "Sprite2D" }), "A");
  node.set("metadata/stats", dictionary({ health: 1n }));
  expect(setIndexed(node, ["metadata/stats", "health"], 5n)).toBe(true);
  expect(setIndexed(node, ["region_rect", "end", "x"], 8)).toBe(true);
  expect(setIndexed(node, ["modulate", "q"], 1)).toBe(false);
  node.set("z_index", "high");
  expect(
    [["metadata/stats"], ["region_rect"], ["z_index"]].map((names) =>
      toJson(getIndexed(node, names)),
    ),
  ).toEqual([{ health: 5 }, [0, 0, 8, 0], 0]);
});

it("runs a frame in tree order, then deferred calls, without nodes that have left", () => {
  const scene = sceneOf({});
  const events = [];
  for (const name of "abc") {
    const process = () => {
      events.push(name);
      scene.defer(() => events.push(`deferred ${name}`));
      if (name === "a") scene.root.removeChild(nodeAt(scene, "b"));
    };
    scene.root.addChild(Object.assign(new Node("Node", name), { process }));
  }
  scene.advance(0.1);
  expect(events).toEqual(["a", "c", "deferred a", "deferred c"]);
});

it("ends deferred calls that defer themselves for ever", () => {
  const scene = sceneOf({});
  const again = () => scene.defer(again);
  again();
  scene.advance(0.1);
  expect(scene.warnings).toEqual([expect.stringContaining("deferred calls in a row")]);
});
