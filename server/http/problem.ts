import { STATUS_CODES } from "node:http";
import type { FastifyError, FastifyReply, FastifyRequest } from "fastify";
import { z } from "zod";
import { NameTakenError, NotFoundError } from "../../core/document/errors.ts";
import { InputError, SourceError } from "../../core/variant/input-error.ts";
import { isMissingRow, isOutage } from "../database/database.ts";
import { formatMegabytes } from "../settings.ts";
import { isStopping } from "./drain.ts";

declare module "fastify" {
  interface FastifyContextConfig {
    /** The setting behind the route's `bodyLimit`, for the refusal to name. */
    bodyLimitSetting?: string;
  }
}

export const PROBLEM_TYPE = "application/problem+json";

/** RFC 9457. */
export const ProblemDocument = z.object({
  type: z.string(),
  title: z.string(),
  status: z.int(),
  detail: z.string(),
  file: z.string().optional(),
  line: z.int().optional(),
  column: z.int().optional(),
});
type Cause = Omit<z.infer<typeof ProblemDocument>, "type" | "title">;

/** A refusal with its own HTTP status. The message is shown to the caller. */
export class Problem extends Error {
  override readonly name: string = "Problem";
  readonly status: number;

  constructor(status: number, detail: string, options?: ErrorOptions) {
    super(detail, options);
    this.status = status;
  }
}

export function answerWithProblem(
  error: FastifyError,
  request: FastifyRequest,
  reply: FastifyReply,
): void {
  const cause = causeOf(error, request);
  // A drain does not wait for a caller who has left, and takes away what their request was using.
  const isAbandoned = request.raw.socket.destroyed && isStopping(request.server);
  if (cause.status >= 500 && !isAbandoned) request.log.error(error, "request failed");
  const isPassing = cause.status === 503 || cause.status === 429;
  if (isPassing && !reply.hasHeader("retry-after")) reply.header("retry-after", 1);
  if (cause.status === 401) reply.header("www-authenticate", "Bearer");
  const problem = { type: "about:blank", title: STATUS_CODES[cause.status], ...cause };
  reply.removeHeader("content-disposition");
  reply.status(cause.status).type(PROBLEM_TYPE).send(JSON.stringify(problem));
}

function causeOf(error: FastifyError, request: FastifyRequest): Cause {
  const { message: detail, statusCode = 500, code } = error;
  if (error instanceof Problem) return { status: error.status, detail };
  if (error instanceof NotFoundError) return { status: 404, detail };
  if (error instanceof NameTakenError) return { status: 409, detail };
  if (error instanceof SourceError) return { status: 422, detail, ...error.location };
  if (error instanceof InputError) return { status: 422, detail };
  if (isMissingRow(error)) return { status: 404, detail: "it has been deleted, or never existed" };
  if (code === "FST_ERR_CTP_BODY_TOO_LARGE") return { status: 413, detail: bodyLimitOf(request) };
  if (statusCode === 415) return { status: 415, detail: "send the body as application/json" };
  if (code === "FST_ERR_BAD_URL") return { status: 400, detail: "the URL is not validly encoded" };
  if (isOutage(error)) return { status: 503, detail: "Postgres does not answer: try again" };
  if (statusCode < 500) return { status: statusCode, detail };
  return { status: 500, detail: `the server failed; its log has more under ${request.id}` };
}

function bodyLimitOf({ routeOptions }: FastifyRequest): string {
  const setting = routeOptions.config.bodyLimitSetting ?? "INBETWEEN_MAX_MESSAGE_MB";
  return `the body is over the limit of ${formatMegabytes(routeOptions.bodyLimit)} (${setting})`;
}
