import type { Node } from "./node.ts";
import { Resource } from "./resource.ts";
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

/** The sound file that a voice plays. Undefined for a stream of any other kind. */
export function soundFileOf(voice: Voice): { path: string; loops: boolean } | undefined {
  // A randomizer, of Godot 4 or 3, always plays its first stream here, so that previews repeat.
  const stream =
    voice.stream.getObject("stream_0/stream") ??
    voice.stream.getObject("audio_stream") ??
    voice.stream;
  const origin = stream instanceof Resource ? stream.origin : undefined;
  if (!origin || origin.isBuiltIn || origin.sectionId) return undefined;
  return { path: origin.path, loops: stream.getBoolean("loop") || stream.getBoolean("loop_mode") };
}

/** Linear, with the player's `volume_db`. */
export function volumeOf({ volume, player }: Voice): number {
  const gain = volume * 10 ** (player.getNumber("volume_db") / 20);
  return Number.isFinite(Math.fround(gain)) ? gain : 0;
}
