import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import { expect, it } from "vitest";
import { readFromFolder } from "../server/cli/project-folder.ts";
import { evaluate, parseCase } from "./index.ts";

const ROOT = path.resolve(import.meta.dirname, "..");
const MANUAL = readFileSync(path.join(ROOT, "docs/runtime.md"), "utf8");

const block = (language) => MANUAL.split(`\`\`\`${language}\n`)[1].split("```")[0];

it("runs the manual's example, which prints what its comment says", async () => {
  const code = block("js").replace("inbetween/core", new URL("index.ts", import.meta.url).href);
  const { stdout } = await promisify(execFile)(
    process.execPath,
    ["--input-type=module", "--eval", code],
    {
      cwd: ROOT,
      env: { NO_COLOR: "1" },
    },
  );
  expect(stdout).toBe(code.split("// ").at(-1));
});

it("evaluates the manual's case", async () => {
  const { frames, log } = await evaluate(
    parseCase(JSON.parse(block("json"))),
    readFromFolder(path.join(ROOT, "examples/forge")),
  );
  expect(log).toEqual([]);
  expect(frames).toHaveLength(5);
  expect(frames[4].values).toEqual([expect.objectContaining({ scale: [1, 1, 1] }), true]);
});
