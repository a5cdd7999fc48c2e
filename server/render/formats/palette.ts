import { gifenc } from "./load-gifenc.ts";

const MOST_COLORS = 255;
const HALF_OPAQUE = 128;
/** Colours share an entry of the lookup table when their top 5, 6 and 5 bits are equal. */
const LOOKUP_SIZE = 2 ** 16;
const UNKNOWN = -1;
/** How much worse a palette may suit a frame than it did its own. Errors are squared distances. */
const TOLERANCE = { factor: 1.5, mean: 1, worst: 12 ** 2 };

interface Match {
  readonly indices: Uint8Array;
  readonly mean: number;
  readonly worst: number;
}

/**
 * The colours of a GIF. They are chosen anew only for a frame that they no longer suit, since
 * choosing is most of the cost of a frame, and makes still areas flicker.
 */
export class Palette {
  #colors: number[][] = [];
  readonly #lookup = new Int16Array(LOOKUP_SIZE);
  #limits: Omit<Match, "indices"> | undefined;

  /** The last is for clear pixels. */
  get colors(): number[][] {
    return [...this.#colors, [0, 0, 0]];
  }

  /** Gives each RGBA pixel's place in `colors`, which this may change. */
  index(pixels: Uint8Array): Uint8Array {
    // gifenc reads the whole buffer behind an array, so it needs one of its own.
    const rgba = new Uint8Array(pixels);
    if (this.#limits) {
      const { indices, mean, worst } = this.#match(rgba);
      if (mean <= this.#limits.mean && worst <= this.#limits.worst) return indices;
    }
    this.#colors = gifenc.quantize(rgba, MOST_COLORS);
    this.#lookup.fill(UNKNOWN);
    const { indices, mean, worst } = this.#match(rgba);
    this.#limits = {
      mean: mean * TOLERANCE.factor + TOLERANCE.mean,
      worst: worst * TOLERANCE.factor + TOLERANCE.worst,
    };
    return indices;
  }

  #match(rgba: Uint8Array): Match {
    const colors = this.#colors;
    const lookup = this.#lookup;
    const indices = new Uint8Array(rgba.length / 4).fill(colors.length);
    let opaque = 0;
    let total = 0;
    let worst = 0;
    for (let at = 0; at < rgba.length; at += 4) {
      if (rgba[at + 3]! < HALF_OPAQUE) continue;
      const red = rgba[at]!;
      const green = rgba[at + 1]!;
      const blue = rgba[at + 2]!;
      const key = ((red >> 3) << 11) | ((green >> 2) << 5) | (blue >> 3);
      if (lookup[key] === UNKNOWN)
        lookup[key] = gifenc.nearestColorIndex(colors, [red, green, blue]);
      const index = lookup[key]!;
      const color = colors[index]!;
      const error = (color[0]! - red) ** 2 + (color[1]! - green) ** 2 + (color[2]! - blue) ** 2;
      indices[at >> 2] = index;
      opaque++;
      total += error;
      if (error > worst) worst = error;
    }
    return { indices, mean: total / Math.max(1, opaque), worst };
  }
}
