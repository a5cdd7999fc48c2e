import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  ARM,
  animationNames,
  BULB,
  CALLS,
  documentOf,
  exported,
  FRAMES,
  keysOf,
  LIBRARY,
  replicas,
  SWING,
  sync,
  timesOf,
} from "../../tests/support/lamp-document.ts";
import { array, math } from "../variant/variant.ts";
import { NotFoundError } from "./errors.ts";
import { listLibraries } from "./list-libraries.ts";
import { setMarker, updateClip } from "./operations/edit-clip.ts";
import { deleteKeys, insertKeys, updateKeys } from "./operations/edit-keys.ts";
import { createAnimation, deleteAnimation, renameAnimation } from "./operations/edit-library.ts";
import { addTrack, deleteTrack, moveTrack } from "./operations/edit-tracks.ts";
import { findClip, findSection } from "./operations/find.ts";
import { readDocument } from "./read-document.ts";
import { putNamedValue } from "./storage/named-values.ts";
import { UndoHistory } from "./undo-history.ts";

const point = (x) => math("Vector2", [x, 0]);

function concurrently(editA, editB) {
  const [a, b] = replicas();
  editA(a);
  editB(b);
  sync(a, b);
  expect(exported(a)).toBe(exported(b));
  return a;
}

describe("concurrent edits", () => {
  it("M1: keeps edits to different keys of one imported track", () => {
    const doc = concurrently(
      (a) => updateKeys(a, [{ ...ARM, keyId: "k0", time: 0.1 }]),
      (b) => {
        updateKeys(b, [{ ...ARM, keyId: "k2", time: 1.5 }]);
        insertKeys(b, [{ ...ARM, time: 2, value: point(9) }]);
      },
    );
    expect(timesOf(doc, ARM)).toEqual([0.1, 0.5, 1.5, 2]);
  });

  it("M1: keeps tracks, markers and animations that both add", () => {
    const add = (name) => (doc) => {
      addTrack(doc, SWING, { type: "value", path: name });
      setMarker(doc, SWING, { name, time: 1 });
      createAnimation(doc, LIBRARY, name);
    };
    const doc = concurrently(add("a"), add("b"));
    const { clip } = findClip(doc, SWING);
    expect(
      clip.tracks
        .slice(3)
        .map(({ path }) => path)
        .sort(),
    ).toEqual(["a", "b"]);
    expect(clip.markers.map(({ name }) => name).sort()).toEqual(["a", "b"]);
    expect(animationNames(doc)).toEqual(["a", "b", "blink", "swing"]);
  });

  it("M2: keeps a move and a value change made at once", () => {
    const doc = concurrently(
      (a) => updateKeys(a, [{ ...ARM, keyId: "k1", time: 0.75 }]),
      // A form sends the time too, unchanged.
      (b) => updateKeys(b, [{ ...ARM, keyId: "k1", time: 0.5, value: point(3) }]),
    );
    expect(keysOf(doc, ARM)[1]).toMatchObject({ id: "k1", time: 0.75, value: point(3) });
  });

  it("M3: lets a delete win over an edit", () => {
    const doc = concurrently(
      (a) => {
        deleteKeys(a, [{ ...ARM, keyId: "k1" }]);
        deleteTrack(a, BULB);
        deleteAnimation(a, LIBRARY, "blink");
      },
      (b) => {
        updateKeys(
          b,
          [ARM, BULB, FRAMES].map((track) => ({ ...track, keyId: "k1", time: 0.7 })),
        );
        renameAnimation(b, LIBRARY, "blink", "wink");
      },
    );
    expect(timesOf(doc, ARM)).toEqual([0, 1.1]);
    expect(() => keysOf(doc, BULB)).toThrow(NotFoundError);
    expect(animationNames(doc)).toEqual(["swing"]);
  });

  it("M3: shows one of two keys at one time, and the other once that moves on", () => {
    const insert = (x) => (doc) => insertKeys(doc, [{ ...ARM, time: 0.75, value: point(x) }]);
    const doc = concurrently(insert(1), insert(2));
    expect(timesOf(doc, ARM)).toEqual([0, 0.5, 0.75, 1.1]);
    updateKeys(doc, [{ ...ARM, keyId: keysOf(doc, ARM)[2].id, time: 0.8 }]);
    expect(timesOf(doc, ARM)).toEqual([0, 0.5, 0.75, 0.8, 1.1]);
  });

  it("M3: keeps both of two animations with one name", () => {
    const create = (length) => (doc) => createAnimation(doc, LIBRARY, "jump", { length });
    const doc = documentOf(exported(concurrently(create(3), create(4))));
    const jumps = listLibraries(doc)[0].animations.filter(({ name }) => name.startsWith("jump"));
    expect(jumps.map(({ name }) => name)).toEqual(["jump", "jump_2"]);
    expect(jumps.map(({ clip }) => clip.length).sort()).toEqual([3, 4]);
  });

  it("keeps children under a renamed node, and breaks a ring of parents", () => {
    const set = (id, name, value) => (doc) =>
      putNamedValue(findSection(doc, id).fields.get("attributes"), name, value);
    const renamed = concurrently(set("s6", "name", "Neck"), set("s8", "parent", array(["s7", ""])));
    expect(exported(renamed)).toContain('type="AnimationPlayer" parent="Neck/Bulb"');
    const ring = concurrently(
      set("s6", "parent", array(["s8", ""])),
      set("s8", "parent", array(["s6", ""])),
    );
    expect(readDocument(ring).sections.filter(({ tag }) => tag === "node")).toHaveLength(4);
  });

  it("rebuilds only the track that changed", () => {
    const [a, b] = replicas();
    const before = findClip(b, SWING).clip.tracks;
    const nodes = readDocument(b).sections.slice(5);
    updateKeys(a, [{ ...CALLS, keyId: "k0", time: 1 }]);
    sync(a, b);
    expect(findClip(b, SWING).clip.tracks.map((track, i) => track === before[i])).toEqual([
      true,
      false,
      true,
    ]);
    expect(readDocument(b).sections.filter((section) => nodes.includes(section))).toEqual(nodes);
  });

  it("converges, on a file that reads back the same, after random edits, undos and syncs", () => {
    const pick = (doc, n) => ({
      ...ARM,
      keyId: keysOf(doc, ARM).at(n % keysOf(doc, ARM).length)?.id,
    });
    const actions = [
      ({ doc }, n) => insertKeys(doc, [{ ...ARM, time: n / 4, value: point(n) }]),
      ({ doc }, n) => updateKeys(doc, [{ ...pick(doc, n), time: n / 4 }]),
      ({ doc }, n) => updateKeys(doc, [{ ...pick(doc, n), value: point(n) }]),
      ({ doc }, n) => deleteKeys(doc, [pick(doc, n)]),
      ({ doc }, n) => addTrack(doc, SWING, { type: "bezier", path: `Arm:x${n}` }),
      ({ doc }, n) => moveTrack(doc, BULB, n),
      ({ doc }, n) => updateClip(doc, SWING, { length: n + 1 }),
      ({ doc }, n) => setMarker(doc, SWING, { name: `m${n % 2}`, time: n }),
      ({ doc }, n) => createAnimation(doc, LIBRARY, `new${n % 2}`),
      ({ doc }, n) => deleteAnimation(doc, LIBRARY, `new${n % 2}`),
      ({ history }) => history.undo(),
      ({ history }) => history.redo(),
      ({ doc }, n, docs) => sync(doc, docs[n % 3]),
    ];
    const step = fc.tuple(fc.nat(2), fc.nat(actions.length - 1), fc.nat(7));
    const check = (steps) => {
      const docs = replicas(3);
      const people = docs.map((doc) => ({ doc, history: new UndoHistory(doc) }));
      for (const [person, action, n] of steps) {
        try {
          actions[action](people[person], n, docs);
        } catch (error) {
          expect(["NotFoundError", "NameTakenError"]).toContain(error.name);
        }
      }
      sync(...docs);
      const text = exported(docs[0]);
      expect(docs.map((doc) => exported(doc))).toEqual([text, text, text]);
      const reread = documentOf(text);
      const shape = (doc) =>
        listLibraries(doc)[0].animations.map(({ name, clip }) => [
          name,
          clip.length,
          clip.markers,
          clip.tracks.map(({ path, keys }) => [path, keys.times]),
        ]);
      expect(shape(reread)).toEqual(shape(docs[0]));
    };
    fc.assert(fc.property(fc.array(step, { minLength: 20, maxLength: 50 }), check), {
      seed: 4,
      numRuns: 60,
    });
  });
});
