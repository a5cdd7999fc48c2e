// Edits passing between people, on loopback. Each server is a process of its own, and the editors
// all live in this one. We authorise each socket and commit each edit; the peers do neither.
import type { Benchmark } from "./main.ts";
import { compareBusyRooms } from "./sync/busy-room.ts";
import { startHocuspocus, startYWebsocket } from "./sync/contenders.ts";
import { startInbetween } from "./sync/inbetween.ts";
import { measureLargeImport } from "./sync/large-import.ts";
import { measureManyRooms } from "./sync/many-rooms.ts";

export const run: Benchmark = async () => {
  // Each provider listens for this process's exit.
  process.setMaxListeners(0);
  await using cleanup = new AsyncDisposableStack();
  const ours = await startInbetween(cleanup);
  const yWebsocket = await startYWebsocket();
  cleanup.use(yWebsocket.server);
  const hocuspocus = await startHocuspocus();
  cleanup.use(hocuspocus.server);
  const figures = {
    ...(await compareBusyRooms(ours, { yWebsocket, hocuspocus })),
    ...(await measureManyRooms(ours)),
    ...(await measureLargeImport(ours)),
  };
  return Object.fromEntries(
    Object.entries(figures).map(([name, figure]) => [name, Number(figure.toFixed(3))]),
  );
};
