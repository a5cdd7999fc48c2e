import { describe, expect, it } from "vitest";
import {
  ARM,
  animationNames,
  BULB,
  exported,
  keysOf,
  LAMP,
  LIBRARY,
  replicas,
  sync,
  timesOf,
} from "../../tests/support/lamp-document.ts";
import { math } from "../variant/variant.ts";
import { deleteKeys, insertKeys, updateKeys } from "./operations/edit-keys.ts";
import { createAnimation, deleteAnimation } from "./operations/edit-library.ts";
import { setProperty } from "./operations/edit-sections.ts";
import { addTrack, deleteTrack } from "./operations/edit-tracks.ts";
import { findSection } from "./operations/find.ts";
import { UndoHistory } from "./undo-history.ts";

const move = (doc, keyId, time) => updateKeys(doc, [{ ...ARM, keyId, time }]);
const value = math("Vector2", [5, 5]);

function twoPeople() {
  const [theirs, mine] = replicas();
  return { mine, theirs, history: new UndoHistory(mine) };
}

describe("UndoHistory", () => {
  it("undoes and redoes every kind of edit, step by step", () => {
    const { mine, history } = twoPeople();
    const edits = [
      () => move(mine, "k1", 0.6),
      () => move(mine, "k1", 1.1),
      () => insertKeys(mine, [{ ...ARM, time: 2, value }]),
      () => deleteKeys(mine, [{ ...ARM, keyId: "k0" }]),
      () => deleteTrack(mine, BULB),
      () => createAnimation(mine, LIBRARY, "idle"),
      () => deleteAnimation(mine, LIBRARY, "blink"),
      () => setProperty(mine, "s6", "hframes", undefined),
    ];
    const states = [LAMP];
    for (const edit of edits) {
      edit();
      states.push(exported(mine));
    }
    for (const state of states.slice(0, -1).reverse()) {
      expect(history.undo()).toBe(true);
      expect(exported(mine)).toBe(state);
    }
    expect(history.canUndo).toBe(false);
    for (const state of states.slice(1)) {
      history.redo();
      expect(exported(mine)).toBe(state);
    }
  });

  it("M4: leaves a colleague's edits alone", () => {
    const { mine, theirs, history } = twoPeople();
    move(mine, "k1", 0.6);
    move(theirs, "k2", 1.5);
    sync(mine, theirs);
    history.undo();
    expect(timesOf(mine, ARM)).toEqual([0, 0.5, 1.5]);
    expect(history.canUndo).toBe(false);
  });

  it("M4: does not revert a value that a colleague has since set", () => {
    const { mine, theirs, history } = twoPeople();
    move(mine, "k1", 0.6);
    sync(mine, theirs);
    move(theirs, "k1", 0.7);
    move(theirs, "k1", 0.6);
    sync(mine, theirs);
    expect(history.undo()).toBe(false);
    expect(timesOf(mine, ARM)).toEqual([0, 0.6, 1.1]);
  });

  it("M4: keeps an entry when the winner of two concurrent writes undoes", () => {
    const { mine, theirs, history } = twoPeople();
    setProperty(theirs, "s6", "hframes", 5n);
    setProperty(mine, "s6", "hframes", 6n);
    sync(mine, theirs);
    const frames = () => findSection(theirs, "s6").section.properties.get("hframes");
    expect(frames()).toBe(6n);
    history.undo();
    sync(mine, theirs);
    expect(frames()).toBe(4n);
  });

  it("M4: does not take away a key or an animation that a colleague has built on", () => {
    const { mine, theirs, history } = twoPeople();
    const [keyId] = insertKeys(mine, [{ ...ARM, time: 2, value }]);
    const clipId = createAnimation(mine, LIBRARY, "idle");
    sync(mine, theirs);
    move(theirs, keyId, 1.9);
    addTrack(theirs, clipId, { type: "value", path: "Arm:scale" });
    sync(mine, theirs);
    expect([history.undo(), history.undo()]).toEqual([false, false]);
    expect(keysOf(mine, ARM).at(-1).id).toBe(keyId);
    expect(animationNames(mine)).toContain("idle");
  });
});
