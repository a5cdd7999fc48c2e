import { z } from "zod";

const Verdict = z.enum(["ran", "blocked", "missing", "failed"]);
const place = { file: z.string().optional(), line: z.int().optional() };
const call = {
  node: z.string(),
  method: z.string(),
  verdict: Verdict,
  reason: z.string().optional().describe("What to do about any verdict but ran"),
};
const key = { mixer: z.string(), animation: z.string(), trackId: z.string(), keyId: z.string() };
const sceneTime = z.number().describe("Seconds since the scene started");
const values = z.array(z.unknown());

export const EvaluationSchema = z.object({
  frames: z.array(
    z.object({
      values: values.describe("One for each watch"),
      calls: z.array(z.object({ ...call, args: values })).optional(),
      signals: z.array(z.object({ node: z.string(), signal: z.string(), args: values })).optional(),
    }),
  ),
  log: z.array(z.string()).describe("What scripts printed, then the scene's warnings"),
});

export const RecordingSchema = z.object({
  effects: values.describe("For the editor of the same release to replay; the form may change"),
  calls: z.array(
    z.object({ time: sceneTime, ...call, args: z.array(z.string()), ...key, ...place }),
  ),
  log: z.array(
    z.object({
      time: sceneTime,
      level: z.enum(["print", "warning", "error"]),
      text: z.string(),
      ...place,
    }),
  ),
});

export const PermissionsSchema = z.object({
  methods: z.array(
    z.object({
      node: z
        .string()
        .describe("Empty for the script of a resource, or of a scene that can be spawned"),
      method: z.string().describe("For a setter, the variable's name and ="),
      grant: z.enum(["method flag", "class flag"]),
      ...place,
    }),
  ),
  keys: z.array(z.object({ ...key, time: z.number(), ...call, ...place })),
  errors: z.array(
    z.object({ file: z.string(), line: z.int(), column: z.int(), message: z.string() }),
  ),
});
