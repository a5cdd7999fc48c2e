import { expect, it, vi } from "vitest";
import { encodeSavedMessage, MESSAGE_SAVED } from "../../core/document/sync-protocol.ts";
import { PATIENTLY } from "../../tests/support/command.ts";
import { createSampleProject } from "../../tests/support/sample-scene.ts";
import { startService } from "../../tests/support/service.ts";
import { openRaw } from "../../tests/support/sockets.ts";
import { lockTable } from "../../tests/support/table-lock.ts";
import { isListening } from "../ports.ts";

it("D1: takes no new work, but answers and saves what it has, before it stops", async () => {
  const { admin, services, stop, url } = await startService({ INBETWEEN_DRAIN_SECONDS: "100" });
  const { documentId, key } = await createSampleProject(admin);
  const { socket, received, closeCode } = await openRaw(admin, `/sync/${documentId}`);
  const hasSyncReply = () => received.some((frame) => frame[0] === 0 && frame[1] === 1);
  await vi.waitUntil(() => received.length > 0, PATIENTLY);
  const stall = await lockTable(services.databaseUrl, "DocumentUpdate", "exclusive");
  const write = admin.send("PATCH", key, { time: 1 });
  await stall.blocked();
  socket.send(encodeSavedMessage(1));
  socket.send(Uint8Array.of(0, 0, 1, 0));
  await vi.waitUntil(hasSyncReply, PATIENTLY);

  const stopped = stop();
  await vi.waitUntil(async () => !(await isListening(Number(new URL(url).port))), PATIENTLY);
  expect(socket.readyState).toBe(socket.OPEN);
  await stall.release();
  expect([(await write).status, await closeCode]).toEqual([200, 4503]);
  expect(received.map((frame) => frame[0])).toContain(MESSAGE_SAVED);
  await stopped;
});
