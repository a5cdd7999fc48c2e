import { resolveExternalPath } from "../../core/formats/references.ts";
import { type FindByUid, followUidsIn } from "../../core/formats/uids.ts";
import type { Database } from "../database/database.ts";
import { missingReferences } from "./missing-references.ts";
import type { UploadPlan } from "./plan-upload.ts";
import { findFile, uidFinder } from "./stored-project.ts";

/** Gives a function that warns of each file which an upload refers to, and the project would lack. */
export function referenceChecker(
  database: Database,
  projectId: string,
  plans: readonly UploadPlan[],
): (plan: UploadPlan) => Promise<string[]> {
  const present = new Set(plans.map(({ path }) => path));
  const arrivingUids = new Map(plans.map(({ uid }) => [uid?.uid, uid?.path]));
  const findStored = uidFinder(database, projectId);
  const findByUid: FindByUid = async (uid, stated) =>
    arrivingUids.get(uid) ?? findStored(uid, stated);

  return async ({ path, document }) => {
    const links = await followUidsIn(document?.links ?? [], path, findByUid);
    for (const target of links.flatMap((link) => resolveExternalPath(path, link) ?? [])) {
      if (!present.has(target) && (await findFile(database, projectId, target)))
        present.add(target);
    }
    return missingReferences(path, links, (target) => present.has(target));
  };
}
