import { readFileSync } from "node:fs";
import path from "node:path";
import { expect } from "vitest";
import { boneNamesOf, clipsOf, nodesOf, readCorpusModel } from "../../../tests/support/models.ts";
import { itWithShared, SHARED } from "../../../tests/support/shared-material.ts";

itWithShared("names nodes, bones, clips and tracks as the engine does", async () => {
  const recorded = JSON.parse(
    readFileSync(path.join(SHARED, "conformance/gltf-names.json"), "utf8"),
  );
  expect(Object.keys(recorded)).not.toEqual([]);
  for (const [file, expected] of Object.entries(recorded)) {
    const model = await readCorpusModel(file);
    const clips = clipsOf(model);
    expect(model.warnings, file).toEqual([]);
    // Entries, so that the order of the nodes counts too.
    expect(Object.entries(nodesOf(model)), file).toEqual(Object.entries(expected.nodes));
    expect(boneNamesOf(model), file).toEqual(expected.bones);
    expect([...clips.keys()].sort(), file).toEqual(Object.keys(expected.clips).sort());
    for (const [name, clip] of clips) {
      const paths = new Set(clip.tracks.map((track) => track.path));
      expect([...paths], `${file} ${name}`).toEqual(expected.clips[name].paths);
      expect(clip.length, `${file} ${name}`).toBeCloseTo(expected.clips[name].length, 4);
    }
  }
});
