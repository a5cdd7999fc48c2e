// Each folder here holds scenes that Godot saved, and the frames that it played from them.
import { readdirSync } from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { itWithShared, SHARED } from "../support/shared-material.ts";
import { recordingsIn, runRecording } from "./run-recording.ts";

/** These need the script sandbox, and are played by its tests. */
const SCRIPTED = ["scripts", "gate"];

const groups = readdirSync(import.meta.dirname, { withFileTypes: true })
  .filter((entry) => entry.isDirectory() && !SCRIPTED.includes(entry.name))
  .map(({ name }) => name);

describe.each(groups)("%s", (group) => {
  for (const file of recordingsIn(path.join(import.meta.dirname, group))) {
    it(`plays ${path.basename(file, ".json")} as Godot does`, async () => {
      expect(await runRecording(file)).toBeUndefined();
    });
  }
});

itWithShared("plays the scenes of real games as Godot does", async () => {
  const files = recordingsIn(path.join(SHARED, "conformance/real"));
  expect(files.length).toBeGreaterThan(0);
  for (const file of files)
    expect.soft(await runRecording(file), path.basename(file)).toBeUndefined();
});
