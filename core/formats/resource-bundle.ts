import { InputError } from "../variant/input-error.ts";
import { asText } from "../variant/read.ts";
import type { Variant } from "../variant/variant.ts";
import { NameScope } from "./gltf/names.ts";
import { upgradeClassName } from "./godot-3/renames.ts";
import { MAX_NESTING } from "./godot-text/read-value.ts";
import { mapReferences, referenceFinder, referenceOf } from "./map-references.ts";
import { resolveExternalPath } from "./references.ts";
import { makeSection, resourceIdOf, type Section } from "./section.ts";

/** A file's sections, and its project path, against which its relative references are resolved. */
export interface SourceFile {
  readonly path: string;
  readonly sections: readonly Section[];
}

/** Gathers resources from several files for one new file, together with all that they use. */
export class ResourceBundle {
  /** Each comes before its first use. */
  readonly sections: Section[] = [];
  readonly #ids = new NameScope("_");
  /** Null while a resource is being added: one that uses itself cannot be saved. */
  readonly #references = new Map<Section | string, Variant>();
  readonly #finders = new Map<SourceFile["sections"], ReturnType<typeof referenceFinder>>();
  #depth = 0;

  /** Gives the value by which the new file names the resource. `type` is for a file's main resource. */
  add(file: SourceFile, section: Section, type = asText(section.attributes.get("type"))): Variant {
    const path = section.tag === "ext_resource" ? pathOf(file, section) : undefined;
    const known = this.#references.get(path ?? section);
    if (known !== undefined) return known;
    this.#references.set(path ?? section, null);
    const { properties, clip } = this.withUses(file, section);
    const id = this.#ids.claim(resourceIdOf(section)?.replace(/\W/g, "_") || `${type}_1`);
    const attributes = {
      type: upgradeClassName(type ?? "Resource"),
      uid: section.attributes.get("uid"),
      path,
      id,
    };
    const added = {
      ...makeSection(
        `r${this.sections.length}`,
        path === undefined ? "sub_resource" : "ext_resource",
        attributes,
        {},
      ),
      properties,
      clip,
    };
    this.sections.push(added);
    this.#references.set(path ?? section, referenceOf(added)!);
    return referenceOf(added)!;
  }

  /** Adds what a section uses, and gives the section as the new file would have it. */
  withUses(file: SourceFile, section: Section): Section {
    const find = this.#finders.get(file.sections) ?? referenceFinder(file.sections);
    this.#finders.set(file.sections, find);
    if (++this.#depth > MAX_NESTING)
      throw new InputError(`${file.path}: resources are nested more than ${MAX_NESTING} deep`);
    const mapped = mapReferences(section, (reference) => {
      const used = find(reference);
      return used ? this.add(file, used) : null;
    });
    this.#depth--;
    return mapped;
  }
}

function pathOf(file: SourceFile, section: Section): string {
  const path = resolveExternalPath(file.path, section);
  return path === undefined ? (asText(section.attributes.get("path")) ?? "") : `res://${path}`;
}
