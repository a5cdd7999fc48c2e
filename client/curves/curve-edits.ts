import type { Clip, Track } from "../../core/animation/clip.ts";
import { spliceKeys } from "../../core/animation/key-changes.ts";
import { keyAt } from "../../core/animation/keys.ts";
import type { Editor } from "../editor/editor.ts";
import type { KeyPlace, SelectedIndices } from "../editor/key-selection.ts";
import { changeSelectedKeys, type KeyChanges } from "../timeline/key-edits.ts";
import { roundInterval } from "../timeline/time-grid.ts";
import { attempt } from "../ui/attempt.ts";
import type { Drag } from "../ui/track-drag.ts";
import { type Channel, changeHeights } from "./channels.ts";

export type KeyChange = (place: KeyPlace) => KeyChanges;

/** A drag that changes the selected keys: the preview shows it, and it commits once. */
export function dragSelectedKeys(
  editor: Editor,
  changeFor: (event: PointerEvent) => KeyChange,
): Drag {
  const { gesture, selected, editable } = editor;
  let change: KeyChange | undefined;
  return {
    move(event) {
      if (!editable.peek()) return;
      const next = changeFor(event);
      change = next;
      gesture.value = (clip) => changeClip(clip, selected.peek(), next);
    },
    commit: () => attempt(() => change && changeSelectedKeys(editor, change)),
    end() {
      gesture.value = undefined;
      editor.retiming.value = undefined;
    },
  };
}

/** The roundest number that is drawn about `pixels` long, at `scale` pixels to a unit. */
export function amountOf(pixels: number, scale: number): number {
  const step = roundInterval(1 / scale);
  return Math.round(pixels / scale / step) * step + 0;
}

export function raiseBy({ curves }: Editor, pixels: number): KeyChange {
  const rise = amountOf(pixels, curves.axis.peek().scale);
  return ({ track, index }) => {
    if (rise === 0) return {};
    const components = curves.movingChannels(track).map(({ component }) => component);
    return {
      value: changeHeights(track, index, components, (old) => Number((old + rise).toPrecision(7))),
    };
  };
}

/** Makes a curve's track the one that gets a new key, and the curve the one that keys move on. */
export function pickCurve({ timeline, curves }: Editor, { id, track }: Channel): void {
  if (timeline.rows.peek().some((row) => row.id === track.id))
    timeline.activeRowId.value = track.id;
  else timeline.goToTrack(track.id, track.path);
  curves.picked.value = new Set([id]);
}

function changeClip(clip: Clip, selected: SelectedIndices, change: KeyChange): Clip {
  const changeTrack = (track: Track): Track => {
    const changed = selected
      .get(track)
      ?.map((index) => ({ ...keyAt(track.type, track.keys, index), ...change({ track, index }) }))
      .sort((a, b) => a.time - b.time);
    if (!changed) return track;
    const ids = new Set(changed.map(({ id }) => id));
    return { ...track, keys: spliceKeys(track.type, track.keys, ids, changed) };
  };
  return { ...clip, tracks: clip.tracks.map(changeTrack) };
}
