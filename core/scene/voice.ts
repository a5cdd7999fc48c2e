import type { Node } from "./node.ts";
import type { SceneObject } from "./scene-object.ts";

/** One sounding of a stream. The core makes no sound: an editor or a renderer plays these. */
export interface Voice {
  /** The AudioStreamPlayer, whose `volume_db` and `pitch_scale` also apply. */
  readonly player: Node;
  readonly stream: SceneObject;
  /** Seconds into the stream at which the voice begins. */
  readonly offset: number;
  /** Seconds left out at the stream's end. */
  readonly endOffset: number;
  /** How far the animation had run past its key when the voice was started, in seconds. */
  readonly overdue?: number;
  /** On the scene's clock. */
  readonly startedAt: number;
  /** On the scene's clock. Undefined until it is cut off or known to have run out. */
  stoppedAt: number | undefined;
  /** Linear. It follows the animation's weight from frame to frame. */
  volume: number;
}

/** A stream's length in seconds, or Infinity when it loops or nobody has measured it. */
export function durationOf(stream: SceneObject): number {
  const isLooping = stream.getBoolean("loop") || stream.getBoolean("loop_mode");
  const length = stream.getNumber("length");
  return length > 0 && !isLooping ? length : Number.POSITIVE_INFINITY;
}
