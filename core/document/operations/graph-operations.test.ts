import { describe, expect, it } from "vitest";
import * as Y from "yjs";
import { changed, documentOf, exported, sync } from "../../../tests/support/lamp-document.ts";
import { PUPPET } from "../../../tests/support/puppet.ts";
import { array, math } from "../../variant/variant.ts";
import { mergeFiles } from "../merge/merge-files.ts";
import { childMap, sectionsOf } from "../storage/layout.ts";
import { readSections } from "../storage/sections.ts";
import { UndoHistory } from "../undo-history.ts";
import {
  addTransition,
  connectGraphNodes,
  deleteGraphLinks,
  deleteTransitionInput,
  transitionInput,
} from "./edit-graph-links.ts";
import {
  addGraphNode,
  deleteGraphNodes,
  followGraphNodes,
  moveGraphNodes,
  renameGraphNode,
} from "./edit-graph-nodes.ts";
import { setProperty } from "./edit-sections.ts";
import { setTriangulation, toggleTriangle } from "./edit-triangles.ts";

const sectionNamed = (name) =>
  readSections(documentOf(PUPPET)).find(
    ({ attributes }) => attributes.get("id") === name || attributes.get("name") === name,
  )!.id;
const [MACHINE, MOVE, STRAFE, TREE] = ["machine", "move", "strafe", "Tree"].map(sectionNamed);
const CLIP = { type: "AnimationNodeAnimation", name: "New", position: [0, 0] };

const text = (doc) => exported(doc, PUPPET);
const line = (doc, name) => new RegExp(`^${name} = (.*)`, "m").exec(text(doc))?.[1];
const ways = (file) =>
  [...file.matchAll(/"(\w+)", "(\w+)", Sub/g)].map(([, from, to]) => `${from}>${to}`).sort();

function twoEditors() {
  const state = Y.encodeStateAsUpdate(documentOf(PUPPET));
  return [1, 2].map((clientID) => {
    const doc = new Y.Doc();
    doc.clientID = clientID;
    Y.applyUpdate(doc, state);
    return doc;
  });
}

/** One document in which both edits were made at once. */
function atOnce(first, second) {
  const [a, b] = twoEditors();
  first(a);
  second(b);
  sync(a, b);
  expect(text(a)).toBe(text(b));
  return a;
}

