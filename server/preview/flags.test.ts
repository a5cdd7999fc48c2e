import { expect, it } from "vitest";
import { listPermissions } from "../../core/preview/list-permissions.ts";
import { loadScene } from "../../core/preview/load-scene.ts";
import { loadScripts } from "../../core/preview/load-scripts.ts";
import { judgeCall } from "../../core/scripts/judge-call.ts";
import { replayEffects } from "../../core/scripts/replay.ts";
import {
  CLASS_FLAGGED,
  FLAG,
  FRAME,
  play,
  sceneText,
  scriptProject,
  startPool,
  TOOL,
} from "../../tests/support/scripted-scene.ts";

const pool = startPool();

it("F2: runs nothing of a script that does not compile, and says where it is wrong", async () => {
  const files = { "actor.gd": `${TOOL}${FLAG}\nfunc a(): hide()\nfunc b(:` };
  const { verdicts, reasons, last } = await play(pool, files, {
    calls: ["Actor:a"],
    watch: ["Actor:visible"],
  });
  expect([verdicts, last]).toEqual([["blocked"], [true]]);
  expect(reasons[0]).toMatch(/^actor\.gd:5:8: /);
});

it("F3: the class flag permits the script's methods and its own node's built-ins", async () => {
  const files = { "actor.gd": `${CLASS_FLAGGED}func a(): rotation = 1\nfunc _ready(): pass` };
  const calls = [
    'Actor:call("a")',
    "Actor:set_position(Vector2(3, 4))",
    "Actor:_ready",
    "Other:queue_free",
    "Actor:queue_free",
    "Actor:a",
  ];
  const { verdicts, frames } = await play(pool, files, {
    calls,
    watch: ["Actor:rotation", "Actor:position"],
  });
  expect(verdicts).toEqual(["ran", "ran", "blocked", "blocked", "ran", "missing"]);
  expect(frames[3].values).toEqual([1, [3, 4]]);
  expect(frames[4].values).toEqual([null, null]);
});

it("F3, F4: a permission is inherited, but reaches neither an override nor a base", async () => {
  const files = {
    "lib/some_file.gd": `class_name Root\nextends Node2D\nfunc plain(): print("plain")`,
    "lib/base.gd": `@tool\nextends Root\n${FLAG}\nfunc kept(): plain()\n${FLAG}\nfunc replaced(): pass`,
    "actor.gd": `extends "lib/base.gd"\nfunc replaced(): pass`,
    "other.gd": CLASS_FLAGGED.replace("Node2D", "Root"),
  };
  const calls = ["Actor:kept", "Actor:replaced", "Actor:plain", "Other:plain"];
  const { verdicts, reasons, log } = await play(pool, files, { calls, other: "other.gd" });
  expect(verdicts).toEqual(["ran", "blocked", "blocked", "blocked"]);
  expect(reasons[1]).toContain(`actor.gd:2: replaced is not flagged for previews; put "${FLAG}"`);
  expect(log).toEqual(["plain"]);
});

it("F4: TypeScript inherits from an imported script", async () => {
  const files = {
    "base.ts": `@tool export default class extends Node2D { count = 1; @editor_allow_animation_call a() { this.count += this.step(); } step() { return 1; } }`,
    "actor.ts": `import Base from "./base";\nexport default class extends Base { step() { return super.step() + 10; } }`,
  };
  const played = await play(pool, files, {
    actor: "actor.ts",
    calls: ["Actor:a", "Actor:step"],
    watch: ["Actor:count"],
  });
  expect([played.verdicts, played.last]).toEqual([["ran", "blocked"], [12]]);
});

it("F5: flags the visual built-ins, and no destructive or reflective one", async () => {
  const flagged = [
    "Other:hide",
    "Other:show",
    "Other:set_visible(true)",
    "Actor/Sparks:set_emitting(true)",
    "Actor/Sparks:restart",
  ];
  const never = [
    "free",
    "queue_free",
    "call",
    "callv",
    "call_deferred",
    "propagate_call",
    "set",
    "set_script",
    "emit_signal",
  ];
  const calls = [...flagged, ...never.map((method) => `Other:${method}("hide")`), "Other:restart"];
  const { verdicts } = await play(pool, { "actor.gd": TOOL }, { calls });
  expect(verdicts).toEqual([...flagged.map(() => "ran"), ...never.map(() => "blocked"), "missing"]);
});

it("blocks a C# script's calls, and misses an absent script or node", async () => {
  const plan = {
    actor: "Actor.cs",
    other: "gone.gd",
    calls: ["Actor:Flash", "Actor:hide", "Other:flash", "Gone:hide"],
  };
  const { verdicts, reasons } = await play(pool, { "Actor.cs": "class Actor {}" }, plan);
  expect(verdicts).toEqual(["blocked", "ran", "missing", "missing"]);
  expect(reasons).toEqual([
    expect.stringContaining("C#"),
    undefined,
    expect.stringContaining("gone.gd"),
    expect.stringContaining("Gone"),
  ]);
});

it("F6: a muted key is blocked, whatever the flags", async () => {
  const project = scriptProject({
    "scene.tscn": sceneText({ calls: [] }),
    "actor.gd": `${CLASS_FLAGGED}func a(): pass`,
  });
  const loaded = await loadScene("scene.tscn", project.read);
  const { scripts } = await loadScripts(loaded, project);
  const target = loaded.instantiate().root.findNode("Actor");
  const verdictOf = (method, muted) =>
    judgeCall(scripts, { target, path: "Actor", method, muted }).verdict;
  expect([verdictOf("a", false), verdictOf("a", true), verdictOf("hide", true)]).toEqual([
    "ran",
    "blocked",
    "blocked",
  ]);
});

it("F7: an edit to a base script changes verdicts during playback", async () => {
  const files = {
    "scene.tscn": sceneText({ calls: ["Actor:a", "Actor:a", "Actor:a"] }),
    "actor.gd": 'extends "base.gd"',
    "base.gd": `${TOOL}func a(): pass`,
  };
  const loaded = await loadScene("scene.tscn", scriptProject(files).read);
  const scene = loaded.instantiate();
  const calls = [];
  scene.onCall = (call) => calls.push(call);
  const playWith = async (edits) => {
    replayEffects(scene, await loadScripts(loaded, scriptProject({ ...files, ...edits })), []);
    scene.advance(FRAME);
  };
  scene.start();
  scene.root.findNode("Player").findMethod("play")(["cue"]);
  scene.advance(0);
  await playWith({});
  await playWith({ "base.gd": `${TOOL}${FLAG}\nfunc a(): pass` });
  scene.root.findNode("Actor").set("script", null);
  scene.advance(FRAME);
  expect(calls.map(({ outcome }) => outcome.verdict)).toEqual(["blocked", "ran", "missing"]);
});

it("F1: lists what may run and each key's verdict, and runs nothing", async () => {
  const project = scriptProject({
    "scene.tscn": sceneText({ calls: ["Actor:a", "Actor:b", "Actor:c"] }),
    "actor.gd": `${TOOL}${FLAG}\nfunc a():\n\twhile true: pass\nfunc b(): pass`,
  });
  const { methods, keys, errors } = await listPermissions("scene.tscn", project);
  expect(methods).toEqual([
    { node: "Actor", method: "a", grant: "method flag", file: "actor.gd", line: 4 },
  ]);
  expect(keys.map(({ time, verdict }) => [time, verdict])).toEqual([
    [0.125, "ran"],
    [0.375, "blocked"],
    [0.625, "missing"],
  ]);
  expect(errors).toEqual([]);
});
