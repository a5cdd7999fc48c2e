import { z } from "zod";
import { InputError } from "../../variant/input-error.ts";

const MAX_STEP_SECONDS = 1e9;

const target = z.string().regex(/:[^:]/, "expected Node:name, as in Player:play");

const stepSchema = z.union(
  [
    z.strictObject({
      advance: z
        .number()
        .min(-MAX_STEP_SECONDS)
        .max(MAX_STEP_SECONDS)
        .describe("Seconds in a frame"),
      times: z.int().min(0).optional().describe("How many frames; 1 by default"),
    }),
    z.strictObject({ sample: z.literal(true) }),
    z.strictObject({ call: target, args: z.array(z.unknown()).optional() }),
    z.strictObject({ set: target, value: z.unknown().refine((value) => value !== undefined) }),
  ],
  {
    error:
      'expected {"advance": seconds, "times": count}, {"sample": true}, ' +
      '{"call": "Node:method", "args": [...]} or {"set": "Node:property", "value": ...}',
  },
);

/** What to play, and what to look at. Further fields, such as recorded frames, are dropped. */
export const caseSchema = z.object({
  scene: z.string().min(1).describe("The path of the scene"),
  watch: z.array(target).describe("Node:property[:component], Node:getter() or Skeleton:bone"),
  steps: z.array(stepSchema),
});

export type EvaluationCase = z.infer<typeof caseSchema>;
export type EvaluationStep = z.infer<typeof stepSchema>;

/** Checks parsed JSON. Throws an `InputError` that names the first field at fault. */
export function parseCase(json: unknown): EvaluationCase {
  const result = caseSchema.safeParse(json);
  if (result.success) return result.data;
  const { path, message } = result.error.issues[0]!;
  throw new InputError(`${z.core.toDotPath(path) || "the case"}: ${message}`);
}
