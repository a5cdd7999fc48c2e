import { z } from "zod";
import { downloadCopy, sendDownload } from "../files/download-file.ts";
import { copyDocument } from "../files/file-version.ts";
import { Diff, presentDiff, presentVersion, Version } from "../history/schemas.ts";
import type { App } from "../http/route.ts";
import type { Services } from "../services.ts";
import { Choices, compareDraft, mergeDraft } from "./merge-draft.ts";
import { DraftParams, EDITS_DRAFT, findDraft, findOrigin, READS_DRAFT } from "./open-draft.ts";

const tags = ["Drafts"];

const Conflict = z.object({
  place: z.string().describe("Names the animation, track and time"),
  file: z.string().describe("What the file has there"),
  draft: z.string().describe("What the draft has there"),
});

export function draftMergeRoutes(app: App, services: Services): void {
  const { database } = services;

  app.get(
    "/drafts/:draftId/file",
    { config: READS_DRAFT, schema: { tags, summary: "Download a draft", params: DraftParams } },
    async ({ params }, reply) => {
      const draft = await findDraft(database, params.draftId);
      const file = await findOrigin(database, draft);
      const copy = await copyDocument(services, draft.documentId);
      return sendDownload(reply, file.path, await downloadCopy(services, file, copy));
    },
  );

  app.get(
    "/drafts/:draftId/diff",
    {
      config: READS_DRAFT,
      schema: {
        tags,
        summary: "Say what a draft has changed, and where that conflicts with its file",
        params: DraftParams,
        response: { 200: Diff.extend({ conflicts: z.array(Conflict) }) },
      },
    },
    async ({ params }) => {
      const draft = await findDraft(database, params.draftId);
      const { diff, conflicts } = await compareDraft(services, draft);
      return {
        ...presentDiff(diff),
        conflicts: conflicts.map(({ place, ours, theirs }) => ({
          place,
          file: ours,
          draft: theirs,
        })),
      };
    },
  );

  app.post(
    "/drafts/:draftId/merge",
    {
      config: EDITS_DRAFT,
      schema: {
        tags,
        summary: "Merge a draft into its file",
        description: "Gives the file's new version, or 409 if a conflict has no choice.",
        params: DraftParams,
        body: z.object({ choices: Choices.optional() }).nullish(),
        response: { 200: Version },
      },
    },
    async ({ params, body, caller }) => {
      const draft = await findDraft(database, params.draftId);
      const version = await mergeDraft(services, draft, body?.choices ?? [], caller.user.id);
      return presentVersion(database, version);
    },
  );
}
