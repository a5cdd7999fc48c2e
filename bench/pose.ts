// 100 characters, two clips blended half and half, local poses written, beside three.js's mixer.
import { existsSync } from "node:fs";
import path from "node:path";
import { type Clip, Interpolation, loadScene } from "../core/index.ts";
import { locateInProject, readFromFolder } from "../server/cli/project-folder.ts";
import { loadWithThree } from "../tests/support/three-model.ts";
import type { Benchmark } from "./main.ts";
import type { Crowd } from "./pose/crowd.ts";
import { boneLoop, densify, ourCrowd, partsOf } from "./pose/our-crowd.ts";
import { threeCrowd, threeModelOf } from "./pose/three-crowd.ts";

const MANNEQUINY = "../../shared/corpus/godot4/demo-3d-ragdoll_physics/characters/mannequiny.glb";
const EXAMPLE = "../examples/forge/smith.tscn";
const CHARACTERS = 100;
const FRAME = 1 / 60;
const ROUNDS = 30;
const SAMPLES_IN_A_ROUND = 10;
const WARM_UP_ROUNDS = 5;
const AGREEMENT = 1e-4;

export const run: Benchmark = async () => {
  const hasCorpus = existsSync(path.join(import.meta.dirname, MANNEQUINY));
  if (!hasCorpus)
    console.log("There is no corpus beside the checkout: using the example character.");
  const file = path.join(import.meta.dirname, hasCorpus ? MANNEQUINY : EXAMPLE);
  const located = locateInProject(file);
  const loaded = await loadScene(located.path, readFromFolder(located.root));
  const { player, skeleton } = partsOf(loaded.instantiate().root);
  const names = hasCorpus ? ["run_root_001", "idle_root_001"] : ["walk", "idle"];
  const prepare = hasCorpus ? boneLoop : (clip: Clip): Clip => straighten(boneLoop(clip));
  const clips = new Map(names.map((name) => [name, prepare(player.findAnimation(name)!.clip)]));
  const model = hasCorpus ? await loadWithThree(file) : threeModelOf(skeleton, clips);

  const largestDifference = compare(
    ourCrowd(loaded, 1, new Map([...clips].slice(0, 1))),
    threeCrowd(model, 1, names.slice(0, 1)),
    skeleton.bones.map(({ name }) => name),
  );
  if (!(largestDifference <= AGREEMENT)) {
    throw new Error(`the poses differ from three.js's by ${largestDifference}`);
  }

  const dense = new Map([...clips].map(([name, clip]) => [name, densify(clip, 10)]));
  // A small crowd that is stepped over and over stays in the CPU's cache, and a large one cannot.
  // So the large one is also set beside ten small ones that take turns, which read as much memory.
  const tenCrowds = Array.from({ length: 10 }, () => ourCrowd(loaded, CHARACTERS, clips));
  const [ours, three, tenfoldCharacters, tenInTurn, tenfoldKeys] = frameTimes([
    [ourCrowd(loaded, CHARACTERS, clips), 10],
    [threeCrowd(model, CHARACTERS, names), 1],
    [ourCrowd(loaded, CHARACTERS * 10, clips), 1],
    [inTurn(tenCrowds), 1],
    [ourCrowd(loaded, CHARACTERS, dense), 10],
  ]) as [number, number, number, number, number];
  return {
    character: path.basename(file),
    characters: CHARACTERS,
    tracksPerClip: clips.get(names[0]!)!.tracks.length,
    largestDifference: Number(largestDifference.toPrecision(2)),
    microsecondsPerCharacter: rounded((ours * 1000) / CHARACTERS),
    threeMicrosecondsPerCharacter: rounded((three * 1000) / CHARACTERS),
    costAtTenTimesCharacters: rounded(tenfoldCharacters / (tenInTurn / tenCrowds.length)),
    costAtTenTimesCharactersOverCachedCrowd: rounded(tenfoldCharacters / ours),
    costAtTenTimesKeys: rounded(tenfoldKeys / ours),
    speedupOverThree: rounded(three / ours),
  };
};

/** Only what three.js can play too: no easing, no cubic keys and no wrapping between the ends. */
function straighten(clip: Clip): Clip {
  const tracks = clip.tracks.map((track) => ({
    ...track,
    interpolation: Interpolation.linear,
    loopWrap: false,
    keys: { ...track.keys, transitions: track.keys.transitions.map(() => 1) },
  }));
  return { ...clip, tracks };
}

function inTurn(crowds: readonly Crowd[]): Pick<Crowd, "step"> {
  return {
    step: (delta) => {
      for (const crowd of crowds) crowd.step(delta);
    },
  };
}

/** The largest difference in any number of any bone's pose, over a few laps. */
function compare(ours: Crowd, theirs: Crowd, bones: readonly string[]): number {
  let largest = 0;
  for (let frame = 0; frame < 200; frame++) {
    for (const crowd of [ours, theirs]) crowd.step(0.0173);
    for (const bone of bones) {
      const [a, b] = [ours.poseOf(bone), theirs.poseOf(bone)];
      const isRotation = (i: number): boolean => i >= 3 && i < 7;
      const sign = Math.sign(
        a.reduce((dot, part, i) => dot + (isRotation(i) ? part * b[i]! : 0), 0),
      );
      const differences = a.map((part, i) => Math.abs(part - (isRotation(i) ? sign : 1) * b[i]!));
      largest = Math.max(largest, ...differences);
    }
  }
  return largest;
}

/**
 * Each crowd's milliseconds for a frame. They take turns, in samples of about equal length, so that
 * noise falls on all alike. Other processes only ever add time, so the quickest tenth is what counts.
 */
function frameTimes(
  crowds: readonly (readonly [crowd: Pick<Crowd, "step">, framesInASample: number])[],
): number[] {
  const sample = ([crowd, frames]: (typeof crowds)[number]): number => {
    const start = performance.now();
    for (let frame = 0; frame < frames; frame++) crowd.step(FRAME);
    return (performance.now() - start) / frames;
  };
  const round = (): number[][] =>
    crowds.map((entry) => Array.from({ length: SAMPLES_IN_A_ROUND }, () => sample(entry)));
  const rounds = Array.from({ length: WARM_UP_ROUNDS + ROUNDS }, round).slice(WARM_UP_ROUNDS);
  return crowds.map((_, index) => {
    const times = rounds.flatMap((samples) => samples[index]!).sort((a, b) => a - b);
    return times[Math.floor(times.length / 10)]!;
  });
}

function rounded(figure: number): number {
  return Number(figure.toFixed(2));
}
