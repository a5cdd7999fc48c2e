import { describe, expect, it } from "vitest";
import {
  ARM,
  BULB,
  CALLS,
  documentOf,
  exported,
  FRAMES,
  keysOf,
  LAMP,
  timesOf,
} from "../../../tests/support/lamp-document.ts";
import { packKeys } from "../../animation/keys.ts";
import { field } from "../../variant/read.ts";
import { array, math } from "../../variant/variant.ts";
import { keyValueFromJson } from "../key-value-from-json.ts";
import { updateKeys } from "./edit-keys.ts";
import { findTrack } from "./find.ts";

describe("updateKeys", () => {
  it("replaces the key that another lands on", () => {
    const doc = documentOf();
    updateKeys(doc, [{ ...ARM, keyId: "k0", time: 0.5 }]);
    updateKeys(doc, [{ ...ARM, keyId: "k0", time: 0.2 }]);
    expect(keysOf(doc, ARM).map(({ id }) => id)).toEqual(["k0", "k2"]);
  });

  it("lets keys that move together take one another's places", () => {
    const doc = documentOf();
    updateKeys(doc, [
      { ...ARM, keyId: "k0", time: 0.5 },
      { ...ARM, keyId: "k1", time: 1 },
    ]);
    expect(timesOf(doc, ARM)).toEqual([0.5, 1, 1.1]);
  });

  it.each([
    [{ ...ARM, keyId: "k9", time: 1 }, 'Arm:position has no key with the id "k9"'],
    [{ ...ARM, keyId: "k1", time: 1e39 }, "a key's time must be a finite number"],
    [{ ...BULB, keyId: "k1", value: "up" }, "needs a value like Vector3(0, 0, 0)"],
    [
      { ...ARM, keyId: "k1", value: { type: "SubResource", id: "x" } },
      'no SubResource with the id "x"',
    ],
  ])("refuses all of a request with one bad part %#", (update, message) => {
    const doc = documentOf();
    expect(() => updateKeys(doc, [{ ...CALLS, keyId: "k0", time: 1 }, update])).toThrow(message);
    expect(exported(doc)).toBe(LAMP);
  });
});

describe("keyValueFromJson", () => {
  const read = (address, json, id) =>
    keyValueFromJson(findTrack(documentOf(), address).track, json, id);

  it("takes the type of the track's keys", () => {
    expect(read(ARM, [1, 2])).toEqual(math("Vector2", [1, 2]));
    expect(read(FRAMES, 3, "k0")).toBe(3n);
    expect(field(read(CALLS, { method: "a", args: [1, 2] }, "k0"), "args")).toEqual(array([1n, 2]));
    expect(() => read(ARM, [1])).toThrow("expected a Vector2, as a list of 2 numbers, but got [1]");
  });

  it("goes by the path for an empty track", () => {
    const empty = (path) => ({ type: "value", path, keys: packKeys("value", []) });
    expect(keyValueFromJson(empty("A:rotation"), 0)).toBe(0);
    expect(keyValueFromJson(empty("A:frame"), 0)).toBe(0n);
    expect(keyValueFromJson(empty("A:modulate"), [1, 0, 0, 1])).toEqual(
      math("Color", [1, 0, 0, 1]),
    );
  });
});
