import { evaluateFrames } from "../../../core/preview/evaluate.ts";
import { captureFrame } from "../../../core/preview/frame/capture-frame.ts";
import type { Frame } from "../../../core/preview/frame/frame.ts";
import type { Sound } from "../../../core/preview/render/page-protocol.ts";
import type { Scene } from "../../../core/scene/scene.ts";
import type { LoggedCall, Recording } from "../../../core/scripts/effects.ts";
import { replayEffects } from "../../../core/scripts/replay.ts";
import type { Reel } from "../formats/picture-writer.ts";
import type { Plan } from "./plan.ts";
import { SoundLog } from "./sound-log.ts";

/** All that the page needs of a scene. */
export interface Take {
  readonly reel: Reel;
  /** A few frames from all over the motion, to aim the view by. */
  readonly samples: readonly Frame[];
  readonly sounds: readonly Sound[];
  readonly warnings: readonly string[];
  /** Plays the scene again, keeping no frame. */
  frames(): Generator<Frame>;
}

const MOST_SAMPLES = 32;
const NOTHING_TO_DRAW = "nothing in the scene can be seen, so the picture is empty";

/** Plays a plan once without drawing, to learn what must be known before the first frame. */
export function rehearse(plan: Plan, { effects, calls }: Recording): Take {
  const { display, schedule } = plan;
  const { times, firstDrawn, drawnCount } = schedule;
  const instantiate = (): Scene => {
    const scene = plan.loaded.instantiate();
    scene.viewportSize = display.viewport;
    replayEffects(scene, plan.scripts, effects);
    return scene;
  };
  const scene = instantiate();
  const sampled = spreadOver(schedule.framed);
  const samples: Frame[] = [];
  const log = new SoundLog(scene);
  let frameCount = 0;
  for (const index of play(scene, plan)) {
    log.noteFrame(times[index]! - times[firstDrawn]!);
    if (sampled.has(index)) samples.push(captureFrame(scene.root, display));
    if (index >= firstDrawn && frameCount < drawnCount) frameCount++;
    if (scene.quitRequested && frameCount > 0 && drawnCount > 1) break;
  }
  return {
    reel: { ...plan.reel, frameCount },
    samples,
    sounds: log.sounds,
    warnings: [
      ...(samples.every(isBlank) ? [NOTHING_TO_DRAW] : []),
      ...calls.flatMap(warningsOf),
      ...scene.warnings,
    ],
    *frames() {
      const again = instantiate();
      for (const index of play(again, plan)) {
        if (index >= firstDrawn) yield captureFrame(again.root, display);
        if (index === firstDrawn + frameCount - 1) return;
      }
    },
  };
}

/** Gives the index of each frame, once the scene has reached it. */
function* play(scene: Scene, { steps, limits }: Plan): Generator<number> {
  let index = 0;
  for (const _ of evaluateFrames(scene, { watch: [], steps }, limits)) yield index++;
}

/** A blocked call is the rule at work, but a failed one is an effect that the picture lacks. */
function warningsOf({ node, method, verdict, reason }: LoggedCall): string[] {
  return verdict === "failed" ? [`${node}: ${method}() failed: ${reason}`] : [];
}

function isBlank({ canvas, spatial, skeletons }: Frame): boolean {
  return canvas.length + spatial.length + skeletons.length === 0;
}

/** With the first and the last. */
function spreadOver(frames: readonly number[]): Set<number> {
  const stride = (frames.length - 1) / (MOST_SAMPLES - 1);
  return new Set(
    Array.from({ length: MOST_SAMPLES }, (_, sample) => frames[Math.round(sample * stride)]!),
  );
}
