import { z } from "zod";
import type { Version } from "../database/generated/client.ts";
import { sendDownload } from "../files/download-file.ts";
import { copyDocument } from "../files/file-version.ts";
import { inThread } from "../files/threads/in-thread.ts";
import { Problem } from "../http/problem.ts";
import type { App } from "../http/route.ts";
import { asDownload } from "../http/security-headers.ts";
import type { Services } from "../services.ts";
import {
  downloadVersion,
  fileOfVersion,
  findVersion,
  READS_VERSION,
  stateOfVersion,
} from "./open-version.ts";
import { Diff, presentDiff } from "./schemas.ts";

const tags = ["History"];
const params = z.object({ versionId: z.string() });

export function versionContentRoutes(app: App, services: Services): void {
  const { database } = services;

  app.get(
    "/versions/:versionId/file",
    { config: READS_VERSION, schema: { tags, summary: "Download a version", params } },
    async ({ params }, reply) => {
      const version = await findVersion(database, params.versionId);
      const { path } = await fileOfVersion(database, version);
      return sendDownload(reply, path, await downloadVersion(services, version));
    },
  );

  app.get(
    "/versions/:versionId/state",
    {
      config: READS_VERSION,
      schema: { tags, summary: "Get a version's document as a Yjs update, to preview it", params },
    },
    async ({ params }, reply) => {
      const state = await stateOfVersion(await findVersion(database, params.versionId));
      return asDownload(reply, "state.yjs").send(state);
    },
  );

  app.get(
    "/versions/:versionId/diff",
    {
      config: READS_VERSION,
      schema: {
        tags,
        summary: "Say what has changed since a version",
        params,
        querystring: z.object({
          to: z
            .string()
            .optional()
            .describe("Another version's id; by default, the file as it stands"),
        }),
        response: { 200: Diff },
      },
    },
    async ({ params, query }) => {
      const version = await findVersion(database, params.versionId);
      const before = await stateOfVersion(version);
      const after = await readLater(services, version, query.to);
      const states = { before, after, limits: services.settings.limits };
      return presentDiff(await inThread("diffStates", states, after.length));
    },
  );
}

async function readLater(
  services: Services,
  version: Version,
  id: string | undefined,
): Promise<Uint8Array> {
  const { database } = services;
  if (id === undefined) {
    const { documentId } = await fileOfVersion(database, version);
    if (!documentId) throw new Problem(422, "the file is no longer a document");
    return (await copyDocument(services, documentId)).state;
  }
  const other = await database.version.findFirst({ where: { id, fileId: version.fileId } });
  if (!other) throw new Problem(404, `the file has no version with the id "${id}"`);
  return stateOfVersion(other);
}
