import { arc, isGreaterOrNear, lerp, mod, round, TAU } from "../../../math/scalar.ts";
import { elementsOf, isList, listOf } from "../../../variant/packed.ts";
import { asItems } from "../../../variant/read.ts";
import { typeOf, type Variant } from "../../../variant/variant.ts";
import { isBlendable, isText, narrow, padded, widen } from "../../sampling/blendable.ts";
import { accumulate } from "./accumulate.ts";

/** The blend of one update's samples for a property. The result has the type of the rest value. */
export class ValueSum {
  /** Whether floats are angles, to be blended the short way round. */
  isAngular = false;
  /** If not, each sample replaces the one before. */
  readonly isBlendable: boolean;
  readonly #rest: Variant;
  readonly #wideRest: Variant;
  readonly #restLength: number;
  #sum: Variant = null;
  /** Of an array, the longest sample's; of a string, the blend of the samples'. */
  #length = 0;

  constructor(rest: Variant) {
    this.isBlendable = isBlendable(rest);
    this.#rest = rest;
    this.#wideRest = widen(rest);
    this.#restLength = asItems(this.#wideRest)?.length ?? 0;
  }

  reset(): void {
    this.#sum = this.#wideRest;
    this.#length = isText(this.#rest) ? this.#restLength : 0;
  }

  add(sample: Variant, weight: number): void {
    if (!this.isBlendable) {
      this.#sum = sample;
      return;
    }
    const value = widen(sample);
    const rest = this.#wideRest;
    if (this.isAngular && typeof value === "number" && typeof rest === "number") {
      this.#sum = mod((this.#sum as number) + arc(rest, value) * weight, TAU);
      return;
    }
    if (isList(value)) {
      const { length } = elementsOf(value);
      if (isText(this.#rest)) this.#length += (length - this.#restLength) * weight;
      else this.#length = Math.max(this.#length, length);
    }
    this.#sum = accumulate(this.#sum, value, rest, weight);
  }

  /** `total` is the weight of all the samples, before any normalising. */
  result(total: number): Variant {
    const sum = this.#sum;
    if (!this.isBlendable) return sum;
    if (!isList(sum)) return narrow(sum, typeOf(this.#rest));
    const elements = elementsOf(sum);
    const length = this.#finalLength(elements.length, Math.abs(total));
    const kept = Array.from({ length }, (_, i) => padded(elements, i, 0));
    return narrow(listOf(sum.type, kept), typeOf(this.#rest));
  }

  #finalLength(present: number, total: number): number {
    const wanted = round(Math.abs(this.#length));
    if (wanted >= present) return present;
    if (isGreaterOrNear(total, 1)) return wanted;
    return isText(this.#rest) ? round(lerp(this.#restLength, wanted, total)) : present;
  }
}
