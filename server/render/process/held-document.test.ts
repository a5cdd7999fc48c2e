import { expect, it } from "vitest";
import * as Y from "yjs";
import { holdDocument } from "./held-document.ts";

it("catches up with a longer log in place, and starts afresh for any other", () => {
  const source = new Y.Doc();
  const log = [];
  source.on("update", (update) => log.push(update));
  for (const letter of "abc") source.getText().insert(source.getText().length, letter);

  const first = holdDocument(log.slice(0, 2));
  const later = holdDocument(log, first);
  expect(later.doc).toBe(first.doc);
  expect(later.doc.getText().toString()).toBe("abc");

  const earlier = holdDocument(log.slice(0, 1), later);
  expect(earlier.doc.getText().toString()).toBe("a");
  const compacted = holdDocument([Y.encodeStateAsUpdate(source)], earlier);
  expect(compacted.doc).not.toBe(earlier.doc);
  expect(compacted.doc.getText().toString()).toBe("abc");
});
