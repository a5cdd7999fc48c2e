import type { FastifyRequest } from "fastify";
import { z } from "zod";
import { needs } from "../access/permission.ts";
import { changedSince } from "../http/preconditions.ts";
import { Problem } from "../http/problem.ts";
import type { App } from "../http/route.ts";
import { ProjectParams } from "../http/schemas.ts";
import type { Services } from "../services.ts";
import { formatMegabytes, type Limits } from "../settings.ts";
import { Batch, currentBatch } from "./batch.ts";
import { commitTogether } from "./commit-together.ts";

const Step = z.strictObject({
  method: z.enum(["GET", "POST", "PATCH", "DELETE"]),
  path: z.string().startsWith("/").describe("Under /api/v1, such as `/libraries/{id}/animations`"),
  body: z.unknown().optional(),
  ifMatch: z
    .string()
    .regex(/^[ -~]*$/, "is not an ETag")
    .optional(),
});
const StepAnswer = z.object({ status: z.int(), etag: z.string().optional(), body: z.unknown() });

export function batchRoutes(app: App, services: Services): void {
  const { rooms, settings } = services;
  app.post(
    "/projects/:projectId/batch",
    {
      config: { permission: needs("editor") },
      schema: {
        tags: ["Batches"],
        summary: "Make several changes, all or none",
        description:
          "Each request sees those before it. They may concern libraries, animations, tracks, keys, " +
          "markers, nodes, resources and scripts, in any of the project's files.",
        params: ProjectParams,
        body: z.object({ requests: z.array(Step).min(1) }),
        response: { 200: z.object({ responses: z.array(StepAnswer) }) },
      },
    },
    async (request) => {
      const { requests: steps } = request.body;
      const limit = settings.limits.batchRequests;
      if (steps.length > limit) {
        throw new Problem(
          413,
          `a batch holds at most ${limit} requests (INBETWEEN_MAX_BATCH_REQUESTS)`,
        );
      }
      const batch = new Batch(rooms, request.access.projectId);
      const responses = [];
      let bytesLeft = settings.limits.messageBytes;
      for (const [index, step] of steps.entries()) {
        const { length, ...response } = await currentBatch.run(batch, () =>
          runStep(request, step, index),
        );
        bytesLeft -= length;
        if (bytesLeft < 0) throw answersTooLong(index, settings.limits);
        responses.push(response);
      }
      // An edit that came meanwhile merges like a colleague's, unless the caller set conditions.
      const isConditional = steps.some(({ ifMatch }) => ifMatch !== undefined);
      const changes = batch.changes.map(({ sequence, ...change }) => ({
        ...change,
        onlyIf: isConditional ? { sequence } : undefined,
      }));
      if (!(await commitTogether(services, changes, request.caller.user.id))) throw changedSince();
      return { responses };
    },
  );
}

function answersTooLong(index: number, { messageBytes }: Limits): Problem {
  const limit = `${formatMegabytes(messageBytes)} (INBETWEEN_MAX_MESSAGE_MB)`;
  return new Problem(413, `requests/${index}: the answers so far are over ${limit}: send fewer`);
}

/** Goes through the whole app, so that a step is checked and answered as it would be alone. */
async function runStep(
  { server, headers: { authorization, cookie }, ip }: FastifyRequest,
  { method, path, body, ifMatch }: z.infer<typeof Step>,
  index: number,
): Promise<z.infer<typeof StepAnswer> & { length: number }> {
  const headers = {
    authorization,
    cookie,
    "if-match": ifMatch,
    "content-type": "application/json",
  };
  const answer = await server.inject({
    method,
    url: `/api/v1${path.replace(/^\/api\/v1(?=\/)/, "")}`,
    headers: Object.fromEntries(Object.entries(headers).filter(([, value]) => value)),
    payload: JSON.stringify(body),
    remoteAddress: ip,
  });
  const { statusCode: status } = answer;
  const json = answer.body === "" ? null : answer.json();
  if (status < 400)
    return { status, etag: answer.headers.etag, body: json, length: answer.rawPayload.length };
  throw new Problem(status, `requests/${index} (${method} ${path}): ${json.detail}`);
}
