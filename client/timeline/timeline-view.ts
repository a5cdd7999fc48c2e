import { batch, computed, type ReadonlySignal, signal } from "@preact/signals-core";
import type { Clip } from "../../core/animation/clip.ts";
import { layOutRows, type Row, splitTrackPath } from "./rows.ts";
import { rateOf, snapTo } from "./time-grid.ts";

/** Pixels kept free before time 0 and after the end. */
const MARGIN = 20;
const MAX_SCALE = 50_000;

/** How times map to pixels. */
export interface TimeAxis {
  /** Seconds at the left edge. */
  readonly start: number;
  /** Pixels in a second. */
  readonly scale: number;
  readonly width: number;
}

export interface Modifiers {
  readonly ctrlKey: boolean;
  readonly metaKey: boolean;
  readonly shiftKey: boolean;
}

export function xOf({ start, scale }: TimeAxis, time: number): number {
  return (time - start) * scale;
}

export function timeAt({ start, scale }: TimeAxis, x: number): number {
  return start + x / scale;
}

/** What one person's timeline shows of a clip. None of it is saved or shared. */
export class TimelineView {
  /** Pixels of the area in which keys are drawn. */
  readonly width = signal(1);
  readonly height = signal(1);
  readonly scrollTop = signal(0);
  readonly filter = signal("");
  readonly closedNodes = signal<ReadonlySet<string>>(new Set());
  /** The row that the keyboard is on, and that a new key goes to. */
  readonly activeRowId = signal<string>();
  readonly isSnapping = signal(true);
  /** Whether moving a key moves the later ones of its track too. */
  readonly isRippling = signal(false);
  readonly unit = signal<"seconds" | "frames">("seconds");
  /** Undefined while the view follows the whole clip. */
  readonly zoomed = signal<Pick<TimeAxis, "start" | "scale">>();
  readonly #clip: ReadonlySignal<Clip>;

  constructor(clip: ReadonlySignal<Clip>) {
    this.#clip = clip;
  }

  readonly rows: ReadonlySignal<readonly Row[]> = computed(() =>
    layOutRows(this.#clip.value.tracks, this.filter.value, this.closedNodes.value),
  );

  readonly activeRow = computed(() =>
    this.rows.value.find(({ id }) => id === this.activeRowId.value),
  );

  /** Steps in a second. */
  readonly rate = computed(() => rateOf(this.#clip.value.step));

  /** How many of the shown unit make a second. */
  readonly unitRate = computed(() => (this.unit.value === "frames" ? this.rate.value : 1));

  /** The times between which there is anything to see: the clip, and keys outside it. */
  readonly extent = computed(() => {
    const { length, tracks } = this.#clip.value;
    let [from, to] = [0, length];
    for (const { keys } of tracks) {
      from = Math.min(from, keys.times[0] ?? 0);
      to = Math.max(to, keys.times.at(-1) ?? 0);
    }
    return { from, to };
  });

  readonly axis: ReadonlySignal<TimeAxis> = computed(() => {
    const width = this.width.value;
    const scale = this.#scaleToShow(this.#clip.value.length);
    return { ...(this.zoomed.value ?? { start: -MARGIN / scale, scale }), width };
  });

  /** As in Godot, Ctrl turns snapping the other way, and Shift makes it four times as fine. */
  snap(time: number, { ctrlKey, metaKey, shiftKey }: Modifiers): number {
    if (this.isSnapping.peek() === (ctrlKey || metaKey)) return snapTo(time, 1000);
    return snapTo(time, this.rate.peek() * (shiftKey ? 4 : 1));
  }

  /** Zooms so that what is at pixel `x` stays there. */
  zoomBy(factor: number, x: number): void {
    const axis = this.axis.peek();
    const { from, to } = this.extent.peek();
    const least = this.#scaleToShow(to - from) / 4;
    const scale = Math.max(least, Math.min(Math.max(MAX_SCALE, axis.scale), axis.scale * factor));
    this.#show(timeAt(axis, x) - x / scale, scale);
  }

  panBy(pixels: number): void {
    const axis = this.axis.peek();
    this.#show(timeAt(axis, pixels), axis.scale);
  }

  /** Pans, if it must, to bring a time into view. */
  reveal(time: number): void {
    const axis = this.axis.peek();
    const x = xOf(axis, time);
    if (x < 0) this.panBy(x - axis.width + MARGIN);
    else if (x > axis.width) this.panBy(x - MARGIN);
  }

  fit(): void {
    this.zoomed.value = undefined;
  }

  toggleNode(node: string): void {
    const closed = new Set(this.closedNodes.peek());
    if (!closed.delete(node)) closed.add(node);
    this.closedNodes.value = closed;
  }

  /** Makes a track's row the active one, and lets nothing hide it. */
  goToTrack(id: string, path: string): void {
    const { node } = splitTrackPath(path);
    batch(() => {
      this.filter.value = "";
      if (this.closedNodes.peek().has(node)) this.toggleNode(node);
      this.activeRowId.value = id;
    });
  }

  /** Starts afresh for another clip. */
  reset(): void {
    batch(() => {
      this.fit();
      this.activeRowId.value = undefined;
    });
  }

  #scaleToShow(duration: number): number {
    return Math.max(1, this.width.value - 3 * MARGIN) / duration;
  }

  #show(start: number, scale: number): void {
    const { from, to } = this.extent.peek();
    const latest = to - this.width.peek() / 2 / scale;
    this.zoomed.value = { start: Math.max(from - MARGIN / scale, Math.min(latest, start)), scale };
  }
}
