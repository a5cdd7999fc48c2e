import { InputError } from "../../variant/input-error.ts";

/** Numbers of vertex and key data: 512 MB as floats, so twice what the largest upload can hold. */
export const MAX_NUMBERS = 2 ** 27;
export const MAX_KEYS = 2_000_000;
/** Surfaces, blend shapes and joints, counted for every node that uses them. */
export const MAX_MESH_PARTS = 2_000_000;

/** Bounds work that a small file can multiply, by using one accessor or mesh many times. */
export class Budget {
  readonly #limit: number;
  readonly #unit: string;
  #spent = 0;

  constructor(limit: number, unit: string) {
    this.#limit = limit;
    this.#unit = unit;
  }

  spend(amount: number): void {
    this.#spent += amount;
    if (this.#spent <= this.#limit) return;
    const limit = this.#limit.toLocaleString("en-US");
    throw new InputError(`the model has more than ${limit} ${this.#unit}, which is the limit`);
  }
}
