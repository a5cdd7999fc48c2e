// Import, from a file's bytes to the state that the server stores, at 100,000 and a million keys.
// Each run has a process of its own, so that its peak memory is its own. The peer is `JSON.parse`
// of the same keys, which only builds objects.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import * as Y from "yjs";
import { importModel } from "../core/document/model-document.ts";
import { seedDocument } from "../core/document/seed-document.ts";
import { readSections } from "../core/document/storage/sections.ts";
import { countKeys } from "../core/document/write-document.ts";
import { isModelPath } from "../core/formats/project-file.ts";
import { convertFile } from "../server/cli/convert-file.ts";
import type { Benchmark } from "./main.ts";

const SIZES = { "100k": 100_000, "1m": 1_000_000 };
const TRACKS_PER_CLIP = 100;
const KEYS_PER_TRACK = 500;
const FILES = [
  "rotations.tres",
  "values.tres",
  "rotations.res",
  "rotations.glb",
  "rotations.json",
  "values.json",
];

interface Measurement {
  readonly ms: number;
  /** Of all threads. On a busy machine this says more than `ms`. */
  readonly cpuMs: number;
  readonly megabytes: number;
  readonly keys: number;
}

export const run: Benchmark = async () => {
  const folder = mkdtempSync(path.join(tmpdir(), "inbetween-bench-"));
  const at = (name: string): string => path.join(folder, name);
  const figures: Record<string, number> = {};
  try {
    for (const [label, keys] of Object.entries(SIZES)) {
      writeFileSync(at("rotations.tres"), makeLibrary(keys, rotationTrack));
      writeFileSync(at("values.tres"), makeLibrary(keys, valueTrack));
      for (const name of FILES.filter((each) => !each.endsWith(".tres")))
        await convertFile(at(`${path.parse(name).name}.tres`), at(name), {});
      for (const name of FILES) {
        const measured = measureApart("import", at(name));
        // A glTF clip has one more key, at its end.
        if (measured.keys < keys) throw new Error(`${name} gave ${measured.keys} of ${keys} keys`);
        figures[`${name} ${label} ms`] = measured.ms;
        figures[`${name} ${label} CPU ms`] = measured.cpuMs;
        figures[`${name} ${label} MB`] = measured.megabytes;
      }
      const peer = measureApart("parse", at("rotations.json"));
      figures[`JSON.parse ${label} ms`] = peer.ms;
      figures[`JSON.parse ${label} MB`] = peer.megabytes;
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  for (const name of FILES) {
    figures[`${name} growth`] = Number(
      (figures[`${name} 1m ms`]! / figures[`${name} 100k ms`]!).toFixed(1),
    );
  }
  return figures;
};

function measureApart(work: "import" | "parse", file: string): Measurement {
  return JSON.parse(
    execFileSync(process.execPath, [import.meta.filename, work, file], { encoding: "utf8" }),
  );
}

async function measure(work: string, file: string): Promise<Measurement> {
  const start = performance.now();
  const cpuAtStart = process.cpuUsage();
  const bytes = readFileSync(file);
  const doc = new Y.Doc();
  if (work === "parse") JSON.parse(bytes.toString());
  else {
    const name = path.basename(file);
    const source = isModelPath(name)
      ? (await importModel(name, bytes, async () => undefined)).source
      : bytes;
    seedDocument(doc, name, source);
    Y.encodeStateAsUpdate(doc);
  }
  const keys = countKeys(readSections(doc));
  const { user, system } = process.cpuUsage(cpuAtStart);
  return {
    ms: Math.round(performance.now() - start),
    cpuMs: Math.round((user + system) / 1000),
    megabytes: Math.round(process.resourceUsage().maxRSS / 1024),
    keys,
  };
}

type MakeTrack = (track: number, times: readonly number[]) => Record<string, string>;

function makeLibrary(keys: number, makeTrack: MakeTrack): string {
  const times = Array.from({ length: KEYS_PER_TRACK }, (_, key) =>
    Number((key / 30).toPrecision(7)),
  );
  const clips = Array.from(
    { length: keys / KEYS_PER_TRACK / TRACKS_PER_CLIP },
    (_, clip) => `clip${clip}`,
  );
  const sections = clips.map((id, clip) => {
    const lines = Array.from({ length: TRACKS_PER_CLIP }, (_, track) =>
      Object.entries(makeTrack(clip * TRACKS_PER_CLIP + track, times)).map(
        ([name, value]) => `tracks/${track}/${name} = ${value}\n`,
      ),
    );
    return `[sub_resource type="Animation" id="${id}"]\nlength = 17.0\n${lines.flat().join("")}\n`;
  });
  const entries = clips.map((id) => `&"${id}": SubResource("${id}")`).join(",\n");
  return `[gd_resource type="AnimationLibrary" format=3]\n\n${sections.join("")}[resource]\n_data = {\n${entries}\n}\n`;
}

function rotationTrack(track: number, times: readonly number[]): Record<string, string> {
  const keys = times.map((time) => `${time}, 1, ${onSphere(track + time).join(", ")}`);
  return {
    type: '"rotation_3d"',
    path: `NodePath("Skeleton3D:bone${track % TRACKS_PER_CLIP}")`,
    keys: `PackedFloat32Array(${keys.join(", ")})`,
  };
}

function valueTrack(track: number, times: readonly number[]): Record<string, string> {
  const values = times.map(
    (time) =>
      `Vector2(${onSphere(track + time)
        .slice(0, 2)
        .join(", ")})`,
  );
  return {
    type: '"value"',
    path: `NodePath("Part${track % TRACKS_PER_CLIP}:position")`,
    keys: `{\n"times": PackedFloat32Array(${times.join(", ")}),\n"transitions": PackedFloat32Array(${times.map(() => 1).join(", ")}),\n"update": 0,\n"values": [${values.join(", ")}]\n}`,
  };
}

/** A unit quaternion, with as many digits as Godot saves. */
function onSphere(angle: number): number[] {
  const parts = [
    0.6 * Math.sin(angle),
    0.6 * Math.cos(angle),
    0.8 * Math.sin(3 * angle),
    0.8 * Math.cos(3 * angle),
  ];
  return parts.map((part) => Number(part.toPrecision(8)));
}

if (import.meta.main)
  console.log(JSON.stringify(await measure(process.argv[2]!, process.argv[3]!)));
