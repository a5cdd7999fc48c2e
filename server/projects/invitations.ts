import { isAtLeast } from "../access/roles.ts";
import { hashSecret } from "../access/secrets.ts";
import type { Queries } from "../database/database.ts";
import type { Invitation, Project } from "../database/generated/client.ts";
import { Problem } from "../http/problem.ts";

export async function findInvitation(
  queries: Queries,
  secret: string,
): Promise<Invitation & { project: Project }> {
  const invitation = await queries.invitation.findUnique({
    where: { secretHash: hashSecret(secret), expiresAt: { gt: new Date() } },
    include: { project: true },
  });
  if (invitation) return invitation;
  throw new Problem(404, "this invitation is wrong, used, cancelled or expired: ask for a new one");
}

/**
 * Makes the user a member and uses the invitation up. For someone who has that role or a higher one
 * already, such as an owner trying their own link, nothing changes.
 */
export async function redeem(
  queries: Queries,
  { id, projectId, role }: Invitation,
  userId: string,
): Promise<void> {
  const where = { projectId_userId: { projectId, userId } };
  const member = await queries.member.findUnique({ where });
  if (member && isAtLeast(member.role, role)) return;
  await queries.invitation.delete({ where: { id } });
  await queries.member.upsert({ where, create: { projectId, userId, role }, update: { role } });
}
