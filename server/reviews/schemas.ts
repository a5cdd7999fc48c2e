import { z } from "zod";
import { Person } from "../accounts/people.ts";
import { ReviewStatus } from "../database/generated/client.ts";
import { Timestamp } from "../http/schemas.ts";

const MAX_POINTS = 20_000;

export const CommentText = z
  .string()
  .trim()
  .min(1)
  .max(10_000)
  .refine((text) => text.isWellFormed() && !text.includes("\0"), "must be plain Unicode text");

const Stroke = z.object({
  color: z.string().regex(/^#[0-9a-f]{6}$/i, "must be a colour such as #ff8800"),
  points: z
    .array(z.array(z.number()).length(2))
    .min(1)
    .describe("x and y from the frame's centre, in frame heights; y points down"),
});

export const Drawing = z
  .object({
    strokes: z
      .array(Stroke)
      .refine(
        (strokes) => strokes.reduce((sum, { points }) => sum + points.length, 0) <= MAX_POINTS,
        `must have at most ${MAX_POINTS} points`,
      ),
    view: z
      .record(z.string().regex(/^\w{1,32}$/), z.union([z.number(), z.array(z.number()).max(16)]))
      .refine((view) => Object.keys(view).length <= 16, "must have at most 16 entries")
      .optional()
      .describe("The editor's camera, to which it returns to show the drawing"),
  })
  .meta({ id: "Drawing" });

const Seconds = z.number().min(0);

export const NewThread = z
  .object({
    text: CommentText,
    time: Seconds.optional(),
    endTime: Seconds.optional().describe("With `time`, a range"),
    trackId: z.string().optional(),
    keyId: z.string().optional().describe("With `trackId`. The thread follows the key"),
    drawing: Drawing.optional(),
  })
  .refine(({ time, endTime }) => endTime === undefined || (time !== undefined && time <= endTime), {
    path: ["endTime"],
    message: "needs a `time` that is not after it",
  })
  .refine(
    ({ keyId, trackId, time }) =>
      keyId === undefined || (trackId !== undefined && time === undefined),
    {
      path: ["keyId"],
      message: "needs a `trackId`, and takes the place of `time`",
    },
  );

export const Comment = z
  .object({
    id: z.string(),
    author: Person,
    text: z.string(),
    createdAt: Timestamp,
    editedAt: Timestamp.nullable(),
  })
  .meta({ id: "Comment" });

const clipPlace = {
  documentId: z.string(),
  clipId: z.string(),
  animation: z.string().nullable().describe("Its name now; null if it has been deleted"),
};

export const Thread = z
  .object({
    id: z.string(),
    ...clipPlace,
    trackId: z.string().nullable(),
    trackPath: z.string().nullable(),
    keyId: z.string().nullable(),
    time: z.number().nullable().describe("For a key, where it is now"),
    firstTime: z.number().nullable().describe("The `time` at which it was pinned"),
    endTime: z.number().nullable(),
    isDetached: z.boolean().describe("Whether its key, track or animation has been deleted"),
    drawing: Drawing.nullable(),
    resolvedAt: Timestamp.nullable(),
    resolvedBy: Person.nullable(),
    comments: z.array(Comment),
  })
  .meta({ id: "Thread" });

export const Review = z
  .object({
    ...clipPlace,
    status: z.enum(ReviewStatus),
    reviewer: Person.nullable().describe("Who set it; null when nobody has, or an edit cleared it"),
    updatedAt: Timestamp.nullable(),
  })
  .meta({ id: "Review" });
