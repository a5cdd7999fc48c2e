import { z } from "zod";
import { needs } from "../access/permission.ts";
import { type Draft as DraftRow, DraftStatus } from "../database/generated/client.ts";
import { requireFile } from "../files/stored-project.ts";
import { PageQuery, pageOf, takePage } from "../http/paging.ts";
import type { App } from "../http/route.ts";
import { DisplayName, NoContent, ProjectParams } from "../http/schemas.ts";
import { LibrarySummary, summarizeLibraries } from "../libraries/library-index.ts";
import type { Services } from "../services.ts";
import { closeDraft } from "./close-draft.ts";
import { createDraft } from "./create-draft.ts";
import { DraftParams, EDITS_DRAFT, findDraft, READS_DRAFT } from "./open-draft.ts";
import { Draft, presentDrafts } from "./schemas.ts";

const tags = ["Drafts"];
const path = z.string().describe("The file's path from res://");

const DraftDetail = Draft.extend({
  libraries: z.array(LibrarySummary).describe("The animation routes edit the draft by these ids"),
});

export function draftRoutes(app: App, services: Services): void {
  const { database, rooms, events } = services;

  async function presentDetail(row: DraftRow): Promise<z.infer<typeof DraftDetail>> {
    const [draft] = await presentDrafts(database, [row]);
    const { documentId } = row;
    const libraries = await rooms.use(documentId, ({ doc }) => summarizeLibraries(documentId, doc));
    return { ...draft!, libraries };
  }

  app.get(
    "/projects/:projectId/drafts",
    {
      config: { permission: needs("viewer") },
      schema: {
        tags,
        summary: "List drafts, newest first",
        params: ProjectParams,
        querystring: PageQuery.extend({
          path: path.optional(),
          status: z.enum(DraftStatus).optional(),
        }),
        response: { 200: pageOf(Draft) },
      },
    },
    async ({ params: { projectId }, query: { path, status, ...page } }) => {
      const file = path === undefined ? undefined : await requireFile(database, projectId, path);
      const rows = await database.draft.findMany({
        where: { projectId, status, originId: file && (file.documentId ?? "") },
        omit: { baseState: true },
      });
      const drafts = await presentDrafts(database, rows);
      return takePage(drafts, page, ({ createdAt, id }) => [-createdAt.getTime(), id]);
    },
  );

  app.post(
    "/projects/:projectId/drafts",
    {
      config: { permission: needs("editor") },
      schema: {
        tags,
        summary: "Branch a file",
        params: ProjectParams,
        body: z.object({ path, name: DisplayName }),
        response: { 201: DraftDetail },
      },
    },
    async ({ params, body, caller }, reply) => {
      const file = await requireFile(database, params.projectId, body.path);
      const draft = await createDraft(services, file, {
        name: body.name,
        authorId: caller.user.id,
      });
      return reply.status(201).send(await presentDetail(draft));
    },
  );

  app.get(
    "/drafts/:draftId",
    {
      config: READS_DRAFT,
      schema: { tags, summary: "Get a draft", params: DraftParams, response: { 200: DraftDetail } },
    },
    async ({ params }) => presentDetail(await findDraft(database, params.draftId)),
  );

  app.patch(
    "/drafts/:draftId",
    {
      config: EDITS_DRAFT,
      schema: {
        tags,
        summary: "Rename a draft, or open it again",
        params: DraftParams,
        body: z.object({ name: DisplayName.optional(), status: z.literal("open").optional() }),
        response: { 200: DraftDetail },
      },
    },
    async ({ params: { draftId }, body }) => {
      const draft = await database.draft.update({ where: { id: draftId }, data: body });
      events.publish(draft.projectId, { type: "drafts", action: "changed", draftId });
      return presentDetail(draft);
    },
  );

  app.delete(
    "/drafts/:draftId",
    {
      config: EDITS_DRAFT,
      schema: {
        tags,
        summary: "Discard a draft. It can be opened again",
        params: DraftParams,
        response: { 204: NoContent },
      },
    },
    async ({ params }, reply) => {
      const draft = await findDraft(database, params.draftId);
      if (draft.status === "open") await closeDraft(services, draft, { status: "discarded" });
      return reply.status(204).send();
    },
  );
}
