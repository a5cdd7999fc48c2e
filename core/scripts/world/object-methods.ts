// Properties, metadata and copies: what every node and resource has.
import { Node } from "../../scene/node.ts";
import { Resource } from "../../scene/resource.ts";
import { asObject, type SceneObject } from "../../scene/scene-object.ts";
import { convertLike } from "../../variant/convert.ts";
import { InputError } from "../../variant/input-error.ts";
import { asItems } from "../../variant/read.ts";
import { typeOf, type Variant } from "../../variant/variant.ts";
import { constructMath } from "../library/construct-math.ts";
import type { Surroundings, WorldMethods } from "./world-method.ts";

/** What the models of classes keep outside their stored properties. */
const MODELLED_PROPERTIES = ["transform", "size", "position"];

/** Properties that hold no resource until one is stored, in whichever class. */
const RESOURCE_SLOT = /^(material|\w+_material|material_overlay|texture|environment)$/;

export const OBJECT_METHODS: WorldMethods = {
  set: (self, args) => setProperty(self, args.text(0), args.value(1)),
  /** For a script's variables, which may change their type. */
  store: (self, args) => self.store(writable(args.text(0)), args.value(1)),
  emit_signal: (self, args) => self.emit(args.text(0), asItems(args.value(1))),
  get_class: (self) => self.className,
  is_class: (self, args) => self.isA(args.text(0)),
  set_meta: (self, args) => self.store(`metadata/${args.text(0)}`, args.value(1)),
  remove_meta: (self, args) => self.store(`metadata/${args.text(0)}`, null),
  get_meta: (self, args) => self.get(`metadata/${args.text(0)}`) ?? args.value(1, null),
  has_meta: (self, args) => (self.get(`metadata/${args.text(0)}`) ?? null) !== null,
  duplicate: (self, _, world) => world.adopt(duplicate(self, world)).asValue,
};

/** Undefined when previews know no such property. */
export function getProperty(
  object: SceneObject,
  name: string,
  world: Surroundings,
): Variant | undefined {
  if (object instanceof Node && name === "owner") return object.owner?.asValue ?? null;
  if (object instanceof Node && object.isA("Timer") && name === "time_left") {
    return world.timers.get(object) ?? 0;
  }
  const value = object.get(name);
  if (value !== undefined) return value;
  if (name === "volume_linear") return 10 ** (object.getNumber("volume_db") / 20);
  // A node asks for its script's variables by itself, but a resource knows of no scene.
  return RESOURCE_SLOT.test(name) ? null : world.scene.host.getVariable?.(object, name);
}

export function setProperty(object: SceneObject, name: string, value: Variant): void {
  if (object instanceof Node && name === "owner") {
    const owner = asObject(value);
    object.owner = owner instanceof Node ? owner : undefined;
    return;
  }
  if (name === "volume_linear") {
    object.store("volume_db", 20 * Math.log10(Number(convertLike(value, 0))));
    return;
  }
  const present = object.get(writable(name)) ?? null;
  const isColorName = typeOf(present) === "Color" && typeof value === "string";
  const color = isColorName ? constructMath("Color", [value]) : undefined;
  if (!color && !asObject(present) && convertLike(value, present) === undefined) {
    const expected = `${object.className}.${name} is of type ${typeOf(present)}`;
    throw new InputError(`${expected}, and cannot take a value of type ${typeOf(value)}`);
  }
  object.store(name, color ?? value);
}

function writable(property: string): string {
  if (property !== "script") return property;
  throw new InputError("changing an object's script is not supported in previews");
}

function duplicate(original: SceneObject, world: Surroundings): SceneObject {
  const copy = world.create(original.className);
  for (const [name, value] of original.storedProperties) copy.store(name, value);
  if (original instanceof Resource && copy instanceof Resource) copy.origin = original.origin;
  if (!(original instanceof Node && copy instanceof Node)) return copy;
  copy.name = original.name;
  for (const name of MODELLED_PROPERTIES) {
    const value = original.get(name);
    if (value !== undefined) copy.store(name, value);
  }
  for (const group of original.groups) copy.groups.add(group);
  for (const child of original.children) copy.addChild(duplicate(child, world) as Node);
  return copy;
}
