import type * as Y from "yjs";
import { type Clip, EMPTY_CLIP } from "../../animation/clip.ts";
import { referenceFinder } from "../../formats/map-references.ts";
import { InputError } from "../../variant/input-error.ts";
import { NameTakenError, NotFoundError } from "../errors.ts";
import { listLibraries } from "../list-libraries.ts";
import { referencesIn, referenceTo } from "../resource-uses.ts";
import { childMap, type Fields, listEntities, newId } from "../storage/layout.ts";
import { type LibraryEntry, readLibraryEntries } from "../storage/library-entries.ts";
import { storeValue } from "../storage/literals.ts";
import { orderAt } from "../storage/order.ts";
import { readSections } from "../storage/sections.ts";
import { ensureMap, markDeleted, put } from "../storage/write.ts";
import { checkAnimationName } from "./check.ts";
import { checkClipChanges } from "./edit-clip.ts";
import { addResource, setProperty } from "./edit-sections.ts";
import { findSection } from "./find.ts";

/** Adds an animation to a library, and returns its clip id. To duplicate one, pass its clip. */
export function createAnimation(
  doc: Y.Doc,
  libraryId: string,
  name: string,
  content: Partial<Clip> = {},
): string {
  const stored = findEntries(doc, libraryId);
  checkNewName(stored, name);
  checkClipChanges(content);
  const {
    length = EMPTY_CLIP.length,
    loopMode = EMPTY_CLIP.loopMode,
    step = EMPTY_CLIP.step,
  } = content;
  const clip = { ...EMPTY_CLIP, ...content, length, loopMode, step };
  const properties = new Map([["resource_name", name]]);
  return doc.transact(() => {
    const { id, reference } = addResource(doc, {
      type: "Animation",
      properties,
      clip,
      usedBy: libraryId,
    });
    const siblings = listEntities(stored);
    const fields = ensureMap(stored, newId());
    put(fields, "order", orderAt(siblings, siblings.length));
    put(fields, "name", name);
    put(fields, "animation", storeValue(reference));
    return id;
  });
}

export function renameAnimation(
  doc: Y.Doc,
  libraryId: string,
  name: string,
  newName: string,
): void {
  const library = listLibraries(doc).find(({ id }) => id === libraryId);
  const animation = library?.animations.find((other) => other.name === name) ?? noAnimation(name);
  if (newName === name) return;
  if (animation.clipId === libraryId) {
    checkAnimationName(newName);
    setProperty(doc, libraryId, "resource_name", newName);
    return;
  }
  const stored = findEntries(doc, libraryId);
  checkNewName(stored, newName);
  const entry = findEntry(stored, name);
  const section = referenceFinder(readSections(doc))(entry.animation);
  doc.transact(() => {
    put(ensureMap(stored, entry.id), "name", newName);
    if (section?.properties.get("resource_name") === name) {
      setProperty(doc, section.id, "resource_name", newName);
    }
  });
}

/** Removes an animation from a library, and from the file unless something else uses it. */
export function deleteAnimation(doc: Y.Doc, libraryId: string, name: string): void {
  const stored = findEntries(doc, libraryId);
  const { id, animation } = findEntry(stored, name);
  doc.transact(() => {
    markDeleted(ensureMap(stored, id));
    const sections = readSections(doc);
    const section = referenceFinder(sections)(animation);
    if (section?.clip && !sections.some((other) => referencesIn(other).has(referenceTo(section)))) {
      markDeleted(findSection(doc, section.id).fields);
    }
  });
}

function findEntries(doc: Y.Doc, libraryId: string): Fields {
  const { fields, section } = findSection(doc, libraryId);
  if (section.clip) throw new InputError("this file is a single animation, so it holds no other");
  const stored = childMap(fields, "animations");
  if (!stored) throw new NotFoundError(`there is no library with the id "${libraryId}"`);
  return stored;
}

function findEntry(stored: Fields, name: string): LibraryEntry {
  return readLibraryEntries(stored).find((entry) => entry.name === name) ?? noAnimation(name);
}

function checkNewName(stored: Fields, name: string): void {
  checkAnimationName(name);
  if (readLibraryEntries(stored).some((entry) => entry.name === name)) {
    throw new NameTakenError(`the library already has an animation named "${name}"`);
  }
}

function noAnimation(name: string): never {
  throw new NotFoundError(`the library has no animation named "${name}"`);
}
