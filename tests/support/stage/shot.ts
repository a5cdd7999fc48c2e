type Pixel = [red: number, green: number, blue: number, alpha: number];

/** The pixels that a stage drew. */
export class Shot {
  readonly pixels: Uint8Array;
  readonly width: number;
  readonly warnings: readonly string[];

  constructor(pixels: Uint8Array, width: number, warnings: readonly string[]) {
    this.pixels = pixels;
    this.width = width;
    this.warnings = warnings;
  }

  at(x: number, y: number): Pixel {
    const start = (Math.floor(y) * this.width + Math.floor(x)) * 4;
    return [...this.pixels.subarray(start, start + 4)] as Pixel;
  }

  /** The box around the pixels that pass `test`, by default those over half opaque, and their number. */
  find(
    test = (pixel: Pixel): boolean => pixel[3] > 127,
  ): Record<"left" | "top" | "right" | "bottom" | "count", number> {
    const found = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity, count: 0 };
    for (let y = 0; y < this.pixels.length / 4 / this.width; y++) {
      for (let x = 0; x < this.width; x++) {
        if (!test(this.at(x, y))) continue;
        found.left = Math.min(found.left, x);
        found.top = Math.min(found.top, y);
        found.right = Math.max(found.right, x + 1);
        found.bottom = Math.max(found.bottom, y + 1);
        found.count++;
      }
    }
    return found;
  }
}
