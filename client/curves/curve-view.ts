import { computed, type ReadonlySignal, signal } from "@preact/signals-core";
import type { Track } from "../../core/animation/clip.ts";
import type { Editor } from "../editor/editor.ts";
import { trackName } from "../timeline/rows.ts";
import { matchesFilter } from "../ui/filter.tsx";
import { type Channel, channelsOf, heightOf } from "./channels.ts";
import { handleOf, handleSides } from "./handles.ts";

/** More curves than this are a tangle, so a clip that has more opens on one track. */
const MAX_AT_FIRST = 12;
/** Pixels kept free above and below the curves. */
const MARGIN = 22;
const [MIN_SPAN, MAX_SPAN] = [1e-4, 1e12];

/** How values map to pixels. */
export interface ValueAxis {
  /** The value at the upper edge. */
  readonly top: number;
  /** Pixels in a unit. */
  readonly scale: number;
}

export function yOf({ top, scale }: ValueAxis, value: number): number {
  return (top - value) * scale;
}

export function valueAt({ top, scale }: ValueAxis, y: number): number {
  return top - y / scale;
}

/** Which of a clip's curves one person sees, and at what height. Time is the timeline's. */
export class CurveView {
  readonly height = signal(200);
  /** Ids of the channels on which keys were picked: a drag changes those numbers alone. */
  readonly picked = signal<ReadonlySet<string>>(new Set());
  readonly #chosen = signal<{
    readonly clip: string | undefined;
    readonly ids: ReadonlySet<string>;
  }>();
  readonly #zoomed = signal<{ readonly subject: string; readonly axis: ValueAxis }>();
  readonly #editor: Editor;

  constructor(editor: Editor) {
    this.#editor = editor;
  }

  /** Of the tracks that pass the timeline's filter. */
  readonly channels: ReadonlySignal<readonly Channel[]> = computed(() => {
    const { clip, timeline } = this.#editor;
    return clip.value.tracks
      .flatMap(channelsOf)
      .filter(({ track }) => matchesFilter(trackName(track), timeline.filter.value));
  });

  readonly shown: ReadonlySignal<readonly Channel[]> = computed(() => {
    const [all, chosen] = [this.channels.value, this.#chosen.value];
    if (chosen && chosen.clip === this.#editor.entry.value?.identity) {
      return all.filter(({ id }) => chosen.ids.has(id));
    }
    return all.length > MAX_AT_FIRST ? all.filter(({ track }) => track === all[0]!.track) : all;
  });

  /** A zoom lasts for as long as the same curves are shown. */
  readonly #subject = computed(() =>
    [this.#editor.entry.value?.identity, ...this.shown.value.map(({ id }) => id)].join(),
  );

  readonly axis: ReadonlySignal<ValueAxis> = computed(() => {
    const zoomed = this.#zoomed.value;
    if (zoomed?.subject === this.#subject.value) return zoomed.axis;
    const { low, high } = rangeOf(this.shown.value);
    const span = high - low > MIN_SPAN ? high - low : 2;
    const scale = Math.max(1, this.height.value - 2 * MARGIN) / span;
    return { top: (low + high + span) / 2 + MARGIN / scale, scale };
  });

  /** Units of value that are drawn as long as a second. */
  readonly ratio = computed(() => this.#editor.timeline.axis.value.scale / this.axis.value.scale);

  /** Where a track's selected keys move up and down: as picked, or else on all its shown curves. */
  movingChannels({ id }: Track): Channel[] {
    const own = this.shown.value.filter(({ track }) => track.id === id);
    const picked = own.filter((channel) => this.picked.value.has(channel.id));
    return picked.length > 0 ? picked : own;
  }

  show(channels: readonly Channel[]): void {
    const ids = new Set(channels.map(({ id }) => id));
    this.#chosen.value = { clip: this.#editor.entry.peek()?.identity, ids };
  }

  /** Zooms so that what is at pixel `y` stays there. */
  zoomBy(factor: number, y: number): void {
    const axis = this.axis.peek();
    const height = this.height.peek();
    const scale = Math.max(height / MAX_SPAN, Math.min(height / MIN_SPAN, axis.scale * factor));
    this.hold({ top: valueAt(axis, y) + y / scale, scale });
  }

  panBy(pixels: number): void {
    const axis = this.axis.peek();
    this.hold({ ...axis, top: valueAt(axis, pixels) });
  }

  /** Stops the view from following the curves, so that an edit does not move it. */
  hold(axis = this.axis.peek()): void {
    this.#zoomed.value = { subject: this.#subject.peek(), axis };
  }

  fit(): void {
    this.#zoomed.value = undefined;
  }
}

function rangeOf(channels: readonly Channel[]): { low: number; high: number } {
  let [low, high] = [Infinity, -Infinity];
  const include = (value: number): void => {
    if (Number.isFinite(value)) [low, high] = [Math.min(low, value), Math.max(high, value)];
  };
  for (const channel of channels) {
    const { track } = channel;
    for (let index = 0; index < track.keys.times.length; index++) {
      const height = heightOf(channel, index);
      include(height);
      for (const side of handleSides({ track, index }))
        include(height + handleOf({ track, index }, side)[1]!);
    }
  }
  return low <= high ? { low, high } : { low: 0, high: 1 };
}
