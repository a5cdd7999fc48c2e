// 100 example characters, each with a state machine, a look-at head and two IK legs.
import path from "node:path";
import { type LoadedScene, loadScene, type Scene } from "../core/index.ts";
import { Playback } from "../core/tree/machine/playback.ts";
import { locateInProject, readFromFolder } from "../server/cli/project-folder.ts";
import type { Benchmark } from "./main.ts";

const CHARACTERS = 100;
const FRAME = 1 / 60;
const WARM_UP_FRAMES = 500;
const FRAMES = 1000;
/** Each character is sent to its next state this often, so that some are always in a cross-fade. */
const FRAMES_IN_A_STATE = 100;
const STATES = ["Strike", "Move", "Wave", "Move"];

export const run: Benchmark = async () => {
  const file = locateInProject(path.join(import.meta.dirname, "../examples/forge/smith.tscn"));
  const loaded = await loadScene(file.path, readFromFolder(file.root));
  const crowd = Array.from({ length: CHARACTERS }, (_, index) => createCharacter(loaded, index));

  const times = Array.from({ length: WARM_UP_FRAMES + FRAMES }, (_, frame) => {
    const start = performance.now();
    for (const [index, { scene, playback }] of crowd.entries()) {
      const turn = (frame + index) / FRAMES_IN_A_STATE;
      if (Number.isInteger(turn)) playback.travel(STATES[turn % STATES.length]!);
      scene.advance(FRAME);
    }
    return performance.now() - start;
  });
  const warnings = crowd.flatMap(({ scene }) => scene.warnings);
  if (warnings.length > 0) throw new Error(`part of the rig did not play: ${warnings[0]}`);

  const sorted = times.slice(WARM_UP_FRAMES).sort((a, b) => a - b);
  const percentile = (share: number): number => sorted[Math.floor(share * FRAMES)]!;
  return {
    characters: CHARACTERS,
    microsecondsPerCharacter: Number(((percentile(0.5) * 1000) / CHARACTERS).toFixed(1)),
    frameMedianMs: Number(percentile(0.5).toFixed(2)),
    frameP95Ms: Number(percentile(0.95).toFixed(2)),
  };
};

function createCharacter(loaded: LoadedScene, index: number): { scene: Scene; playback: Playback } {
  const scene = loaded.instantiate();
  const tree = scene.root.findNode("AnimationTree")!;
  const playback = tree.getObject("parameters/playback");
  if (!(playback instanceof Playback)) throw new Error("the example has no state machine");
  scene.autoplays = false;
  tree.set("active", true);
  // Short of a full walk, which would turn the IK off.
  tree.set("parameters/Move/blend_position", (0.9 * index) / CHARACTERS);
  scene.start();
  return { scene, playback };
}
