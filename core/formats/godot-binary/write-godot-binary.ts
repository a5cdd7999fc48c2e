import { rewriteClip } from "../clip-properties/rewrite-clip.ts";
import { sectionIdentity } from "../identity.ts";
import { inDialectOf } from "../interpret-sections.ts";
import { makeSection, type Section } from "../section.ts";
import { BUNDLE_PROPERTY } from "./bundle-layout.ts";
import { GODOT_4_BINARY } from "./layout.ts";
import { packScene } from "./pack-scene.ts";
import type { GodotBinary } from "./read-godot-binary.ts";
import { writeResources } from "./write-resources.ts";

/**
 * Writes a .res, .anim or .scn file. Given the `source` that the sections came from, it keeps that
 * file's version and compression, and every property that we do not know.
 */
export function writeGodotBinary(sections: readonly Section[], source?: GodotBinary): Uint8Array {
  const container = source ?? { version: GODOT_4_BINARY, isCompressed: false };
  const stored = spellClips(source ? inDialectOf(source, sections) : sections, source);
  const [header, ...body] = stored;
  if (header?.tag !== "gd_scene") return writeResources(stored, container);

  const bundle = packScene(body, container.version);
  const main: Section = {
    ...makeSection("main", "resource", {}, {}),
    properties: new Map(source?.packedScene?.properties).set(BUNDLE_PROPERTY, bundle),
  };
  const attributes = new Map(header.attributes).set("type", "PackedScene");
  return writeResources([{ ...header, attributes }, ...body, main], container);
}

function spellClips(sections: readonly Section[], source: GodotBinary | undefined): Section[] {
  const byIdentity = (list: readonly Section[] = []): Map<string, Section> =>
    new Map(list.map((section) => [sectionIdentity(section), section]));
  const [read, stored] = [byIdentity(source?.sections), byIdentity(source?.stored)];
  return sections.map(({ clip, ...section }) => {
    if (!clip) return section;
    const oldClip = read.get(sectionIdentity(section))?.clip;
    const old = oldClip && {
      clip: oldClip,
      properties: stored.get(sectionIdentity(section))!.properties,
    };
    const properties = rewriteClip(clip, section.properties, old);
    return { ...section, properties: new Map(properties.map(({ name, value }) => [name, value])) };
  });
}
