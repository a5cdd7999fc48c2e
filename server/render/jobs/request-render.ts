import { isUniqueViolation } from "../../database/database.ts";
import type { Draft, Prisma, Render } from "../../database/generated/client.ts";
import { hashBytes } from "../../files/blobs.ts";
import { Problem } from "../../http/problem.ts";
import { VERSION } from "../../package-root.ts";
import type { Services } from "../../services.ts";
import { checkOptions, type RenderOptions } from "../options.ts";
import type { RenderProcess } from "../process/render-process.ts";
import { expiryFromNow, PENDING } from "./lifecycle.ts";
import { enqueue } from "./queue.ts";
import { Snapshot, StaleSnapshot } from "./snapshot.ts";

export interface RenderDesk extends Services {
  /** Never draws, so a request does not wait for a render to end. */
  readonly inspector: RenderProcess;
}

export interface RenderRequest {
  readonly projectId: string;
  readonly requestedBy: string;
  readonly options: RenderOptions;
}

/**
 * Queues a render of the project as it is now. If one of the same content with the same options is
 * queued, running or done, gives that one instead.
 */
export async function requestRender(desk: RenderDesk, request: RenderRequest): Promise<Render> {
  checkOptions(request.options, desk.settings.limits);
  for (;;) {
    try {
      return await findOrQueue(desk, request);
    } catch (error) {
      // The same request came twice at once and the other has won, or the files have moved on.
      if (!isUniqueViolation(error) && !(error instanceof StaleSnapshot)) throw error;
    }
  }
}

async function findOrQueue(desk: RenderDesk, request: RenderRequest): Promise<Render> {
  const { database, settings, queue, inspector } = desk;
  const { projectId, options } = request;
  const snapshot = new Snapshot(desk, projectId, await findDraft(desk, request));
  const { reel, assets, documentHashes } = await inspector.run(
    "inspect",
    { options, project: snapshot },
    (inspection) => inspection,
  );
  await snapshot.include(assets);
  const contents = snapshot.inputs.map(({ path, hash }) => [path, hash, documentHashes.get(path)]);
  const cacheKey = hashBytes(Buffer.from(JSON.stringify([VERSION, options, contents])));
  const expiresAt = expiryFromNow(settings);
  const [cached] = await database.render.updateManyAndReturn({
    where: { projectId, cacheKey },
    data: { expiresAt },
  });
  if (cached) return cached;

  await checkBacklog(desk, projectId);
  return database.$transaction(async (queries) => {
    const render = await queries.render.create({
      data: {
        ...request,
        options: options as Prisma.InputJsonObject,
        reel: { ...reel },
        movedFiles: snapshot.movedFiles,
        isThumbnail: options.thumbnail,
        cacheKey,
        expiresAt,
      },
    });
    await snapshot.store(queries, render.id);
    await enqueue(queue, queries, render);
    return render;
  });
}

async function findDraft(
  { database }: Services,
  { projectId, options }: RenderRequest,
): Promise<Draft | undefined> {
  if (options.draftId === undefined) return undefined;
  const draft = await database.draft.findFirst({ where: { id: options.draftId, projectId } });
  if (!draft) throw new Problem(404, `the project has no draft ${options.draftId}`);
  return draft;
}

async function checkBacklog({ database, settings }: Services, projectId: string): Promise<void> {
  const { pendingRenders } = settings.limits;
  if ((await database.render.count({ where: { projectId, status: PENDING } })) < pendingRenders)
    return;
  throw new Problem(
    429,
    `the project is at its limit of ${pendingRenders} pending renders ` +
      "(INBETWEEN_MAX_PENDING_RENDERS): wait for one, or cancel it",
  );
}
