// The groups whose scenes have scripts, played in the real sandbox.
import path from "node:path";
import { describe, expect, it } from "vitest";
import { startPool } from "../support/scripted-scene.ts";
import { recordingsIn, runRecording } from "./run-recording.ts";

const pool = startPool();

describe.each(["gate", "scripts"])("%s", (group) => {
  for (const file of recordingsIn(path.join(import.meta.dirname, group))) {
    it(`plays ${path.basename(file, ".json")} as expected`, async () => {
      const difference = await runRecording(file, async (testCase, read) => {
        const project = { read, listPaths: async () => [] };
        return JSON.parse(await pool.run({ kind: "evaluate", ...testCase }, project));
      });
      expect(difference).toBeUndefined();
    });
  }
});
