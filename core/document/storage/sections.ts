import type * as Y from "yjs";
import type { Clip } from "../../animation/clip.ts";
import { isClipProperty, readClipSettings } from "../../formats/clip-properties/read-clip.ts";
import { writeClipSettings } from "../../formats/clip-properties/write-clip.ts";
import { resourceTypeOf, type Section } from "../../formats/section.ts";
import { dictionary, type Variant } from "../../variant/variant.ts";
import { graphLayoutOf } from "../graph-parts.ts";
import { cached } from "./cache.ts";
import { writeEntities } from "./entities.ts";
import { readGraph, writeGraph } from "./graph-entries.ts";
import { gatherFilters, spreadFilters } from "./item-lists.ts";
import { childMap, type Fields, idOf, listEntities, sectionsOf, textField } from "./layout.ts";
import {
  LIBRARY_DATA,
  libraryData,
  readLibraryEntries,
  writeLibraryEntries,
} from "./library-entries.ts";
import { readMarkers, writeMarkers } from "./markers.ts";
import { readNamedValues, writeNamedValues } from "./named-values.ts";
import { linkNodes, resolveNodeLinks } from "./node-links.ts";
import { readTrack, writeTrack } from "./tracks.ts";
import { ensureMap, put } from "./write.ts";

const WORD = /^[A-Za-z_]\w*$/;

/** A Godot document's content. Whatever has not changed since the last call keeps its identity. */
export function readSections(doc: Y.Doc): readonly Section[] {
  return readAllSections(sectionsOf(doc));
}

/** Makes a document hold exactly `sections`, writing only what differs. Things match by id. */
export function writeSections(doc: Y.Doc, sections: readonly Section[]): void {
  doc.transact(() => {
    writeEntities(sectionsOf(doc), linkNodes(sections), (fields, section) => {
      if (readSection(fields) !== section) writeSection(fields, section, sections[0]);
    });
  });
}

export function writeSection(fields: Fields, section: Section, header: Section | undefined): void {
  const { clip } = section;
  const properties = new Map(section.properties);
  put(fields, "tag", section.tag);
  writeNamedValues(ensureMap(fields, "attributes"), section.attributes);
  if (clip) {
    for (const [name, value] of writeClipSettings({ ...clip, markers: [] }))
      properties.set(name, value);
    writeEntities(ensureMap(fields, "tracks"), clip.tracks, writeTrack);
    writeMarkers(ensureMap(fields, "markers"), clip.markers);
  } else {
    put(fields, "tracks", undefined);
  }
  const type = resourceTypeOf(section, header);
  if (type === "AnimationLibrary") {
    writeLibraryEntries(ensureMap(fields, "animations"), properties.get(LIBRARY_DATA));
    // The empty property keeps the place of the entries among the others.
    if (properties.has(LIBRARY_DATA)) properties.set(LIBRARY_DATA, dictionary({}));
  } else {
    put(fields, "animations", undefined);
  }
  const layout = graphLayoutOf(type);
  put(fields, "graph", layout && type);
  const plain = layout ? writeGraph(fields, layout, properties) : properties;
  writeNamedValues(ensureMap(fields, "properties"), spreadFilters(plain));
}

const readAllSections = cached((collection: Fields): readonly Section[] =>
  resolveNodeLinks(listEntities(collection).flatMap(({ fields }) => readSection(fields) ?? [])),
);

export const readSection = cached((fields: Fields): Section | undefined => {
  const tag = textField(fields, "tag");
  if (tag === undefined || !WORD.test(tag)) return undefined;
  const attributes = new Map(
    [...namedValues(fields, "attributes")].filter(([name]) => WORD.test(name)),
  );
  if (tag === "node" && typeof attributes.get("name") !== "string") attributes.set("name", "Node");
  const section = {
    id: idOf(fields),
    tag,
    attributes,
    properties: gatherFilters(namedValues(fields, "properties")),
  };
  if (childMap(fields, "tracks")) {
    const others = [...section.properties].filter(([name]) => !isClipProperty(name));
    return { ...section, properties: new Map(others), clip: readClip(fields, section.properties) };
  }
  const layout = graphLayoutOf(textField(fields, "graph"));
  if (layout) return { ...section, properties: readGraph(fields, layout, section.properties) };
  const entries = readLibraryEntries(childMap(fields, "animations"));
  if (entries.length === 0) return section;
  return {
    ...section,
    properties: new Map(section.properties).set(LIBRARY_DATA, libraryData(entries)),
  };
});

function readClip(fields: Fields, properties: ReadonlyMap<string, Variant>): Clip {
  const tracks = listEntities(childMap(fields, "tracks"));
  return {
    ...readClipSettings(properties),
    markers: readMarkers(childMap(fields, "markers")).map(({ id: _id, ...marker }) => marker),
    tracks: tracks.flatMap((track) => readTrack(track.fields) ?? []),
  };
}

function namedValues(fields: Fields, name: string): ReadonlyMap<string, Variant> {
  const stored = childMap(fields, name);
  return stored ? readNamedValues(stored) : new Map();
}
