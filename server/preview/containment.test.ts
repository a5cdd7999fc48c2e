import { existsSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { PATIENTLY } from "../../tests/support/command.ts";
import { FLAG, play, startPool, TOOL } from "../../tests/support/scripted-scene.ts";

const pool = startPool();
const small = startPool({ INBETWEEN_MAX_LOG_ENTRIES: "2", INBETWEEN_MAX_CALL_MS: "60000" });
const recycling = startPool({ INBETWEEN_MAX_PREVIEWS_PER_PROCESS: "2" });

function typescript(...methods) {
  return `@tool(TOOL_FLAG_ALLOW_CALL_METHOD_BY_ANIMATION)
export default class extends Node2D {
  count = 0;
  good() { this.count++; }
  ${methods.join("\n")}
}`;
}

function playBad(body, calls = ["good", "bad", "good"], using = pool) {
  const plan = {
    actor: "a.ts",
    calls: calls.map((call) => `Actor:${call}`),
    watch: ["Actor:count"],
  };
  return play(using, { "a.ts": typescript(`bad() { ${body} }`) }, plan);
}

/** The preview processes that this test's process has started. */
function children() {
  const ids = readFileSync(`/proc/self/task/${process.pid}/children`, "utf8")
    .split(" ")
    .filter(Boolean);
  return ids.filter((id) => readFileSync(`/proc/${id}/cmdline`, "utf8").includes("preview"));
}

it("C1: a script finds nothing of the host, even through the functions that it is given", async () => {
  const { log } = await playBad(`
    const global = this.get_node.constructor?.("return globalThis")() ?? print.constructor("return globalThis")();
    print(["process", "require", "fetch", "WebAssembly", "setTimeout", "Buffer"].filter((name) => name in global));`);
  expect(log).toEqual(["[]"]);
});

it.runIf(process.platform === "linux")("C1: the child has an empty environment", async () => {
  await playBad("");
  const variables = children().flatMap((id) =>
    readFileSync(`/proc/${id}/environ`, "utf8").split("\0"),
  );
  expect(children()).not.toEqual([]);
  expect(variables.filter((variable) => variable && !variable.startsWith("NODE_CHANNEL_"))).toEqual(
    [],
  );
});

it.each([
  ["deep", "const a = []; a.push(a); this.set_meta('a', a);", "nested more than 32 deep"],
  ["large", "this.set_meta('a', 'x'.repeat(2e6));", "more than 1000000 characters"],
  ["a script", "this.get_node('../Other').set('script', this.get('script'));", "not supported"],
])("C2: a value that is %s does not cross", async (_, body, reason) => {
  const { reasons, last } = await playBad(body);
  expect([reasons, last]).toEqual([[undefined, expect.stringContaining(reason), undefined], [2]]);
});

it("C2: a script with no permitted method never enters the isolate", async () => {
  const files = {
    "actor.gd": `${TOOL}${FLAG}\nfunc a(): print($"../Other".heat, $"../Other".b())`,
    "other.ts": 'print("entered"); @tool export default class extends Node2D { heat = 2; b() {} }',
  };
  const { log } = await play(pool, files, { calls: ["Actor:a", "Other:b"], other: "other.ts" });
  expect(log).toEqual([expect.stringContaining("refused"), "2.0<null>"]);
});

it("caps the log", async () => {
  const { log } = await playBad(
    "for (let i = 0; i < 3; i++) print('x'.repeat(5000));",
    ["bad"],
    small,
  );
  expect(log.map(({ length }) => length).slice(0, 2)).toEqual([2000, 2000]);
  expect(log.slice(2)).toEqual([expect.stringContaining("the log is full")]);
});

describe("C3: the call fails, the evaluation finishes and later calls run", () => {
  it.each([
    ["a loop", "while (true);"],
    ["a loop that calls the host", "while (true) try { this.get_node('Sprite'); } catch {}"],
    ["a loop of promises", "const again = () => Promise.resolve().then(again); again();"],
    ["many arrays", "const kept = []; while (true) kept.push(new Array(1e6).fill(1));"],
    ["one fill that outlives its timeout", "new Array(1e8).fill(0);"],
  ])("after %s", async (_, body) => {
    const { verdicts, reasons, last } = await playBad(body);
    expect([verdicts, last]).toEqual([["ran", "failed", "ran"], [2]]);
    expect(reasons[1]).toMatch(/^a\.ts:5: bad failed: it (ran for|used) more than/);
  });

  it("after a Map that takes the process down", async () => {
    const body = "const map = new Map(); for (let i = 0; ; i++) map.set(i, i);";
    const { verdicts, reasons, last } = await playBad(body, undefined, small);
    expect([verdicts, last]).toEqual([["ran", "failed", "ran"], [2]]);
    expect(reasons[1]).toContain("MB");
  });

  it("and a method that keeps hitting a limit is given up", async () => {
    const { reasons } = await playBad("while (true);", ["bad", "bad", "bad", "good"]);
    expect(reasons.slice(2)).toEqual([expect.stringContaining("no longer tried"), undefined]);
  });

  it("and GDScript's reason has the line of the loop", async () => {
    const files = { "actor.gd": `${TOOL}${FLAG}\nfunc a():\n\tvar n = 0\n\twhile true: n += 1` };
    expect((await play(pool, files, { calls: ["Actor:a"] })).reasons[0]).toMatch(/^actor\.gd:6: /);
  });
});

it("C4: nothing of one preview is left for the next", async () => {
  const body =
    "print(globalThis.left ?? 'clean', [].left ?? ''); globalThis.left = Array.prototype.left = 'dirty';";
  expect((await playBad(body, ["bad", "bad"])).log).toEqual(["clean", "dirtydirty"]);
  expect((await playBad(body, ["bad"])).log).toEqual(["clean"]);
});

it.runIf(process.platform === "linux")(
  "C4: a child is replaced after its share of jobs",
  async () => {
    const before = children();
    await playBad("", ["good"], recycling);
    const [child] = children().filter((id) => !before.includes(id));
    expect(child).toBeDefined();
    await playBad("", ["good"], recycling);
    await expect.poll(() => existsSync(`/proc/${child}`), PATIENTLY).toBe(false);
  },
);