describe("editing a graph", () => {
  it("changes one line for a move, by an operation or as a property", () => {
    const [a, b] = twoEditors();
    expect(text(a)).toBe(PUPPET);
    moveGraphNodes(a, MACHINE, new Map([["Idle", [1, 2]]]));
    setProperty(b, MACHINE, "states/Idle/position", math("Vector2", [1, 2]));
    expect(text(a)).toBe(changed(PUPPET, "Vector2(400, 100)", "Vector2(1, 2)"));
    expect(text(b)).toBe(text(a));
  });

  it("renames a node with its transitions and stored parameters", () => {
    const doc = documentOf(PUPPET);
    followGraphNodes(doc, TREE, "parameters/", renameGraphNode(doc, MACHINE, "Move", "Go"));
    expect(text(doc)).toBe(PUPPET.replaceAll("/Move/", "/Go/").replace('"Move"', '"Go"'));
  });

  it("deletes a state with its transitions, its parameters and all the resources that it held", () => {
    const doc = documentOf(PUPPET);
    followGraphNodes(doc, TREE, "parameters/", deleteGraphNodes(doc, MACHINE, ["Move"]));
    expect(text(doc)).not.toMatch(/Move|id="(move|mix|walk|run|go)"/);
    expect(ways(text(doc))).toEqual(["Start>Idle"]);
  });

  it("gives a source one wire, and an input one", () => {
    const doc = documentOf(PUPPET);
    connectGraphNodes(doc, MOVE, { from: "Walk", to: "output", input: 0 });
    expect(line(doc, "node_connections")).toBe('[&"output", 0, &"Walk"]');
  });

  it("moves later inputs of a Transition node up, with their wires", () => {
    const doc = documentOf(PUPPET);
    const properties = new Map([...transitionInput(0, "a"), ...transitionInput(1, "b")]);
    const name = addGraphNode(doc, MOVE, { ...CLIP, type: "AnimationNodeTransition", properties });
    connectGraphNodes(doc, MOVE, { from: "Run", to: name, input: 1 });
    const nodeId = readSections(doc).find((section) => section.properties.has("input_0/name"))!.id;
    deleteTransitionInput(doc, MOVE, { name, nodeId, input: 0 });
    expect(text(doc).match(/input_\d\/name.*/g)).toEqual(['input_0/name = "b"']);
    expect(line(doc, "node_connections")).toContain('&"New", 0, &"Run"');
  });

  it("keeps triangles on their points when an earlier point goes", () => {
    const doc = documentOf(PUPPET);
    setTriangulation(doc, STRAFE, "manual");
    addGraphNode(doc, STRAFE, { ...CLIP, position: [1, 1] });
    toggleTriangle(doc, STRAFE, ["3", "1", "2"]);
    expect(line(doc, "triangles")).toBe("PackedInt32Array(0, 1, 2, 1, 2, 3)");
    deleteGraphNodes(doc, STRAFE, ["0"]);
    expect(text(doc)).toMatch(
      /auto_triangles = false\n(blend_point.*\n){5}blend_point_2\/pos = Vector2\(1, 1\)\ntriangles = PackedInt32Array\(0, 1, 2\)\n/,
    );
  });

  it.each([
    [(doc) => renameGraphNode(doc, MACHINE, "Idle", "a/b"), "cannot name a node"],
    [(doc) => renameGraphNode(doc, MACHINE, "Idle", "End"), "already has a node"],
    [(doc) => deleteGraphNodes(doc, MACHINE, ["Idle", "Start"]), "built in"],
    [(doc) => addTransition(doc, MACHINE, { from: "Idle", to: "Move" }), "already a transition"],
    [(doc) => addTransition(doc, MACHINE, { from: "End", to: "Move" }), "leave End"],
    [(doc) => addTransition(doc, MACHINE, { from: "Idle", to: "Gone" }), 'no node named "Gone"'],
    [(doc) => connectGraphNodes(doc, MOVE, { from: "Mix", to: "Walk", input: 0 }), "cycle"],
    [(doc) => addGraphNode(doc, MACHINE, { ...CLIP, type: "AnimationNodeAdd2" }), "blend tree"],
    [(doc) => addGraphNode(doc, MOVE, { ...CLIP, position: [1e99, 0] }), "finite"],
    [(doc) => toggleTriangle(doc, STRAFE, ["0", "1", "2"]), "automatic"],
  ])("refuses a bad edit, and writes nothing (%#)", (edit, reason) => {
    const doc = documentOf(PUPPET);
    expect(() => edit(doc)).toThrow(reason);
    expect(text(doc)).toBe(PUPPET);
  });

  it("leaves a damaged list as it is until an edit mends it", () => {
    const damaged = changed(PUPPET, '0, &"Walk"]', '0, &"Walk", &"Mix", 0, &"Run", 7]');
    const doc = documentOf(damaged);
    expect(exported(doc, damaged)).toBe(damaged);
    deleteGraphLinks(doc, MOVE, ["output/0"]);
    expect(exported(doc, damaged)).toContain('node_connections = [&"Mix", 0, &"Run"]');
  });

  it("D3: reads a graph whose entries hold anything", () => {
    const doc = documentOf(PUPPET);
    const section = childMap(sectionsOf(doc), MACHINE)!;
    childMap(section, "links")!.set("bad", new Y.Map([["link", "[1, 2]"]]));
    childMap(section, "members")!.set("bad", new Y.Map([["name", 7]]));
    expect(text(doc)).toBe(PUPPET);
  });
});

