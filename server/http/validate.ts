import type { FastifySchemaCompiler } from "fastify";
import { z } from "zod";
import { Problem } from "./problem.ts";

const FAULTS_NAMED = 10;
const SHORT_LENGTH = 2 ** 14;

/**
 * Checks a part of a request against its schema. Describing a fault takes a thousand times the bytes
 * that made it, so a long body is read only as far as its first value of the wrong type.
 */
export const compileValidator: FastifySchemaCompiler<z.ZodType> =
  ({ schema, httpPart }) =>
  (value) => {
    const context = { async: false, abortEarly: true };
    const run = (options: typeof context): z.core.ParsePayload =>
      schema._zod.run({ value, issues: [] }, options) as z.core.ParsePayload;
    const result = run(context);
    if (result.issues.length === 0) return { value: result.value };

    const isShort = JSON.stringify(value ?? null).length < SHORT_LENGTH;
    const { issues } = isShort ? run({ ...context, abortEarly: false }) : result;
    const faults = issues
      .slice(0, FAULTS_NAMED)
      .map((issue) => z.core.util.finalizeIssue(issue, context, z.config()))
      .map(({ path, message }) => `${path.join("/") || httpPart}: ${message}`);
    return { error: new Problem(400, faults.join("; ")) };
  };
