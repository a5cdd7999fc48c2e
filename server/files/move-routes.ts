import { z } from "zod";
import { needs } from "../access/permission.ts";
import type { App } from "../http/route.ts";
import { ProjectParams } from "../http/schemas.ts";
import type { Services } from "../services.ts";
import { moveFiles } from "./move-files.ts";

const Move = z.object({ from: z.string(), to: z.string() });

export function moveRoutes(app: App, services: Services): void {
  app.post(
    "/projects/:projectId/moves",
    {
      config: { permission: needs("editor") },
      schema: {
        tags: ["Files"],
        summary: "Move or rename a file or a folder",
        description:
          "Ids and history stay, and the scenes and resources that use a file follow it.",
        params: ProjectParams,
        body: Move,
        response: { 200: z.object({ moved: z.array(Move) }) },
      },
    },
    async ({ params, caller, body }) => ({
      moved: await moveFiles(services, { ...params, userId: caller.user.id }, body),
    }),
  );
}