describe("two people in one graph", () => {
  const toStrafe = (doc) => addTransition(doc, MACHINE, { from: "Idle", to: "Strafe" });
  const back = (doc) => addTransition(doc, MACHINE, { from: "Move", to: "Idle" });
  const BOTH = ["Idle>Move", "Idle>Strafe", "Move>Idle", "Start>Idle"];

  it("M1: keeps both of two transitions, and of two wires", () => {
    expect(ways(text(atOnce(toStrafe, back)))).toEqual(BOTH);
    const wired = atOnce(
      (doc) => connectGraphNodes(doc, MOVE, { from: "Run", to: "Mix", input: 1 }),
      (doc) => {
        const from = addGraphNode(doc, MOVE, CLIP);
        connectGraphNodes(doc, MOVE, { from, to: "Mix", input: 0 });
      },
    );
    expect(line(wired, "node_connections")).toContain('&"Mix", 1, &"Run"');
    expect(line(wired, "node_connections")).toContain('&"Mix", 0, &"New"');
  });

  it("M1: keeps what two people change in one filter, and a triangle drawn as a point goes", () => {
    const mix = sectionNamed("mix");
    const [a, b] = twoEditors();
    setProperty(a, mix, "filters", array(["Arm", "Leg"]));
    for (const position of [
      [2, 2],
      [-2, 2],
    ])
      addGraphNode(a, STRAFE, { ...CLIP, position });
    setTriangulation(a, STRAFE, "manual");
    setProperty(a, STRAFE, "triangles", {
      type: "PackedInt32Array",
      numbers: Int32Array.of(0, 1, 2),
    });
    sync(a, b);

    setProperty(a, mix, "filters", array(["Arm", "Head", "Leg"]));
    setProperty(b, mix, "filters", array(["Leg", "Tail"]));
    deleteGraphNodes(a, STRAFE, ["0"]);
    toggleTriangle(a, STRAFE, ["0", "1", "2"]);
    toggleTriangle(b, STRAFE, ["2", "3", "4"]);
    sync(a, b);
    expect(text(a)).toBe(text(b));
    expect(line(a, "filters")).toBe('["Head", "Leg", "Tail"]');
    expect(
      line(a, "triangles")
        .match(/\d, \d, \d/g)
        .sort(),
    ).toEqual(["0, 1, 2", "1, 2, 3"]);
  });

  it("M1: keeps both in a merge of files", () => {
    const [a, b] = twoEditors();
    toStrafe(a);
    addGraphNode(b, MACHINE, CLIP);
    back(b);
    const [base, ours, theirs] = [PUPPET, text(a), text(b)].map((file) => ({
      name: "puppet.tscn",
      bytes: Buffer.from(file),
    }));
    const { bytes, conflicts } = mergeFiles({ base, ours, theirs });
    expect(conflicts).toEqual([]);
    expect(ways(Buffer.from(bytes).toString())).toEqual(BOTH);
    expect(Buffer.from(bytes).toString()).toMatch(/states\/New\/position.*\ntransitions/);
  });

  it("M1: a transition and a move follow a rename", () => {
    const doc = atOnce(
      (a) => renameGraphNode(a, MACHINE, "Strafe", "Side"),
      (b) => {
        toStrafe(b);
        moveGraphNodes(b, MACHINE, new Map([["Strafe", [5, 6]]]));
      },
    );
    expect(ways(text(doc))).toContain("Idle>Side");
    expect(line(doc, "states/Side/position")).toBe("Vector2(5, 6)");
  });

  it("M3: keeps two nodes of one name and two new points, but one transition a way", () => {
    const edit = (doc) => {
      addGraphNode(doc, MACHINE, CLIP);
      addGraphNode(doc, STRAFE, CLIP);
      moveGraphNodes(doc, MACHINE, new Map([["Start", [doc.clientID, 0]]]));
      toStrafe(doc);
    };
    const file = text(atOnce(edit, edit));
    expect(file.match(/(New\w*|point_[34])(?=\/node)/g)).toEqual([
      "point_3",
      "point_4",
      "New",
      "New_2",
    ]);
    expect(file.match(/states\/Start.*/g)).toEqual(["states/Start/position = Vector2(2, 0)"]);
    expect(ways(file)).toEqual(["Idle>Move", "Idle>Strafe", "Start>Idle"]);
  });

  it("M3: deleting a state wins over a new transition to it", () => {
    const doc = atOnce((a) => deleteGraphNodes(a, MACHINE, ["Strafe"]), toStrafe);
    expect(ways(text(doc))).toEqual(["Idle>Move", "Start>Idle"]);
  });

  it("M4: undo takes away only one's own transition", () => {
    const [a, b] = twoEditors();
    const history = new UndoHistory(a);
    toStrafe(a);
    back(b);
    sync(a, b);
    history.undo();
    expect(ways(text(a))).toEqual(["Idle>Move", "Move>Idle", "Start>Idle"]);
  });
});
