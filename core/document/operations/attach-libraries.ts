// The libraries of a file. What is inside one is in edit-library.ts.
import type * as Y from "yjs";
import { referenceFinder } from "../../formats/map-references.ts";
import { nodePathOf, type Section } from "../../formats/section.ts";
import { InputError } from "../../variant/input-error.ts";
import { asEntries, asText } from "../../variant/read.ts";
import { stringName, type Variant } from "../../variant/variant.ts";
import { NameTakenError, NotFoundError } from "../errors.ts";
import { LIBRARY_PREFIX, type Library, listLibraries } from "../list-libraries.ts";
import { readSections } from "../storage/sections.ts";
import { checkAnimationName } from "./check.ts";
import { deleteAnimation } from "./edit-library.ts";
import { deleteResource, findUser, setProperties } from "./edit-resources.ts";
import { addResource, setProperty } from "./edit-sections.ts";

/** Embeds an empty library, lists it in the player or tree at `mixerPath`, and returns its id. */
export function createLibrary(doc: Y.Doc, mixerPath: string, name: string): string {
  const mixer = findMixer(doc, mixerPath);
  checkNewName(mixer, name);
  return doc.transact(() => {
    const { id, reference } = addResource(doc, { type: "AnimationLibrary", usedBy: mixer.id });
    writeListing(doc, mixer, listingOf(mixer).set(name, reference));
    return id;
  });
}

/** Changes the name under which the file's players list a library, or else the library's own. */
export function renameLibrary(doc: Y.Doc, libraryId: string, name: string): void {
  const renamed = findLibrary(doc, libraryId).mixers.filter((one) => one.libraryName !== name);
  for (const { path } of renamed) checkNewName(findMixer(doc, path), name);
  if (findLibrary(doc, libraryId).mixers.length === 0) {
    checkAnimationName(name);
    setProperty(doc, libraryId, "resource_name", name);
  }
  doc.transact(() => {
    for (const { path, libraryName } of renamed) {
      const mixer = findMixer(doc, path);
      const listing = [...listingOf(mixer)].map(
        ([old, library]) => [old === libraryName ? name : old, library] as const,
      );
      writeListing(doc, mixer, new Map(listing));
    }
  });
}

/** Empties an embedded library and unlists it. It and its animations go unless used elsewhere. */
export function deleteLibrary(doc: Y.Doc, libraryId: string): void {
  const { mixers, animations } = findLibrary(doc, libraryId);
  const find = referenceFinder(readSections(doc));
  doc.transact(() => {
    for (const { path } of mixers) {
      const mixer = findMixer(doc, path);
      const others = [...listingOf(mixer)].filter(([, listed]) => find(listed)?.id !== libraryId);
      writeListing(doc, mixer, new Map(others));
    }
    for (const { name } of animations) deleteAnimation(doc, libraryId, name);
    if (!findUser(doc, libraryId)) deleteResource(doc, libraryId);
  });
}

export function findLibrary(doc: Y.Doc, libraryId: string): Library {
  const library = listLibraries(doc).find(({ id }) => id === libraryId);
  if (!library) throw new NotFoundError(`the file has no library with the id "${libraryId}"`);
  return library;
}

function findMixer(doc: Y.Doc, path: string): Section {
  const node = readSections(doc).find((one) => one.tag === "node" && nodePathOf(one) === path);
  const type = asText(node?.attributes.get("type"));
  // A node of an instanced scene does not say here what it is.
  if (
    node &&
    (type === undefined || /^Animation(?:Player|Tree)$/.test(type) || listingOf(node).size > 0)
  )
    return node;
  throw new InputError(`the file has no AnimationPlayer or AnimationTree at "${path}"`);
}

function listingOf({ properties }: Section): Map<string, Variant> {
  const inDictionary = asEntries(properties.get("libraries")) ?? [];
  const ownProperties = [...properties].filter(([name]) => name.startsWith(LIBRARY_PREFIX));
  return new Map([
    ...inDictionary.map(([name, library]) => [asText(name) ?? "", library] as const),
    ...ownProperties.map(
      ([name, library]) => [name.slice(LIBRARY_PREFIX.length), library] as const,
    ),
  ]);
}

/** In the form that the node has now. Every version of Godot 4 reads the dictionary. */
function writeListing(doc: Y.Doc, mixer: Section, listing: ReadonlyMap<string, Variant>): void {
  const old = [...mixer.properties.keys()].filter((name) => name.startsWith(LIBRARY_PREFIX));
  const changes = new Map<string, Variant | undefined>(old.map((name) => [name, undefined]));
  if (old.length > 0 || listing.size === 0) {
    changes.set("libraries", undefined);
    for (const [name, library] of listing) changes.set(LIBRARY_PREFIX + name, library);
  } else {
    const entries = [...listing].map(([name, library]) => [stringName(name), library] as const);
    changes.set("libraries", { type: "Dictionary", entries });
  }
  setProperties(doc, mixer.id, changes);
}

function checkNewName(mixer: Section, name: string): void {
  // A player's global library has no name.
  if (name !== "") checkAnimationName(name);
  if (listingOf(mixer).has(name)) {
    throw new NameTakenError(`${nodePathOf(mixer)} already has a library named "${name}"`);
  }
}
