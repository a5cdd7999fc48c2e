import type { FastifyReply, FastifyRequest } from "fastify";
import { z } from "zod";
import { readDocument } from "../../core/document/read-document.ts";
import { caseSchema } from "../../core/preview/evaluation/case-schema.ts";
import type { ScriptProject } from "../../core/preview/load-scripts.ts";
import { needs } from "../access/permission.ts";
import { openStoredProject, requireFile } from "../files/stored-project.ts";
import { Problem } from "../http/problem.ts";
import type { App } from "../http/route.ts";
import { ProjectParams } from "../http/schemas.ts";
import type { Services } from "../services.ts";
import type { Job } from "./messages.ts";
import { PreviewPool } from "./pool.ts";
import { EvaluationSchema, PermissionsSchema, RecordingSchema } from "./schemas.ts";

const Options = {
  seed: z.int().optional().describe("For scripts' random numbers; 0 by default"),
  draftId: z.string().optional().describe("Play this draft in place of the file that it came from"),
};
const PreviewBody = caseSchema.omit({ watch: true }).extend({
  ...Options,
  autoplay: z.boolean().optional().describe("Whether autoplay starts players; true by default"),
});

export function previewRoutes(app: App, services: Services): void {
  const pool = new PreviewPool(services.settings);
  app.addHook("onClose", () => pool.close());
  const config = { permission: needs("viewer") };
  const common = { tags: ["Previews"], params: ProjectParams };

  /** The child's JSON is passed on as it is: it may be large, and this thread has edits to serve. */
  async function answer(
    request: FastifyRequest,
    reply: FastifyReply,
    job: Job,
    draftId?: string,
  ): Promise<never> {
    const owner = request.access.projectId;
    const { path: scene } = await requireFile(services.database, owner, job.scene);
    const project = await openProject(services, owner, draftId);
    const gone = new AbortController();
    reply.raw.once("close", () => gone.abort(new Problem(400, "the caller has gone")));
    const json = await pool.run({ ...job, scene }, project, { owner, signal: gone.signal });
    return reply.type("application/json").send(Buffer.from(json)) as never;
  }

  app.post(
    "/projects/:projectId/evaluate",
    {
      config,
      schema: {
        ...common,
        summary: "Play a scene, with its permitted method calls, and give the watched values",
        body: caseSchema.extend(Options),
        response: { 200: EvaluationSchema },
      },
    },
    (request, reply) =>
      answer(request, reply, { kind: "evaluate", ...request.body }, request.body.draftId),
  );

  app.post(
    "/projects/:projectId/previews",
    {
      config,
      schema: {
        ...common,
        summary: "Play a scene, and give what its scripts did, for replaying",
        body: PreviewBody,
        response: { 200: RecordingSchema },
      },
    },
    (request, reply) =>
      answer(request, reply, { kind: "record", ...request.body }, request.body.draftId),
  );

  app.get(
    "/projects/:projectId/permissions",
    {
      config,
      schema: {
        ...common,
        summary: "List what previews of a scene may run, and each method key's verdict",
        querystring: caseSchema.pick({ scene: true }),
        response: { 200: PermissionsSchema },
      },
    },
    (request, reply) => answer(request, reply, { kind: "permissions", scene: request.query.scene }),
  );
}

async function openProject(
  services: Services,
  projectId: string,
  draftId: string | undefined,
): Promise<ScriptProject> {
  const { database, rooms } = services;
  const { read, listPaths } = openStoredProject(services, projectId);
  if (draftId === undefined) return { read, listPaths };
  const draft = await database.draft.findFirst({
    where: { projectId, id: draftId.replaceAll("\0", "") },
  });
  if (!draft) throw new Problem(404, `the project has no draft ${draftId}`);
  const origin = await database.file.findFirst({
    where: { projectId, documentId: draft.originId },
  });
  return {
    listPaths,
    async read(path) {
      const file = await read(path);
      if (!file || path !== origin?.path) return file;
      const drafted = await rooms.use(draft.documentId, ({ doc }) => readDocument(doc));
      return file.kind === "blob" && drafted.kind === "godot"
        ? { ...file, clips: drafted.sections }
        : drafted;
    },
  };
}
