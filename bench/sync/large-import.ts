import { animationWithKeys } from "../../tests/support/large-animation.ts";
import { edit, joinRoom, percentile } from "./editing.ts";
import type { Inbetween } from "./inbetween.ts";

const KEYS = 1_000_000;
const PACE = { editsPerSecond: 25, seconds: 1 };

/** How long two editors wait for each other while a large file is imported, and then opened. */
export async function measureLargeImport(ours: Inbetween): Promise<Record<string, number>> {
  const file = Buffer.from(animationWithKeys(KEYS));
  const room = await ours.createRoom();
  using first = await joinRoom(ours, room);
  using second = await joinRoom(ours, room);
  let seed = 0;

  async function editDuring<Result>(work: Promise<Result>): Promise<[Result, number[]]> {
    let isDone = false;
    const done = work.finally(() => {
      isDone = true;
    });
    const delays: number[] = [];
    while (!isDone)
      delays.push(...(await edit([first, second], { ...PACE, seed: seed++ })).deliveryMs);
    return [await done, delays];
  }

  const [documentId, whileImporting] = await editDuring(ours.upload(".tres", file));
  const [, whileOpening] = await editDuring(ours.openElsewhere(documentId));
  return {
    importedKeys: KEYS,
    duringImportDeliveryP95Ms: percentile(whileImporting, 0.95),
    duringImportDeliveryMaxMs: percentile(whileImporting, 1),
    duringOpenDeliveryMaxMs: percentile(whileOpening, 1),
  };
}
