// What a render worker and its page say over their socket. For each job the worker sends a
// `PageJob` as text, then `sampleCount` frames to aim the view by, then `frameCount` frames to
// draw. The page answers each drawn frame, with a patch unless it is making a video, and ends
// with `done`. It fetches assets from `assets/PATH` and puts a video's bytes to `output/OFFSET`.
import type { Rgba } from "../frame/pictures.ts";

export interface PageJob {
  readonly width: number;
  readonly height: number;
  readonly quality: "draft" | "full";
  /** As the stage's `View`. */
  readonly view: { readonly kind: "auto" | "free" | "camera"; readonly node?: string };
  readonly background: Rgba | "scene";
  readonly skeletons: boolean;
  readonly sampleCount: number;
  readonly frameCount: number;
  readonly video?: VideoSettings | undefined;
}

export interface VideoSettings {
  readonly container: "mp4" | "webm";
  readonly fps: number;
  readonly sounds: readonly Sound[];
}

/** One playing of an audio file. Times are seconds from the first frame, and may lie before it. */
export interface Sound {
  /** The asset to fetch. */
  readonly path: string;
  readonly start: number;
  /** Absent when nothing stops it. */
  readonly stop?: number | undefined;
  /** Seconds of the file that are left out, at its start and at its end. */
  readonly startOffset: number;
  readonly endOffset: number;
  readonly loops: boolean;
  readonly pitch: number;
  /** The linear volume from each time on, in order of time. */
  readonly volumes: readonly (readonly [time: number, volume: number])[];
}

export type PageReply =
  | { readonly type: "drawn" }
  | { readonly type: "done"; readonly warnings: readonly string[] }
  | { readonly type: "failed"; readonly message: string };
