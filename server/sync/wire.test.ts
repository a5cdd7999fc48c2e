import { Writable } from "node:stream";
import { expect, it } from "vitest";
import { Wire } from "./wire.ts";

it("counts what it costs to keep tiny messages for a client that does not read", () => {
  const socket = {
    OPEN: 1,
    readyState: 1,
    terminate: () => Object.assign(socket, { readyState: 3 }),
  };
  const wire = new Wire(socket, new Writable({ write() {} }), 2 ** 20);
  let sent = 0;
  for (; wire.isOpen; sent++) wire.send(Uint8Array.of(1, 1));
  // Their bytes alone would let a quarter of a million wait.
  expect(sent).toSatisfy((count) => count > 1000 && count < 10_000);
});
