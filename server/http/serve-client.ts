import { existsSync } from "node:fs";
import path from "node:path";
import staticFiles from "@fastify/static";
import type { FastifyRequest } from "fastify";
import { makeRoutesPublic } from "../access/permission.ts";
import { Problem } from "./problem.ts";
import type { App } from "./route.ts";

const NOT_A_PAGE = /^\/(api|assets|sync)([/?]|$)/;

/** Serves the built client. Any other page's address gets index.html, whose router takes over. */
export async function serveClient(app: App, folder: string): Promise<void> {
  const hashedAssets = path.join(folder, "assets");
  await app.register(async (scope) => {
    makeRoutesPublic(scope);
    await scope.register(staticFiles, {
      root: folder,
      suppressWarning: true,
      cacheControl: false,
      setHeaders(reply, file) {
        const isHashed = file.startsWith(hashedAssets);
        reply.header("cache-control", isHashed ? "max-age=31536000, immutable" : "no-cache");
      },
    });
    scope.setNotFoundHandler((request, reply) => {
      if (!isPage(request)) {
        throw new Problem(404, `there is no route ${request.method} ${request.url.split("?")[0]}`);
      }
      if (!existsSync(path.join(folder, "index.html"))) {
        throw new Problem(503, "the editor has not been built: run npm install");
      }
      return reply.sendFile("index.html");
    });
  });
}

function isPage({ method, url }: FastifyRequest): boolean {
  return (method === "GET" || method === "HEAD") && !NOT_A_PAGE.test(url);
}
