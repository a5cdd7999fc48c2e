import { z } from "zod";
import type { Clip } from "../../core/animation/clip.ts";
import { compressClip } from "../../core/animation/compression/compress.ts";
import { decompressClip } from "../../core/animation/compression/decompress.ts";
import { rewriteClip } from "../../core/document/operations/edit-clip.ts";
import { findClip } from "../../core/document/operations/find.ts";
import { reduceKeys } from "../../core/document/operations/reduce-keys.ts";
import { remapPaths } from "../../core/document/operations/remap-paths.ts";
import { retime } from "../../core/document/operations/retime.ts";
import { reverse } from "../../core/document/operations/reverse.ts";
import type { App } from "../http/route.ts";
import type { Services } from "../services.ts";
import { EDITS_LIBRARY, withClip } from "./open-library.ts";
import { presentAnimation } from "./present.ts";
import { Animation, AnimationParams, Float, Seconds } from "./schemas.ts";

const NoOptions = z.strictObject({}).nullish();
const Retiming = z
  .strictObject({
    scale: Float.positive().optional().describe("2 makes it twice as long"),
    length: Seconds.positive()
      .optional()
      .describe("The length to stretch it to, instead of `scale`"),
    offset: Seconds.default(0).describe("Seconds by which everything then moves, the end too"),
  })
  .refine(({ scale, length }) => !(scale && length), "give scale or length, not both");
const Remapping = z.strictObject({
  paths: z
    .record(z.string().min(1), z.string())
    .describe(
      "From old to new. `Rig/Arm` also matches what is below it; `:Hip` matches on any node",
    ),
});
const ErrorBound = z.strictObject({
  maxError: Float.min(0).describe("How far a value may stray, in its own units"),
  maxAngleError: Float.min(0).optional().describe("The same for rotations, in radians"),
});
const Compressing = z
  .strictObject({
    fps: z.int().min(1).optional().describe("Keys move to the nearest frame; 120 unless given"),
  })
  .nullish();

export function operationRoutes(app: App, services: Services): void {
  function operation<Options>(
    name: string,
    summary: string,
    body: z.ZodType<Options>,
    change: (clip: Clip, options: Options) => Clip,
  ): void {
    app.post(
      `/libraries/:libraryId/animations/:name/${name}`,
      {
        config: EDITS_LIBRARY,
        schema: {
          tags: ["Animation operations"],
          summary,
          params: AnimationParams,
          body,
          response: { 200: Animation },
        },
      },
      (request) =>
        withClip(services, request, (doc, clipId) => {
          rewriteClip(doc, clipId, (clip) => change(clip, request.body as Options));
          return presentAnimation(request.params.name, findClip(doc, clipId).clip);
        }),
    );
  }

  operation("retime", "Stretch or shift in time", Retiming, (clip, { scale = 1, length, offset }) =>
    retime(clip, { scale: length ? length / clip.length : scale, offset }),
  );
  operation("reverse", "Make it play backwards", NoOptions, reverse);
  operation("remap-paths", "Point tracks at other nodes or bones", Remapping, (clip, { paths }) =>
    remapPaths(clip, new Map(Object.entries(paths))),
  );
  operation("reduce-keys", "Remove keys, within an error bound", ErrorBound, reduceKeys);
  operation(
    "compress",
    "Pack 3D and blend shape keys as Godot does",
    Compressing,
    (clip, options) => compressClip(clip, options ?? {}),
  );
  operation("decompress", "Make compressed keys editable", NoOptions, decompressClip);
}
