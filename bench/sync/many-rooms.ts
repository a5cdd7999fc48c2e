import { setTimeout as delay } from "node:timers/promises";
import { animationWithKeys } from "../../tests/support/large-animation.ts";
import { type Editor, edit, joinRoom, percentile } from "./editing.ts";
import type { Inbetween } from "./inbetween.ts";

const ROOMS = 100;
const EDITORS_IN_A_ROOM = 10;
const KEYS_IN_A_ROOM = 10_000;
const PACE = { editsPerSecond: 0.5, seconds: 10 };

/** 1,000 connections. Memory is the heap and buffers that a full collection leaves. */
export async function measureManyRooms(ours: Inbetween): Promise<Record<string, number>> {
  using present = new DisposableStack();
  const file = animationWithKeys(KEYS_IN_A_ROOM);

  async function liveKilobytes(): Promise<number> {
    // Buffers are counted as free only a little after they have been collected.
    await ours.server.usage("after collecting");
    await delay(500);
    return (await ours.server.usage("after collecting")).liveBytes / 1024;
  }
  const empty = await liveKilobytes();
  const ids: string[] = [];
  while (ids.length < ROOMS) ids.push(await ours.upload(".tres", file));
  for (const id of ids) (await joinRoom(ours, id))[Symbol.dispose]();
  const loaded = await liveKilobytes();
  const rooms: Editor[][] = [];
  for (const id of ids) {
    const joining = Array.from({ length: EDITORS_IN_A_ROOM }, () => joinRoom(ours, id));
    rooms.push((await Promise.all(joining)).map((editor) => present.use(editor)));
  }
  const joined = await liveKilobytes();

  const [before, postgresBefore] = [await ours.server.usage("now"), ours.postgresCpuMs()];
  const timings = await Promise.all(rooms.map((editors, seed) => edit(editors, { ...PACE, seed })));
  const [after, postgresAfter] = [await ours.server.usage("now"), ours.postgresCpuMs()];
  const edits = timings.flatMap(({ made }) => made).length;
  const connections = ROOMS * EDITORS_IN_A_ROOM;
  return {
    rooms: ROOMS,
    connections,
    keysPerRoom: KEYS_IN_A_ROOM,
    memoryPerRoomKb: (loaded - empty) / ROOMS,
    memoryPerConnectionKb: (joined - loaded) / connections,
    manyRoomsEditsPerSecond: edits / PACE.seconds,
    manyRoomsDeliveryP95Ms: percentile(
      timings.flatMap(({ deliveryMs }) => deliveryMs),
      0.95,
    ),
    manyRoomsSavedP95Ms: percentile(
      timings.flatMap(({ savedMs }) => savedMs),
      0.95,
    ),
    manyRoomsServerCpuMsPerEdit: (after.cpuMs - before.cpuMs) / edits,
    manyRoomsPostgresCpuMsPerEdit: (postgresAfter - postgresBefore) / edits,
  };
}
