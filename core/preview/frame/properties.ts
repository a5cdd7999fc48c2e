import { Resource } from "../../scene/resource.ts";
import { isPackedNumbers } from "../../variant/packed.ts";
import { asBoolean, asFinite, asFloats, asText } from "../../variant/read.ts";
import { type GodotObject, isCompound, isMath, type Variant } from "../../variant/variant.ts";
import type { Rgba } from "./pictures.ts";

/** Records something that cannot be drawn, under the name of the node being captured. */
export type Warn = (reason: string) => void;

export const WHITE: Rgba = [1, 1, 1, 1];
export const BLACK: Rgba = [0, 0, 0, 1];
const NO_NUMBERS = new Float32Array(0);

/** Reads a node or resource leniently: what is absent, or of no use, gives the default. */
export class Properties {
  readonly object: GodotObject;

  constructor(object: GodotObject) {
    this.object = object;
  }

  static of(value: Variant | undefined): Properties | undefined {
    return isCompound(value) && value.type === "Object" ? new Properties(value.object) : undefined;
  }

  get className(): string {
    return this.object.className;
  }

  /** The project path of a resource that is a file of its own. */
  get file(): string | undefined {
    const origin = this.object instanceof Resource ? this.object.origin : undefined;
    return origin?.isBuiltIn ? undefined : origin?.path;
  }

  /** Whether this stands for a file that is absent, or whose format the core does not read. */
  get isUnread(): boolean {
    return this.object instanceof Resource && !!this.file && !this.object.origin?.sectionId;
  }

  /** Its class and file, for warnings. */
  get label(): string {
    return this.file ? `${this.className} ${this.file}` : this.className;
  }

  number(name: string, fallback: number): number {
    return asFinite(this.object.get(name)) ?? fallback;
  }

  /** A whole number, held between two limits. */
  integer(name: string, fallback: number, min: number, max: number): number {
    return Math.max(min, Math.min(max, Math.trunc(this.number(name, fallback))));
  }

  /** A switch that is off by default. */
  isOn(name: string): boolean {
    return asBoolean(this.object.get(name)) === true;
  }

  /** A switch that is on by default. */
  isOff(name: string): boolean {
    return asBoolean(this.object.get(name)) === false;
  }

  text(name: string): string {
    return asText(this.object.get(name)) ?? "";
  }

  /** The entry of `choices` that an enumeration's number selects. */
  choice<Choice>(name: string, choices: readonly Choice[], fallback = 0): Choice {
    return choices[this.number(name, fallback)] ?? choices[fallback]!;
  }

  /** The components of any math value that has as many as `fallback`. */
  vector(name: string, fallback: readonly number[]): readonly number[] {
    const value = this.object.get(name);
    const fits = isMath(value) && value.components.length === fallback.length;
    return fits && value.components.every(Number.isFinite) ? value.components : fallback;
  }

  floats(name: string): Float32Array {
    return asFloats(this.object.get(name)) ?? NO_NUMBERS;
  }

  resource(name: string): Properties | undefined {
    return Properties.of(this.object.get(name));
  }
}

export function asBytes(value: Variant | undefined): Uint8Array | undefined {
  return isPackedNumbers(value) && value.numbers instanceof Uint8Array ? value.numbers : undefined;
}

export function multiplyColors(a: Rgba, b: Rgba): Rgba {
  return a === WHITE ? b : a.map((channel, i) => channel * b[i]!);
}
