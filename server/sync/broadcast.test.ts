import { setImmediate as nextTurn } from "node:timers/promises";
import * as prng from "lib0/prng";
import { expect, it } from "vitest";
import * as Y from "yjs";
import { Broadcast } from "./broadcast.ts";
import { parseMessage } from "./messages.ts";

it.each([1, 2, 3])("gives every peer every update, in fewer messages (seed %i)", async (seed) => {
  const random = prng.create(seed);
  let messages = 0;
  const peers = Array.from({ length: 13 }, () => {
    const doc = new Y.Doc();
    function send(message) {
      messages++;
      Y.applyUpdate(doc, parseMessage(message, 1e6).update);
      expect(doc.store.pendingStructs, "an update came before one that it needs").toBeNull();
    }
    return { doc, wire: { send } };
  });
  const broadcast = new Broadcast(new Set(peers));
  const EDITS = 200;
  for (let edit = 0; edit < EDITS; edit++) {
    const author = prng.oneOf(random, peers);
    author.doc.once("update", (update) => queueMicrotask(() => broadcast.add(update, author)));
    author.doc.getArray("edits").push([edit % 90 === 0 ? new Uint8Array(20_000) : edit]);
    await (prng.bool(random) ? nextTurn() : undefined);
  }
  for (const _ of peers) await nextTurn();
  expect(peers.map(({ doc }) => doc.getArray("edits").length)).toEqual(peers.map(() => EDITS));
  expect(messages).toBeLessThan((EDITS * peers.length) / 2);
});
