import { cueClip } from "../../../core/preview/cue-clip.ts";
import { checkEvaluationSize, type EvaluationLimits } from "../../../core/preview/evaluate.ts";
import type { EvaluationStep } from "../../../core/preview/evaluation/case-schema.ts";
import {
  type DisplaySettings,
  loadDisplaySettings,
} from "../../../core/preview/frame/display-settings.ts";
import { type LoadedScene, loadScene } from "../../../core/preview/load-scene.ts";
import { loadScripts, type ScriptProject } from "../../../core/preview/load-scripts.ts";
import type { Node } from "../../../core/scene/node.ts";
import type { LoadedScripts } from "../../../core/scripts/world/world.ts";
import { InputError } from "../../../core/variant/input-error.ts";
import type { Limits } from "../../settings.ts";
import type { Reel } from "../formats/picture-writer.ts";
import { layOutSheet } from "../formats/sheet-layout.ts";
import { isTransparent, type RenderOptions, viewOf } from "../options.ts";
import { type Schedule, scheduleClip, scheduleSteps } from "./schedule.ts";

/** A render as an evaluation: steps to play on a scene, and which of their frames to draw. */
export interface Plan {
  readonly loaded: LoadedScene;
  readonly scripts: LoadedScripts;
  readonly display: DisplaySettings;
  readonly steps: EvaluationStep[];
  readonly limits: EvaluationLimits;
  readonly schedule: Schedule;
  readonly reel: Reel;
}

/** Loads the scene and checks the options against it. Plays nothing and runs no script. */
export async function planRender(
  options: RenderOptions,
  project: ScriptProject,
  limits: Limits,
): Promise<Plan> {
  const { read } = project;
  const [loaded, display] = await Promise.all([
    loadScene(options.scene, read),
    loadDisplaySettings(read),
  ]);
  const { root } = loaded.instantiate();
  checkCamera(root, options);
  const cue = cueClip(root, options);
  const evaluationLimits = {
    maxFrames: limits.evaluationFrames,
    maxValues: limits.evaluationValues,
  };
  if (options.steps) checkEvaluationSize({ watch: [], steps: options.steps }, evaluationLimits);
  const schedule = options.steps
    ? scheduleSteps(options, options.steps, limits)
    : scheduleClip(options, cue.length, limits);
  const advances = schedule.times.map((time, frame, times) => ({
    advance: time - (times[frame - 1] ?? 0),
  }));
  const { width, height, quality, columns } = options;
  const reel = {
    width,
    height,
    quality,
    columns,
    isTransparent: isTransparent(options),
    fps: schedule.fps,
    frameCount: schedule.drawnCount,
  };
  if (options.format === "sheet") layOutSheet(reel);
  const steps = [...cue.steps, ...(options.steps ?? advances)];
  const scripts = await loadScripts(loaded, project);
  return { loaded, scripts, display, steps, limits: evaluationLimits, schedule, reel };
}

function checkCamera(root: Node, options: RenderOptions): void {
  const { node } = viewOf(options);
  if (node === undefined) return;
  const cameras = root.subtree().filter((other) => other.isA("Camera2D") || other.isA("Camera3D"));
  const paths = cameras.map(({ path }) => path);
  if (paths.includes(node)) return;
  const choices = ["auto", "fit", "scene", ...paths].join(", ");
  throw new InputError(`${options.scene} has no camera at ${node}; choose from ${choices}`);
}
