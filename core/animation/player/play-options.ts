import type { Clip } from "../clip.ts";
import { type CaptureOptions, captureTracksOf } from "../mixer/capture.ts";
import type { Section } from "./playback.ts";

export interface PlayOptions {
  /** Seconds of cross-fade. By default, or if negative, the player's blend times decide. */
  readonly blend?: number;
  /** Negative to play backward. Multiplied by the player's `speed_scale`. */
  readonly speed?: number;
  readonly fromEnd?: boolean;
  /** Plays only this part. */
  readonly section?: Section;
  /**
   * Starts capture tracks from their properties' present values; a negative duration lasts until
   * their first keys. By default the player's `playback_auto_capture` decides, unless a section is given.
   */
  readonly capture?: CaptureOptions;
}

export interface SeekOptions {
  /** Writes the values now, and not at the next update. */
  readonly update?: boolean;
  /** With `update`: fires no method or audio key. */
  readonly updateOnly?: boolean;
}

/** The longest time from `position` until a capture track reaches a key of its own. */
export function timeToCaptureKeys(clip: Clip, position: number, { fromEnd }: PlayOptions): number {
  return captureTracksOf(clip).reduce((longest, { keys: { times } }) => {
    if (times.length === 0) return longest;
    return Math.max(longest, fromEnd ? position - times.at(-1)! : times[0]! - position);
  }, 0);
}
