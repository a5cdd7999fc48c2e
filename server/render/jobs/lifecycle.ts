import type { Queries } from "../../database/database.ts";
import type { Prisma, RenderStatus } from "../../database/generated/client.ts";
import type { Settings } from "../../settings.ts";
import type { Reel } from "../formats/picture-writer.ts";

/** What the `outcome` column holds. */
export type Outcome = {
  readonly warnings?: readonly string[];
  /** Bytes. */
  readonly size?: number;
  readonly error?: string;
};

export type Ending =
  | { readonly status: "done"; readonly outcome: Outcome; readonly reel: Reel }
  | { readonly status: "failed"; readonly outcome: Outcome }
  | { readonly status: "cancelled" };

export const PENDING: { in: RenderStatus[] } = { in: ["queued", "running"] };

export function expiryFromNow({ renderTtlHours }: Settings): Date {
  return new Date(Date.now() + renderTtlHours * 60 * 60 * 1000);
}

/** Matches the renders that have not expired. */
export function unexpired(): Prisma.RenderWhereInput {
  return {
    OR: [{ expiresAt: { gt: new Date() } }, { shareSecret: { not: null } }, { status: PENDING }],
  };
}

export async function deleteExpired(queries: Queries): Promise<void> {
  await queries.render.deleteMany({ where: { NOT: unexpired() } });
}

/** Ends a pending render; given an `attempt`, only if that is still the last. False if it did not. */
export async function endRender(
  queries: Queries,
  settings: Settings,
  which: { readonly id: string; readonly attempt?: number },
  ending: Ending,
): Promise<boolean> {
  const { count } = await queries.render.updateMany({
    where: { ...which, status: PENDING },
    data: {
      ...ending,
      ...(ending.status === "done"
        ? { progress: 1, reel: { ...ending.reel } }
        : { cacheKey: null }),
      expiresAt: expiryFromNow(settings),
    } as Prisma.RenderUpdateManyMutationInput,
  });
  if (count > 0) await queries.renderInput.deleteMany({ where: { renderId: which.id } });
  return count > 0;
}
