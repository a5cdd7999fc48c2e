import { z } from "zod";
import { needs } from "../access/permission.ts";
import { findPeople } from "../accounts/people.ts";
import { ReviewStatus } from "../database/generated/client.ts";
import { PageQuery, pageOf, takePage } from "../http/paging.ts";
import type { App } from "../http/route.ts";
import { ProjectParams } from "../http/schemas.ts";
import { repeatWhileOpen } from "../jobs/repeat.ts";
import { locateClip, projectOfLibrary, READS_LIBRARY } from "../libraries/open-library.ts";
import { AnimationParams } from "../libraries/schemas.ts";
import type { Services } from "../services.ts";
import { clearStaleApprovals, fingerprintClip } from "./approval.ts";
import { locatePins } from "./locate.ts";
import { Review } from "./schemas.ts";

type ReviewRow = Omit<z.infer<typeof Review>, "animation" | "reviewer"> & {
  readonly reviewerId: string | null;
};

const tags = ["Review"];
const REVIEW_URL = "/libraries/:libraryId/animations/:name/review";
const CHECK_EVERY_MS = 2_000;
const NOT_REVIEWED = { status: "in_progress", reviewerId: null, updatedAt: null } as const;

export function reviewStatusRoutes(app: App, services: Services): void {
  const { database, rooms, events } = services;
  repeatWhileOpen(app, CHECK_EVERY_MS, () => clearStaleApprovals(services));

  app.get(
    "/projects/:projectId/reviews",
    {
      config: { permission: needs("viewer") },
      schema: {
        tags,
        summary: "List the animations that have been given a status",
        params: ProjectParams,
        querystring: PageQuery.extend({
          documentId: z.string().optional(),
          status: z.enum(ReviewStatus).optional(),
        }),
        response: { 200: pageOf(Review) },
      },
    },
    async ({ params: { projectId }, query: { documentId, status, ...page } }) => {
      await clearStaleApprovals(services, projectId);
      const rows = await database.review.findMany({
        where: { documentId, status, document: { projectId } },
      });
      const { items, nextCursor } = takePage(rows, page, (row) => [row.documentId, row.clipId]);
      return { items: await presentReviews(services, items), nextCursor };
    },
  );

  app.get(
    REVIEW_URL,
    {
      config: READS_LIBRARY,
      schema: {
        tags,
        summary: "Get an animation's status",
        params: AnimationParams,
        response: { 200: Review },
      },
    },
    async (request) => {
      const clip = await locateClip(services, request);
      await clearStaleApprovals(services, request.access.projectId);
      const row = await database.review.findUnique({ where: { documentId_clipId: clip } });
      return (await presentReviews(services, [row ?? { ...clip, ...NOT_REVIEWED }]))[0]!;
    },
  );

  app.put(
    REVIEW_URL,
    {
      config: { permission: needs("commenter", projectOfLibrary) },
      schema: {
        tags,
        summary: "Set an animation's status. An edit after approval puts it back in progress",
        params: AnimationParams,
        body: z.object({ status: z.enum(ReviewStatus) }),
        response: { 200: Review },
      },
    },
    async (request) => {
      const clip = await locateClip(services, request);
      const review = {
        ...(await rooms.use(clip.documentId, (room) => fingerprintClip(room, clip.clipId))),
        status: request.body.status,
        reviewerId: request.caller.user.id,
        updatedAt: new Date(),
      };
      const row = await database.review.upsert({
        where: { documentId_clipId: clip },
        create: { ...clip, ...review },
        update: review,
      });
      events.publish(request.access.projectId, { type: "reviews", action: "changed", ...clip });
      return (await presentReviews(services, [row]))[0]!;
    },
  );
}

async function presentReviews(
  { database, rooms }: Services,
  rows: readonly ReviewRow[],
): Promise<z.infer<typeof Review>[]> {
  const locate = await locatePins(rooms, rows);
  const person = await findPeople(
    database,
    rows.map(({ reviewerId }) => reviewerId),
  );
  return rows.map((row) => ({
    ...row,
    animation: locate(row).animation ?? null,
    reviewer: row.reviewerId === null ? null : person(row.reviewerId),
  }));
}
