import { buffer } from "node:stream/consumers";
import { z } from "zod";
import type { ArchivedFile } from "../../core/formats/zip.ts";
import { needs } from "../access/permission.ts";
import { Problem } from "../http/problem.ts";
import type { App } from "../http/route.ts";
import { ProjectParams } from "../http/schemas.ts";
import { asDownload } from "../http/security-headers.ts";
import type { Services } from "../services.ts";
import { formatMegabytes } from "../settings.ts";
import { downloadFile } from "./download-file.ts";
import { toProjectPath } from "./project-path.ts";
import { putFiles, UploadResult } from "./put-file.ts";
import {
  acceptRawBodies,
  bytesOf,
  RawBody,
  UPLOADS,
  UploadQuery,
  withWarnings,
} from "./raw-bodies.ts";
import { inThread } from "./threads/in-thread.ts";

const tags = ["Files"];
const ARCHIVE = "/projects/:projectId/archive";
const ZIP = "application/zip";

export function archiveRoutes(app: App, services: Services): void {
  const { database } = services;
  const { limits } = services.settings;
  acceptRawBodies(app);

  app.post(
    ARCHIVE,
    {
      config: UPLOADS,
      bodyLimit: limits.uploadBytes,
      schema: {
        tags,
        summary: "Upload a zip of a Godot project",
        description: "Each file is uploaded as if alone, but if one is refused none is stored.",
        consumes: [ZIP],
        params: ProjectParams,
        querystring: UploadQuery,
        body: RawBody,
        response: {
          200: z.object({ files: z.array(UploadResult), warnings: z.array(z.string()) }),
        },
      },
    },
    async ({ params: { projectId }, query, body, caller }) => {
      const { files, warnings } = await inThread(
        "readZip",
        { archive: bytesOf(body), limits },
        Infinity,
      );
      const uploads = files.map(({ path, bytes }) => ({ path: toProjectPath(path), bytes }));
      const options = { projectId, userId: caller.user.id, isDryRun: query.dryRun };
      return { files: await putFiles(services, options, uploads), warnings };
    },
  );

  app.get(
    ARCHIVE,
    {
      config: { permission: needs("viewer") },
      schema: { tags, summary: "Download the project as a zip", params: ProjectParams },
    },
    async ({ params }, reply) => {
      const project = await database.project.findUniqueOrThrow({
        where: { id: params.projectId },
        include: { files: { orderBy: { path: "asc" } } },
      });
      const total = project.files.reduce((sum, { size }) => sum + size, 0);
      if (total > limits.unpackedBytes) {
        const limit = formatMegabytes(limits.unpackedBytes);
        throw new Problem(
          413,
          `the project is over the limit of ${limit} for a zip (INBETWEEN_MAX_UNPACKED_MB): use inbetween pull`,
        );
      }
      const files: ArchivedFile[] = [];
      const warnings: string[] = [];
      for (const file of project.files) {
        const opened = await (await downloadFile(services, file)).open();
        files.push({ path: file.path, bytes: await buffer(opened.body) });
        warnings.push(...opened.warnings);
      }
      const archive = await inThread("writeZip", { files, limits }, total);
      return withWarnings(asDownload(reply, `${project.name}.zip`), warnings)
        .type(ZIP)
        .send(archive);
    },
  );
}
