// Diff and merge of a file with 100,000 keys, from bytes to bytes. Both sides edit every track, so
// that no track can be taken whole. The peer is `git merge-file`, which is fast but conflicts.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { diffSections } from "../core/document/diff/diff-sections.ts";
import { mergeFiles, type NamedBytes } from "../core/document/merge/merge-files.ts";
import { readGodotText } from "../core/formats/godot-text/read-godot-text.ts";
import type { Benchmark } from "./main.ts";

const TRACKS = 200;
const KEYS_PER_TRACK = 500;
const RUNS = 5;

export const run: Benchmark = async () => {
  const files = { base: makeFile(), ours: makeFile(100), theirs: makeFile(400) };
  const read = ({ name, bytes }: NamedBytes): ReturnType<typeof readGodotText> =>
    readGodotText(name, bytes);
  const diff = measure(() => diffSections(read(files.base).sections, read(files.ours).sections));
  const merge = measure(() => mergeFiles(files));
  if (!Buffer.from(merge.result.bytes).equals(makeFile(100, 400).bytes))
    throw new Error("the merge is wrong");
  const git = mergeWithGit([files.ours, files.base, files.theirs]);
  return {
    keys: TRACKS * KEYS_PER_TRACK,
    keysMoved: diff.result.flatMap(({ tracks }) => tracks.flatMap(({ keys }) => keys)).length,
    diffMs: diff.medianMs,
    firstDiffMs: diff.firstMs,
    mergeMs: merge.medianMs,
    firstMergeMs: merge.firstMs,
    conflicts: merge.result.conflicts.length,
    gitMergeMs: git.medianMs,
    gitConflicts: git.result,
  };
};

/** Half rotation tracks and half value tracks, with the keys at the given indices moved. */
function makeFile(...moved: number[]): NamedBytes {
  const times = Array.from(
    { length: KEYS_PER_TRACK },
    (_, key) => (key * 2 + Number(moved.includes(key))) / 100,
  );
  const tracks = Array.from({ length: TRACKS }, (_, track) => {
    const parts = (key: number): string =>
      [Math.sin(key + track), Math.cos(key + track)]
        .map((part) => Number(part.toFixed(3)) || 0)
        .join(", ");
    const keys =
      track % 2 === 0
        ? `PackedFloat32Array(${times.map((time, key) => `${time}, 1, 0, 0, ${parts(key)}`).join(", ")})`
        : `{\n"times": PackedFloat32Array(${times.join(", ")}),\n"values": [${times.map((_, key) => `Vector2(${parts(key)})`).join(", ")}]\n}`;
    const type = track % 2 === 0 ? "rotation_3d" : "value";
    return [`type = "${type}"`, `path = NodePath("Rig:part${track}")`, `keys = ${keys}`]
      .map((line) => `tracks/${track}/${line}\n`)
      .join("");
  });
  const text = `[gd_resource type="Animation" format=3]\n\n[resource]\nlength = 10.0\n${tracks.join("")}`;
  return { name: "clip.tres", bytes: Buffer.from(text) };
}

function mergeWithGit(files: readonly NamedBytes[]): Measurement<number> {
  const folder = mkdtempSync(path.join(tmpdir(), "inbetween-bench-"));
  try {
    const paths = files.map(({ bytes }, index) => {
      writeFileSync(path.join(folder, `${index}`), bytes);
      return path.join(folder, `${index}`);
    });
    return measure(() => {
      const { stdout } = spawnSync("git", ["merge-file", "--stdout", ...paths], {
        encoding: "utf8",
        maxBuffer: 2 ** 28,
      });
      return stdout.match(/^<{7}/gm)?.length ?? 0;
    });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

interface Measurement<Result> {
  readonly result: Result;
  readonly firstMs: number;
  readonly medianMs: number;
}

function measure<Result>(work: () => Result): Measurement<Result> {
  const runs = Array.from({ length: RUNS }, () => {
    const start = performance.now();
    return { result: work(), ms: Math.round(performance.now() - start) };
  });
  const { result, ms: firstMs } = runs[0]!;
  return { result, firstMs, medianMs: runs.map(({ ms }) => ms).sort((a, b) => a - b)[RUNS >> 1]! };
}
