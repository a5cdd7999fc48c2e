import { z } from "zod";
import { caseSchema } from "../../core/preview/evaluation/case-schema.ts";
import type { PageJob } from "../../core/preview/render/page-protocol.ts";
import { InputError } from "../../core/variant/input-error.ts";
import type { Limits } from "../settings.ts";
import { FORMAT_NAMES } from "./formats/formats.ts";

export const MAX_FPS = 240;
/** The H.264 encoder takes no less than one macroblock. */
const LEAST_MP4_SIDE = 16;
const DAY_SECONDS = 24 * 60 * 60;

const seconds = z.number().min(0).max(DAY_SECONDS);
const pixels = z.int().positive();

export const RenderOptions = z.strictObject({
  scene: z
    .string()
    .min(1)
    .overwrite((path) => path.replace(/^res:\/\//, ""))
    .describe("The path of a scene or model in the project"),
  animation: z.string().optional().describe("The clip to play. Without one, the scene just starts"),
  player: z.string().optional().describe("By default, the first AnimationPlayer with that clip"),
  draftId: z.uuid().optional().describe("A draft to draw in place of its file"),
  steps: caseSchema.shape.steps
    .optional()
    .describe("As in `evaluate`. Each of its frames is drawn"),
  format: z.enum(FORMAT_NAMES).default("png"),
  width: pixels.default(640),
  height: pixels.default(360),
  fps: z.number().min(1).max(MAX_FPS).optional().describe("30, or the rate at which steps advance"),
  time: seconds.optional().describe("The instant that a `png` shows"),
  start: seconds.optional(),
  end: seconds.optional().describe("By default, the end of the clip or of the steps"),
  camera: z.string().default("auto").describe("`auto`, `fit`, `scene`, or the path of a camera"),
  background: z
    .string()
    .regex(
      /^(scene|transparent|#([\da-fA-F]{3,4}|[\da-fA-F]{6}|[\da-fA-F]{8}))$/,
      "expected scene, transparent or a colour such as #336699",
    )
    .default("scene"),
  skeletons: z.boolean().default(false).describe("Draw bones over the picture"),
  quality: z.enum(["full", "draft"]).default("full"),
  columns: z.int().positive().optional().describe("Frames in each row of a `sheet`"),
  thumbnail: z.boolean().default(false).describe("Short, unlisted, and drawn after other renders"),
});
export type RenderOptions = z.infer<typeof RenderOptions>;

/** Refuses all that can be refused without opening the scene. */
export function checkOptions(options: RenderOptions, limits: Limits): void {
  const { format, width, height, time, start = 0, end, fps } = options;
  if (width > limits.renderWidth || height > limits.renderHeight) {
    throw new InputError(
      `${width} x ${height} is over the limit of ${limits.renderWidth} x ${limits.renderHeight} ` +
        "(INBETWEEN_MAX_RENDER_WIDTH and INBETWEEN_MAX_RENDER_HEIGHT)",
    );
  }
  if (time !== undefined && format !== "png") {
    throw new InputError(`time chooses the frame of a png; give a ${format} its start and end`);
  }
  if (end !== undefined && end <= start) {
    throw new InputError(`the range ends at ${end} s, which is not after its start at ${start} s`);
  }
  if (end !== undefined && fps !== undefined && format !== "png" && !options.thumbnail) {
    checkFrameCount(countFrames(end - start, fps), limits);
  }
  if (format !== "mp4") return;
  if (width % 2 !== 0 || height % 2 !== 0) {
    throw new InputError(`an mp4 needs an even width and height, not ${width} x ${height}`);
  }
  if (Math.min(width, height) < LEAST_MP4_SIDE) {
    throw new InputError(
      `an mp4 needs at least ${LEAST_MP4_SIDE} pixels a side, not ${width} x ${height}`,
    );
  }
  if (isTransparent(options)) {
    throw new InputError("an mp4 cannot be transparent: choose webm, webp, gif, png or sheet");
  }
}

/** How many frames begin within `duration`. Clip lengths are float32, hence the allowance. */
export function countFrames(duration: number, fps: number): number {
  return Math.max(0, Math.ceil(duration * fps - 0.001));
}

export function checkFrameCount(count: number, { renderFrames }: Limits): void {
  if (count <= renderFrames) return;
  throw new InputError(
    `${count} frames are over the limit of ${renderFrames} (INBETWEEN_MAX_RENDER_FRAMES): ` +
      "choose a shorter range or a lower fps",
  );
}

export function viewOf({ camera }: RenderOptions): PageJob["view"] {
  if (camera === "auto") return { kind: "auto" };
  if (camera === "fit") return { kind: "free" };
  if (camera === "scene") return { kind: "camera" };
  // A leading ./ tells a camera that is named `fit` from the word.
  return { kind: "camera", node: camera.replace(/^\.\//, "") };
}

export function isTransparent(options: RenderOptions): boolean {
  const background = backgroundOf(options);
  return background !== "scene" && background[3]! < 1;
}

export function backgroundOf({ background }: RenderOptions): PageJob["background"] {
  if (background === "scene") return background;
  if (background === "transparent") return [0, 0, 0, 0];
  const digits = background.slice(1);
  const pairs = digits.length <= 4 ? digits.replace(/./g, "$&$&") : digits;
  return Array.from(Buffer.from(pairs.padEnd(8, "f"), "hex"), (channel) => channel / 255);
}
