// A model's document holds its clips alone, as a small scene. Meshes stay in the model's bytes.
import { asText } from "../../variant/read.ts";
import { mapReferences, referenceFinder, referenceOf } from "../map-references.ts";
import { makeSection, type Section } from "../section.ts";

const CLIP_TYPES = ["Animation", "AnimationLibrary", "AnimationPlayer"];

/** The header, the clips with their library and what their keys use, a bare root, and the player. */
export function clipSectionsOf(model: readonly Section[]): Section[] {
  const find = referenceFinder(model);
  const kept = new Set(model.filter(isClipSection));
  for (const section of kept) {
    mapReferences(section, (reference) => {
      kept.add(find(reference) ?? section);
      return reference;
    });
  }
  const root = model.find(({ tag }) => tag === "node");
  return model.flatMap((section, index) => {
    if (section === root)
      return makeSection(
        root.id,
        "node",
        { name: root.attributes.get("name"), type: "Node3D" },
        {},
      );
    return index === 0 || kept.has(section) ? section : [];
  });
}

/** A model's scene with the sections of its document in place of its own clips. */
export function withClips(model: readonly Section[], clips: readonly Section[]): Section[] {
  const replaced = new Set(
    clipSectionsOf(model).filter((section) => referenceOf(section) ?? isClipSection(section)),
  );
  const [header, ...others] = model.filter((section) => !replaced.has(section));
  return [
    header!,
    ...others.filter(referenceOf),
    ...clips.filter(referenceOf),
    ...others.filter((section) => !referenceOf(section)),
    ...clips.filter((section) => section.tag === "node" && isClipSection(section)),
  ];
}

function isClipSection({ attributes }: Section): boolean {
  return CLIP_TYPES.includes(asText(attributes.get("type")) ?? "");
}
