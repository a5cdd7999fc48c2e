import * as Y from "yjs";
import { sectionsOf } from "../storage/layout.ts";
import type { ChangeLine } from "./describe-changes.ts";

/** Learns who touched each section and track, by replaying a document's updates one by one. */
export class Authorship {
  readonly everyone = new Set<string>();
  readonly #doc: Y.Doc;
  readonly #byPlace = new Map<string, Set<string>>();

  /** `doc` holds the state before the first update, and is changed by each. */
  constructor(doc: Y.Doc) {
    this.#doc = doc;
    sectionsOf(doc).observeDeep((events, { origin: authorId }) => {
      if (typeof authorId !== "string") return;
      for (const place of events.flatMap(placesChangedBy)) {
        this.#byPlace.set(place, (this.#byPlace.get(place) ?? new Set<string>()).add(authorId));
      }
    });
  }

  replay(update: Uint8Array, authorId: string | undefined): void {
    if (authorId !== undefined) this.everyone.add(authorId);
    Y.applyUpdate(this.#doc, update, authorId);
  }

  /** Everyone, for a change that was made elsewhere than it shows, such as an animation's name. */
  authorsOf({ sectionId, trackId }: ChangeLine): string[] {
    const closest =
      this.#byPlace.get(placeOf(sectionId, trackId)) ?? this.#byPlace.get(placeOf(sectionId));
    return [...(closest ?? this.everyone)];
  }
}

function placesChangedBy(event: Y.YEvent<Y.AbstractType<unknown>>): string[] {
  if (!(event instanceof Y.YMapEvent)) return [];
  return Array.from(event.keysChanged, (key) => {
    const [sectionId, field, trackId] = [...event.path, key];
    return placeOf(sectionId, field === "tracks" ? trackId : undefined);
  });
}

function placeOf(sectionId: unknown, trackId?: unknown): string {
  return JSON.stringify([sectionId, trackId]);
}
