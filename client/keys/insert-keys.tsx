import { type Clip, Interpolation, type Track, UpdateMode } from "../../core/animation/clip.ts";
import { DEFAULT_KEY_VALUES } from "../../core/animation/keys.ts";
import { TrackSampler } from "../../core/animation/sampling/track-sampler.ts";
import type { Node } from "../../core/scene/node.ts";
import { asObject } from "../../core/scene/scene-object.ts";
import { isMath, math, type Variant } from "../../core/variant/variant.ts";
import { MethodPicker } from "../calls/method-picker.tsx";
import type { Editor } from "../editor/editor.ts";
import { showEditorDialog } from "../editor/editor-dialog.tsx";
import { readKeyValue, withHandles } from "../posing/write-key.ts";
import { type PlacedKey, placeKeys } from "../timeline/key-edits.ts";

/**
 * Keys tracks at `time` with what they show there, so that the motion stays as it is. A method
 * track asks what to call; among a node's other tracks, only those that hold a value are keyed.
 */
export function insertKeysAt(editor: Editor, tracks: readonly Track[], time: number): void {
  const key = ({ id }: Track, value: Variant): PlacedKey => ({
    trackId: id,
    time,
    value,
    transition: 1,
  });
  const held = tracks.filter(({ type }) => !["method", "audio", "animation"].includes(type));
  const [first] = tracks;
  if (held.length === 0 && first?.type === "method") {
    const onPick = (call: Variant): void => placeKeys(editor, [key(first, call)]);
    showEditorDialog(editor, <MethodPicker trackPath={first.path} onPick={onPick} />);
    return;
  }
  const keyed = held.length > 0 ? held : tracks.slice(0, 1);
  const clip = editor.clip.peek();
  placeKeys(
    editor,
    keyed.map((track) => key(track, valueAt(clip, track, time, editor.targetOf(track.path)))),
  );
}

function valueAt(clip: Clip, track: Track, time: number, node: Node | undefined): Variant {
  const { type, keys, updateMode, interpolation } = track;
  if (type === "audio" || type === "animation") return DEFAULT_KEY_VALUES[type];
  const sampled = {
    ...track,
    interpolation: updateMode === UpdateMode.discrete ? Interpolation.nearest : interpolation,
  };
  const shown = keys.times.length > 0 ? tidy(new TrackSampler(clip, sampled).valueAt(time)) : null;
  const value = shown ?? (node && readKeyValue(node, track)) ?? DEFAULT_KEY_VALUES[type];
  if (type !== "bezier") return asObject(value) ? null : value;
  return withHandles(clip, track, undefined, value);
}

/** Interpolation misses by a hair, and the file would then say 1.9999999 for 2. */
function tidy(value: Variant): Variant {
  const round = (number: number): number => {
    const near = Number(number.toPrecision(4));
    return Math.abs(near - number) <= Math.abs(number) * 3e-7 ? near : number;
  };
  if (typeof value === "number") return round(value);
  return isMath(value) ? math(value.type, value.components.map(round)) : value;
}
