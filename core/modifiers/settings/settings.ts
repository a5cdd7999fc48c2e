import { asObject } from "../../scene/scene-object.ts";
import { convertLike } from "../../variant/convert.ts";
import { variantsEqual } from "../../variant/equals.ts";
import { asNumber, asText } from "../../variant/read.ts";
import { isMath, math, nodePath, type Variant } from "../../variant/variant.ts";
import { describeSetting, indicesOf, type SettingDescription, settingName } from "./description.ts";

/** Translates between the two ways in which a bone is stored. */
export interface BoneDirectory {
  /** -1 if there is no such bone. */
  findBone(name: string): number;
  /** Empty if there is no such bone. */
  boneName(index: number): string;
}

/** The values of one node's or resource's described settings, by their full names. */
export class Settings {
  readonly descriptions: readonly SettingDescription[];
  /** Changes with every value, so that what is derived from them can be kept until then. */
  revision = 0;
  /** Known once the owner is in a scene. */
  bones: BoneDirectory | undefined;
  readonly #values = new Map<string, Variant>();
  readonly #refusals = new Set<string>();

  constructor(descriptions: readonly SettingDescription[]) {
    this.descriptions = descriptions;
  }

  describe(name: string): SettingDescription | undefined {
    return describeSetting(this.descriptions, name);
  }

  /** The value as stored, or its default. Undefined if no such setting is described. */
  stored(name: string): Variant | undefined {
    const description = this.#values.has(name) ? undefined : this.describe(name);
    return description ? defaultOf(description) : this.#values.get(name);
  }

  /** Like `stored`, but a bone's name and index agree even if a file gave only one of them. */
  get(name: string): Variant | undefined {
    const description = this.describe(name);
    if (!description) return undefined;
    const twin = this.#twinOf(description, name);
    if (twin === undefined) return this.stored(name);
    const boneName = asText(this.stored(description.indexOf ? twin : name));
    const isDerived = description.indexOf ? boneName !== "" : boneName === "";
    return isDerived ? this.#translate(twin, description) : this.stored(name);
  }

  /** False if no such setting is described. A value that it cannot take is refused. */
  store(name: string, given: Variant): boolean {
    const description = this.describe(name);
    if (!description) return false;
    const value = convertLike(given, defaultOf(description));
    if (value === undefined || !isAcceptable(value, description)) {
      if (!this.#refusals.has(name)) this.revision++;
      this.#refusals.add(name);
    } else if (!variantsEqual(value, this.get(name)!)) this.#change(name, description, value);
    return true;
  }

  /** A message for each setting that was given a value that it cannot take. */
  refusals(): string[] {
    return [...this.#refusals].map(
      (name) => `${name} must be ${expectationOf(this.describe(name)!)}; another value is ignored`,
    );
  }

  #change(name: string, description: SettingDescription, value: Variant): void {
    if (description.counts && !description.isDerived) {
      for (let index = Number(value); index < Number(this.stored(name)); index++) {
        this.#forget(settingName(description.counts, [...indicesOf(name), index]));
      }
    }
    this.#values.set(name, value);
    const twin = this.#twinOf(description, name);
    if (twin !== undefined) this.#values.set(twin, this.#translate(name, this.describe(twin)!));
    this.revision++;
  }

  #forget(item: string): void {
    for (const name of this.#values.keys()) {
      if (name === item || name.startsWith(`${item}/`)) this.#values.delete(name);
    }
  }

  /** The other setting that stores the same bone, once there are bones to translate by. */
  #twinOf(description: SettingDescription, name: string): string | undefined {
    if (!this.bones || !(description.indexOf || description.refersTo)) return undefined;
    const pattern =
      description.indexOf ??
      this.descriptions.find(({ indexOf }) => indexOf === description.name)?.name;
    return pattern && settingName(pattern, indicesOf(name));
  }

  #translate(from: string, to: SettingDescription): Variant {
    const value = this.stored(from);
    if (to.indexOf) return BigInt(this.bones!.findBone(asText(value)!));
    return convertLike(this.bones!.boneName(Number(value)), defaultOf(to))!;
  }
}

/** A setting's default, as the value that a file would hold. */
function defaultOf({ type, default: value }: SettingDescription): Variant {
  if (type === "int") return BigInt(value as number);
  if (type === "NodePath") return nodePath(value as string);
  if (type === "Vector2" || type === "Vector3" || type === "Quaternion") {
    return math(type, value as number[]);
  }
  return value as Variant;
}

function isAcceptable(value: Variant, { type, accepts }: SettingDescription): boolean {
  if (type === "Object") return value === null || asObject(value) !== undefined;
  if (isMath(value)) return value.components.every(Number.isFinite);
  const number = asNumber(value);
  if (number === undefined) return true;
  return (
    Number.isFinite(Math.fround(number)) &&
    (!accepts || (number >= accepts.min && number <= accepts.max))
  );
}

function expectationOf({ type, accepts }: SettingDescription): string {
  if (accepts) return `from ${accepts.min} to ${accepts.max}`;
  if (type === "Object") return "a resource or null";
  return /float|Vector|Quaternion/.test(type) ? `a finite ${type}` : `of type ${type}`;
}
