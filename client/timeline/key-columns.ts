import { spriteOf, stamp } from "./glyphs.ts";
import { type Retiming, retime } from "./retiming.ts";
import { firstFrom } from "./time-grid.ts";
import { type TimeAxis, timeAt } from "./timeline-view.ts";

/** Pixels beyond each edge from which a glyph still reaches into view. */
const OVERHANG = 8;
/** Keys closer than this many pixels merge into a bar. */
const CROWDED = 5;

/**
 * The pixel columns of one row that hold a key. Painting columns instead of keys bounds the cost
 * of a row by its width, however many keys it has.
 */
export class KeyColumns {
  readonly #axis: TimeAxis;
  readonly #columns: Uint8Array;
  #isEmpty = true;

  constructor(axis: TimeAxis) {
    this.#axis = axis;
    this.#columns = new Uint8Array(Math.ceil(axis.width) + 2 * OVERHANG);
  }

  /** Marks every key in view, except those at the ascending indices `skipped`. */
  markAll(times: Float32Array, skipped: readonly number[] = []): void {
    const { first, end } = visibleRange(times, this.#axis);
    let skip = 0;
    for (let index = first; index < end; index++) {
      while (skip < skipped.length && skipped[skip]! < index) skip++;
      if (skip === skipped.length || skipped[skip] !== index) this.#mark(times[index]!);
    }
  }

  /** Marks the keys at `indices`, where a drag has taken them. */
  markSome(times: Float32Array, indices: readonly number[] | undefined, retiming?: Retiming): void {
    for (const index of indices ?? []) this.#mark(retime(times[index]!, retiming));
  }

  /** Paints what is marked, centred on `y`, and forgets it. */
  paint(context: CanvasRenderingContext2D, y: number, shape: string, color: string): void {
    if (this.#isEmpty) return;
    const columns = this.#columns;
    const sprite = spriteOf(shape, color);
    context.fillStyle = color;
    for (let from = columns.indexOf(1); from >= 0; ) {
      let to = from;
      let next = columns.indexOf(1, to + 1);
      while (next >= 0 && next - to < CROWDED) {
        to = next;
        next = columns.indexOf(1, to + 1);
      }
      stamp(context, sprite, from - OVERHANG, y);
      if (to > from) {
        context.fillRect(from - OVERHANG, y - 2, to - from, 4);
        stamp(context, sprite, to - OVERHANG, y);
      }
      from = next;
    }
    columns.fill(0);
    this.#isEmpty = true;
  }

  #mark(time: number): void {
    const column = Math.round((time - this.#axis.start) * this.#axis.scale) + OVERHANG;
    if (column < 0 || column >= this.#columns.length) return;
    this.#columns[column] = 1;
    this.#isEmpty = false;
  }
}

/** The keys in view: from `first`, up to but without `end`. */
export function visibleRange(times: Float32Array, axis: TimeAxis): { first: number; end: number } {
  return {
    first: firstFrom(times, timeAt(axis, -OVERHANG)),
    end: firstFrom(times, timeAt(axis, axis.width + OVERHANG)),
  };
}
