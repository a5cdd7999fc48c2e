import { setTimeout as delay } from "node:timers/promises";
import * as prng from "lib0/prng";
import * as Y from "yjs";
import type { Contender, Link } from "./contenders.ts";

export interface Editor extends Disposable {
  readonly edits: Y.Map<number>;
  readonly link: Link;
}

export interface Pace {
  readonly editsPerSecond: number;
  readonly seconds: number;
  /** The same seed gives each contender the same edits at the same moments. */
  readonly seed: number;
}

export interface Timings {
  /** The name of each edit. */
  readonly made: string[];
  /** From an edit to its appearing in a colleague's document, for each colleague. */
  readonly deliveryMs: number[];
  readonly savedMs: number[];
}

const PATIENCE_MS = 60_000;

export function editsOf(doc: Y.Doc): Y.Map<number> {
  return doc.getMap("edits");
}

export async function joinRoom(contender: Contender, room: string): Promise<Editor> {
  const doc = new Y.Doc();
  const link = await contender.join(room, doc);
  return {
    edits: editsOf(doc),
    link,
    [Symbol.dispose]() {
      link[Symbol.dispose]();
      doc.destroy();
    },
  };
}

/** Has the editors of one room edit, each once at a random moment in every interval. */
export async function edit(editors: readonly Editor[], pace: Pace): Promise<Timings> {
  const timings: Timings = { made: [], deliveryMs: [], savedMs: [] };
  const { made, deliveryMs, savedMs } = timings;
  function observe({ keysChanged, target }: Y.YMapEvent<number>, { local }: Y.Transaction): void {
    if (local) return;
    for (const name of keysChanged) deliveryMs.push(performance.now() - target.get(name)!);
  }
  for (const { edits } of editors) edits.observe(observe);

  const start = performance.now();
  for (const { atMs, editor } of schedule(editors, pace)) {
    const waitMs = start + atMs - performance.now();
    if (waitMs > 0) await delay(waitMs);
    const [name, madeAt] = [`${pace.seed}/${made.length}`, performance.now()];
    made.push(name);
    editor.edits.set(name, madeAt);
    editor.link.saved?.().then(() => savedMs.push(performance.now() - madeAt));
  }

  const deadline = performance.now() + PATIENCE_MS;
  const saves = editors[0]?.link.saved ? made.length : 0;
  while (deliveryMs.length < made.length * (editors.length - 1) || savedMs.length < saves) {
    if (performance.now() > deadline) throw new Error("some edits were never delivered or saved");
    await delay(20);
  }
  for (const { edits } of editors) edits.unobserve(observe);
  return timings;
}

function schedule(editors: readonly Editor[], pace: Pace): { atMs: number; editor: Editor }[] {
  // Seeded with 0, it gives nothing but zeros, and everyone would edit at the same moment.
  const random = prng.create(pace.seed + 1);
  const moments = editors.flatMap((editor) =>
    Array.from({ length: pace.seconds * pace.editsPerSecond }, (_, interval) => ({
      atMs: ((interval + prng.real53(random)) * 1000) / pace.editsPerSecond,
      editor,
    })),
  );
  return moments.sort((a, b) => a.atMs - b.atMs);
}

export function percentile(values: readonly number[], share: number): number {
  const sorted = Float64Array.from(values).sort();
  return sorted[Math.min(sorted.length - 1, Math.floor(sorted.length * share))] ?? Number.NaN;
}
