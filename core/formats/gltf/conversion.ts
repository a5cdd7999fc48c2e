import { Accessor, type GLTF, MathUtils } from "@gltf-transform/core";
import type { Clip } from "../../animation/clip.ts";
import { InputError } from "../../variant/input-error.ts";
import type { ResourceReference } from "../../variant/variant.ts";
import { makeSection, type Properties, type Section } from "../section.ts";
import { shortHash } from "../short-hash.ts";
import { Budget, MAX_KEYS, MAX_MESH_PARTS, MAX_NUMBERS } from "./limits.ts";
import { NameScope } from "./names.ts";

export type Warn = (message: string) => void;

export interface Resource {
  readonly type: string;
  readonly properties: Properties;
  readonly clip?: Clip;
  /** Gives it an id that lasts from one export of the model to the next. */
  readonly name?: string;
}

/** What reading one model gathers on the way: its resources, and how much of each limit is used. */
export class Conversion {
  /** Each comes before its first use. */
  readonly resources: Section[] = [];
  readonly keys = new Budget(MAX_KEYS, "animation keys");
  readonly meshParts = new Budget(MAX_MESH_PARTS, "uses of surfaces, blend shapes and joints");
  readonly numbers = new Budget(MAX_NUMBERS, "numbers in its meshes and animations");
  readonly warn: Warn;
  readonly #adopted = new Set<string>();
  readonly #ids = new NameScope("_");
  readonly #references = new Map<object | string, ResourceReference>();

  constructor(warn: Warn) {
    this.warn = warn;
  }

  /** The embedded resource that stands for `source`. It is described only the first time. */
  embed(source: object, describe: () => Resource): ResourceReference {
    const known = this.#references.get(source);
    if (known) return known;
    const { type, properties, clip, name } = describe();
    const id = this.#ids.claim(
      `${type}_${name === undefined ? this.resources.length : shortHash(name)}`,
    );
    this.resources.push({ ...makeSection(id, "sub_resource", { type, id }, properties), clip });
    return this.#remember(source, { type: "SubResource", id });
  }

  /** Takes in a resource that has its id already, unless an earlier one has that id. */
  adopt(section: Section, id: string): void {
    if (this.#adopted.has(`${section.tag} ${id}`)) return;
    this.#adopted.add(`${section.tag} ${id}`);
    const adopted = {
      ...section,
      id: `${section.tag}_${id}`,
      attributes: new Map(section.attributes).set("id", id),
    };
    if (section.tag === "ext_resource") this.resources.unshift(adopted);
    else this.resources.push(adopted);
  }

  /** The resource in another file, at a `res://` path. */
  link(type: string, path: string): ResourceReference {
    const known = this.#references.get(path);
    if (known) return known;
    const id = `${type}_${this.resources.length}`;
    this.resources.unshift(makeSection(id, "ext_resource", { type, path, id }, {}));
    return this.#remember(path, { type: "ExtResource", id });
  }

  /** An accessor's components, with quantised ones scaled back. `what` names it in errors. */
  readNumbers(accessor: Accessor, type: GLTF.AccessorType, what: string): Float32Array {
    if (accessor.getType() !== type) {
      throw new InputError(`${what} must be of type ${type}, not ${accessor.getType()}`);
    }
    const stored = accessor.getArray()!;
    this.numbers.spend(stored.length);
    if (stored instanceof Float32Array) return stored;
    const numbers = new Float32Array(stored);
    const componentType = accessor.getComponentType();
    if (!accessor.getNormalized() || componentType === Accessor.ComponentType.UNSIGNED_INT) {
      return numbers;
    }
    return numbers.map((value) => MathUtils.decodeNormalizedInt(value, componentType));
  }

  /** Like `readNumbers`, for data that would spoil a pose or a bounding box if it held a NaN. */
  readFinite(accessor: Accessor, type: GLTF.AccessorType, what: string): Float32Array {
    const numbers = this.readNumbers(accessor, type, what);
    const bad = numbers.find((value) => !Number.isFinite(value));
    if (bad !== undefined) throw new InputError(`${what} must be finite, but one is ${bad}`);
    return numbers;
  }

  #remember(source: object | string, reference: ResourceReference): ResourceReference {
    this.#references.set(source, reference);
    return reference;
  }
}
