import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { evaluate } from "../../core/preview/evaluate.ts";
import { parseCase } from "../../core/preview/evaluation/case-schema.ts";
import { locateInProject, readFromFolder } from "../../server/cli/project-folder.ts";
import { firstDifference, type Recording } from "./compare-frames.ts";

/** The case files in a folder. */
export function recordingsIn(folder: string): string[] {
  return readdirSync(folder)
    .filter((name) => name.endsWith(".json"))
    .sort()
    .map((name) => path.join(folder, name));
}

/** Plays a case file with `play`, and gives its first difference from the recording, if any. */
export async function runRecording(file: string, play = evaluate): Promise<string | undefined> {
  const recording: Recording = JSON.parse(readFileSync(file, "utf8"));
  const scene = locateInProject(path.resolve(path.dirname(file), recording.scene));
  const { frames } = await play(
    parseCase({ ...recording, scene: scene.path }),
    readFromFolder(scene.root),
  );
  return firstDifference(recording, frames);
}
