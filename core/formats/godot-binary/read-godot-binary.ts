import { InputError } from "../../variant/input-error.ts";
import { type GodotFile, interpretSections } from "../interpret-sections.ts";
import { DEFAULT_MAX_UNPACKED_BYTES } from "../project-file.ts";
import type { Section } from "../section.ts";
import { BUNDLE_PROPERTY } from "./bundle-layout.ts";
import { readHeader, readResources } from "./read-resources.ts";
import { unpackScene } from "./unpack-scene.ts";
import type { Container } from "./write-resources.ts";

/** A .res, .anim or .scn file, as the sections of its text form. */
export interface GodotBinary extends GodotFile, Container {
  /** Of a scene: the PackedScene itself, for which the text form has no section. */
  readonly packedScene?: Section;
}

/** Reads a binary Godot file, or throws an `InputError` that says why it cannot. */
export function readGodotBinary(
  file: string,
  bytes: Uint8Array,
  maxBytes = DEFAULT_MAX_UNPACKED_BYTES,
): GodotBinary {
  const header = readHeader(file, bytes, maxBytes);
  const resources = readResources(header);
  const packedScene =
    header.section.attributes.get("type") === "PackedScene" ? resources.pop() : undefined;
  const stored = packedScene
    ? [
        sceneHeader(header.section),
        ...resources,
        ...unpackScene(file, packedScene.properties.get(BUNDLE_PROPERTY)),
      ]
    : [header.section, ...resources];
  const content = interpretSections(
    stored,
    (_section, _property, reason) => new InputError(`${file}: ${reason}`),
  );
  return { ...content, version: header.version, isCompressed: header.isCompressed, packedScene };
}

function sceneHeader(header: Section): Section {
  const attributes = new Map(header.attributes);
  attributes.delete("type");
  return { ...header, tag: "gd_scene", attributes };
}
