import { Readable } from "node:stream";
import type { FastifyReply } from "fastify";
import parseRange from "range-parser";
import type { Database } from "../../database/database.ts";
import type { Render } from "../../database/generated/client.ts";
import { Problem } from "../../http/problem.ts";
import { readOutput } from "../jobs/output-chunks.ts";
import { outputOf } from "./render-view.ts";

const UNSATISFIABLE = -1;

/** Answers with a render's file, or with the one range of it that was asked for. */
export function sendOutput(reply: FastifyReply, database: Database, render: Render): FastifyReply {
  const { name, mediaType, size } = outputOf(render);
  const { method, headers } = reply.request;
  const etag = `"${render.id}"`;
  // Caches must ask each time, or a revoked link would go on working.
  reply.headers({ etag, "accept-ranges": "bytes", "cache-control": "private, no-cache" });
  if (headers["if-none-match"]?.includes(etag)) return reply.status(304).send();

  const isCurrent = (headers["if-range"] ?? etag) === etag;
  const ranges = isCurrent && headers.range && parseRange(size, headers.range, { combine: true });
  if (ranges === UNSATISFIABLE) {
    reply.header("content-range", `bytes */${size}`);
    throw new Problem(416, `the range lies outside the file's ${size} bytes`);
  }
  let range = { start: 0, end: size - 1 };
  if (Array.isArray(ranges) && ranges.type === "bytes" && ranges.length === 1) {
    range = ranges[0]!;
    reply.status(206).header("content-range", `bytes ${range.start}-${range.end}/${size}`);
  }
  const chunks = method === "HEAD" ? [] : readOutput(database, render.id, range);
  return reply
    .type(mediaType)
    .header("content-length", range.end + 1 - range.start)
    .header("content-disposition", `inline; filename="${name}"`)
    .send(Readable.from(chunks, { objectMode: false }));
}
