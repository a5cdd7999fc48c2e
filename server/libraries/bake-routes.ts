import { z } from "zod";
import { addPortableClip } from "../../core/document/bake/portable-clip.ts";
import { findClip } from "../../core/document/operations/find.ts";
import { pathOf } from "../../core/document/storage/layout.ts";
import { readSections } from "../../core/document/storage/sections.ts";
import { countKeys } from "../../core/document/write-document.ts";
import { BakeRequest } from "../../core/preview/bake-scene.ts";
import { checkKeyCount } from "../files/check-limits.ts";
import { toProjectPath } from "../files/project-path.ts";
import { openStoredProject } from "../files/stored-project.ts";
import { inThread } from "../files/threads/in-thread.ts";
import { serveProject } from "../files/threads/project-channel.ts";
import type { App } from "../http/route.ts";
import type { Services } from "../services.ts";
import { EDITS_LIBRARY, withLibrary } from "./open-library.ts";
import { presentAnimation } from "./present.ts";
import { Animation, LibraryParams } from "./schemas.ts";

export function bakeRoutes(app: App, services: Services): void {
  const { limits } = services.settings;

  app.post(
    "/libraries/:libraryId/bake",
    {
      config: { permission: EDITS_LIBRARY.permission },
      schema: {
        tags: ["Animation operations"],
        summary: "Record a tree's run, or a clip with its modifiers, as a new animation",
        description: "The scene is by default the library's own file.",
        params: LibraryParams,
        body: BakeRequest.partial({ scene: true }).extend({ name: z.string() }),
        response: { 201: Animation.extend({ warnings: z.array(z.string()) }) },
      },
    },
    async (request, reply) => {
      const { name, ...options } = request.body;
      const destination = await withLibrary(services, request, pathOf);
      const scene = toProjectPath(options.scene ?? destination);
      using served = serveProject(openStoredProject(services, request.access.projectId));
      const task = { request: { ...options, scene }, channel: served.name, destination, limits };
      const baked = await inThread("bake", task, Number.POSITIVE_INFINITY);
      const animation = await withLibrary(services, request, (doc, { id }) => {
        checkKeyCount(countKeys([...readSections(doc), baked]), limits);
        return presentAnimation(name, findClip(doc, addPortableClip(doc, id, name, baked)).clip);
      });
      return reply.status(201).send({ ...animation, warnings: [...baked.warnings] });
    },
  );
}
