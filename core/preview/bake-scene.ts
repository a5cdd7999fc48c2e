import { z } from "zod";
import { AnimationMixer } from "../animation/mixer/mixer.ts";
import { bakeClip } from "../document/bake/bake-clip.ts";
import { makePortable, type PortableClip } from "../document/bake/portable-clip.ts";
import type { Node } from "../scene/node.ts";
import { replayEffects } from "../scripts/replay.ts";
import { InputError } from "../variant/input-error.ts";
import { cueClip } from "./cue-clip.ts";
import { DEFAULT_EVALUATION_LIMITS, evaluateFrames } from "./evaluate.ts";
import { caseSchema, type EvaluationStep } from "./evaluation/case-schema.ts";
import { loadScene } from "./load-scene.ts";
import { loadScripts, type ScriptProject } from "./load-scripts.ts";

export const BakeRequest = z.strictObject({
  scene: z.string().min(1).describe("The path of the scene"),
  animation: z.string().optional().describe("A player's clip, to bake with the modifiers after it"),
  mixer: z.string().optional().describe("By default the player with that clip, or the first tree"),
  steps: caseSchema.shape.steps.optional().describe("As in `evaluate`. Each frame is recorded"),
  length: z.number().positive().optional().describe("Seconds to play on after any steps"),
  fps: z.number().min(1).max(1000).default(30).describe("Frames in each second of `length`"),
  maxError: z
    .number()
    .min(0)
    .default(0.001)
    .describe("How far a value may stray, in its own units"),
  maxAngleError: z.number().min(0).optional().describe("The same for rotations, in radians"),
});
export type BakeRequest = z.infer<typeof BakeRequest>;

const UNBAKED = ["audio", "animation"];

/** Plays a scene and records a mixer, as a clip for the file at `destination`. No script runs. */
export async function bakeScene(
  request: BakeRequest,
  project: ScriptProject,
  destination: string,
  limits = DEFAULT_EVALUATION_LIMITS,
): Promise<PortableClip> {
  const loaded = await loadScene(request.scene, project.read);
  const scripts = await loadScripts(loaded, project);
  const scene = loaded.instantiate();
  replayEffects(scene, scripts, []);
  const { mixer, steps } = plan(scene.root, request);
  scene.start();
  const frames = evaluateFrames(scene, { watch: [], steps }, limits);
  const clip = bakeClip(mixer, frames, { ...request, maxValues: limits.maxValues });

  // A whole turn of a clip loops as the clip does.
  const source = mixer.findAnimation(request.animation ?? "")?.clip;
  const kept =
    source && !request.steps && !request.length ? { ...source, compression: undefined } : clip;
  const baked = makePortable({ ...kept, tracks: clip.tracks }, destination);
  const unbaked = [...mixer.libraries.animations.values()]
    .flatMap((animation) => animation.clip.tracks)
    .filter(({ type }) => UNBAKED.includes(type))
    .map(({ type, path }) => `the ${type} track ${path} is not baked`);
  return { ...baked, warnings: [...new Set([...scene.warnings, ...unbaked, ...baked.warnings])] };
}

function plan(
  root: Node,
  request: BakeRequest,
): { mixer: AnimationMixer; steps: EvaluationStep[] } {
  const { scene, animation, steps = [], fps } = request;
  const cue =
    animation === undefined ? undefined : cueClip(root, { ...request, player: request.mixer });
  const mixer = cue?.player ?? findMixer(root, request);
  const length = request.length ?? (request.steps ? 0 : cue?.length);
  if (length === undefined)
    throw new InputError(`say how long to play ${scene}: give a length or steps`);
  const start = cue?.steps ?? [{ set: `${mixer.path}:active`, value: true }];
  if (length === 0) return { mixer, steps: [...start, ...steps] };
  const times = Math.max(1, Math.round(length * fps));
  return { mixer, steps: [...start, ...steps, { advance: 0 }, { advance: length / times, times }] };
}

function findMixer(root: Node, { scene, mixer: path }: BakeRequest): AnimationMixer {
  const mixers = root.subtree().filter((node) => node instanceof AnimationMixer);
  const mixer =
    path === undefined
      ? (mixers.find((node) => node.isA("AnimationTree")) ?? mixers[0])
      : mixers.find((node) => node === root.findNode(path));
  if (mixer) return mixer;
  throw new InputError(
    `${scene} has no AnimationTree or AnimationPlayer${path ? ` at ${path}` : ""}`,
  );
}
