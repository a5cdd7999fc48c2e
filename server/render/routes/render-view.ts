import type { FastifyRequest } from "fastify";
import { z } from "zod";
import { needs, type ProjectPermission } from "../../access/permission.ts";
import type { Role } from "../../access/roles.ts";
import type { Database } from "../../database/database.ts";
import { type Render, RenderStatus } from "../../database/generated/client.ts";
import { Problem } from "../../http/problem.ts";
import { baseUrlOf } from "../../http/route.ts";
import { Timestamp } from "../../http/schemas.ts";
import type { Settings } from "../../settings.ts";
import { FORMATS } from "../formats/formats.ts";
import type { Reel } from "../formats/picture-writer.ts";
import { type Outcome, unexpired } from "../jobs/lifecycle.ts";
import { RenderOptions } from "../options.ts";

export const tags = ["Renders"];

export const RenderParams = z.object({ renderId: z.string() });

const Output = z.object({
  name: z.string(),
  mediaType: z.string(),
  size: z.int().describe("Bytes"),
  frames: z.int(),
  fps: z.number(),
});
export type Output = z.infer<typeof Output>;

export const RenderView = z.object({
  id: z.string(),
  projectId: z.string(),
  status: z.enum(RenderStatus),
  progress: z.number().describe("From 0 to 1"),
  options: RenderOptions.omit({ steps: true }).strip(),
  error: z.string().nullable().describe("Why it failed"),
  warnings: z.array(z.string()).readonly().describe("What could not be drawn or heard"),
  output: Output.nullable(),
  shareUrl: z.string().nullable().describe("The file, for anyone"),
  sharePageUrl: z.string().nullable().describe("A page that plays it, for anyone"),
  createdAt: Timestamp,
  expiresAt: Timestamp.nullable().describe("Null while it is shared"),
});
export type RenderView = z.infer<typeof RenderView>;

export function needsOnRender(role: Role): ProjectPermission {
  return needs(role, async ({ renderId }, database) => {
    const where = { id: renderId, ...unexpired() };
    return (await database.render.findFirst({ where, select: { projectId: true } }))?.projectId;
  });
}

export function findRender(database: Database, id: string): Promise<Render> {
  return database.render.findUniqueOrThrow({ where: { id } });
}

export function viewOf(render: Render, request: FastifyRequest, settings: Settings): RenderView {
  const { error = null, warnings = [] } = (render.outcome ?? {}) as Outcome;
  const output = render.status === "done" ? outputOf(render) : null;
  const { shareSecret } = render;
  const sharePageUrl = shareSecret && `${baseUrlOf(request, settings)}/share/${shareSecret}`;
  return {
    ...render,
    options: render.options as RenderOptions,
    error,
    warnings,
    output,
    shareUrl: sharePageUrl && `${sharePageUrl}/${output?.name}`,
    sharePageUrl,
    expiresAt: shareSecret ? null : render.expiresAt,
  };
}

/** Refuses a render that is not done. */
export function outputOf({ status, options, reel, outcome }: Render): Output {
  const { size, error } = (outcome ?? {}) as Outcome;
  if (size === undefined) {
    throw new Problem(409, `the render has no output: ${error ?? `it is ${status}`}`);
  }
  const { scene, animation, format } = options as RenderOptions;
  const { frameCount, fps } = reel as unknown as Reel;
  const { extension, mediaType } = FORMATS[format];
  const sceneName = scene.replace(/^.*\/|\.[^.]*$/g, "");
  // It goes into URLs and headers as it is.
  const name =
    [sceneName, animation]
      .join(" ")
      .match(/[a-z0-9_]+/gi)
      ?.join("-") ?? "render";
  return { name: `${name.slice(0, 100)}.${extension}`, mediaType, size, frames: frameCount, fps };
}
