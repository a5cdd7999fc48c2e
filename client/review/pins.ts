import { keyId } from "../../core/animation/keys.ts";
import type { BodyOf } from "../api/api.ts";
import type { Editor } from "../editor/editor.ts";
import { countKeys, spanOf } from "../editor/key-selection.ts";
import { formatTime } from "../timeline/time-grid.ts";
import type { Thread } from "./threads.ts";

type NewThread = BodyOf<"/libraries/{libraryId}/animations/{name}/threads">;

/** Something to which a new thread could be pinned. */
export interface PinOffer {
  readonly kind: "key" | "keys" | "range" | "time" | "track" | "clip";
  readonly label: string;
  readonly place: Omit<NewThread, "text" | "drawing">;
}

/** What is selected, looped or under the playhead, the most telling first. Reads signals. */
export function offerPins(editor: Editor): PinOffer[] {
  const { playback, timeline } = editor;
  const time = Number(formatTime(playback.time.value));
  const [loop, row] = [playback.loopRange.value, timeline.activeRow.value];
  const offers = offerSelection(editor);
  if (loop) {
    const place = { time: loop.from, endTime: loop.to };
    offers.push({ kind: "range", label: `Loop range, ${describeTime(place)}`, place });
  }
  offers.push({ kind: "time", label: `Playhead, ${time} s`, place: { time } });
  if (row?.kind === "track") {
    const [{ id, path }] = row.tracks;
    offers.push({ kind: "track", label: `Track ${path}`, place: { trackId: id } });
  }
  return [...offers, { kind: "clip", label: "Whole animation", place: {} }];
}

function offerSelection(editor: Editor): PinOffer[] {
  const selected = editor.selected.value;
  const [first] = selected;
  if (!first) return [];
  const [track, [index = 0]] = first;
  const { from, to } = spanOf(selected);
  if (countKeys(selected) === 1) {
    const place = { trackId: track.id, keyId: keyId(track.keys, index) };
    return [{ kind: "key", label: `Key at ${formatTime(from)} s, ${track.path}`, place }];
  }
  const [time, endTime] = [from, to].map((end) => Math.max(0, Number(formatTime(end))));
  const place = {
    time,
    endTime: endTime === time ? undefined : endTime,
    trackId: selected.size === 1 ? track.id : undefined,
  };
  return [{ kind: "keys", label: `Selected keys, ${describeTime(place)}`, place }];
}

/** "0.5 s · Hip:position". */
export function describePin(thread: Thread): string {
  return [describeTime(thread), thread.trackPath].filter(Boolean).join(" · ") || "Whole animation";
}

/** What has been deleted from under a detached thread. */
export function describeLoss({ animation, trackPath }: Thread): string {
  if (animation === null) return "Its animation was deleted.";
  return trackPath === null ? "Its track was deleted." : "Its key was deleted.";
}

function describeTime({
  time,
  endTime,
}: {
  time?: number | null;
  endTime?: number | null;
}): string {
  const ends = [time, endTime].filter((end) => typeof end === "number");
  return ends.length > 0 ? `${ends.map(formatTime).join("–")} s` : "";
}
