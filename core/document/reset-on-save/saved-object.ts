import type { Section } from "../../formats/section.ts";
import { nodeLineageOf } from "../../scene/class-tree.ts";
import { Node } from "../../scene/node.ts";
import { getIndexed, setIndexed } from "../../scene/node-path.ts";
import { Control } from "../../scene/nodes/control.ts";
import { Node2D } from "../../scene/nodes/node-2d.ts";
import { Node3D } from "../../scene/nodes/node-3d.ts";
import { Sprite2D, Sprite3D } from "../../scene/nodes/sprite.ts";
import { Resource } from "../../scene/resource.ts";
import type { SceneObject } from "../../scene/scene-object.ts";
import { variantsEqual } from "../../variant/equals.ts";
import { asText } from "../../variant/read.ts";
import type { Variant } from "../../variant/variant.ts";

/** The classes in which a track's property may be saved under another name, most special first. */
const ALIASING = Object.entries({ Sprite2D, Sprite3D, Control, Node2D, Node3D });

/** A node or resource section, read and written as tracks address it: `rotation_degrees:y`. */
export class SavedObject {
  readonly #section: Section;
  readonly #object: SceneObject;
  readonly #unwritten: ReadonlyMap<string, Variant>;

  constructor(section: Section) {
    this.#section = section;
    this.#object = blankFor(section);
    for (const [name, value] of section.properties) this.#object.store(name, value);
    this.#unwritten = savedProperties(this.#object);
  }

  read(subnames: readonly string[]): Variant | undefined {
    return getIndexed(this.#object, subnames);
  }

  write(subnames: readonly string[], value: Variant): void {
    setIndexed(this.#object, subnames, value);
  }

  /** As Godot does, this leaves out what has returned to its default. An instance's is unknown. */
  toSection(): Section {
    const properties = new Map(this.#section.properties);
    const defaults = this.#section.attributes.has("type") ? blankFor(this.#section) : undefined;
    for (const [name, value] of savedProperties(this.#object)) {
      if (variantsEqual(value, this.#unwritten.get(name))) continue;
      if (variantsEqual(value, defaults?.get(name))) properties.delete(name);
      else properties.set(name, value);
    }
    return { ...this.#section, properties };
  }
}

function blankFor({ tag, attributes, properties }: Section): SceneObject {
  const className =
    asText(attributes.get("type")) ?? (properties.has("transform") ? "Node3D" : "Node");
  if (tag !== "node") return new Resource(className);
  const lineage = nodeLineageOf(className);
  const [, Class = Node] = ALIASING.find(([name]) => lineage.includes(name)) ?? [];
  return new Class(className);
}

function savedProperties(object: SceneObject): Map<string, Variant> {
  const saved = new Map(object.storedProperties);
  const placement = object instanceof Node2D ? ["position", "rotation", "scale", "skew"] : [];
  for (const name of object instanceof Node3D ? ["transform"] : placement)
    saved.set(name, object.get(name)!);
  return saved;
}
