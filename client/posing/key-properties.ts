import { batch } from "@preact/signals-core";
import { checkUncompressed } from "../../core/document/operations/check.ts";
import { addTrack } from "../../core/document/operations/edit-tracks.ts";
import { findTrack } from "../../core/document/operations/find.ts";
import { isModelPath } from "../../core/formats/project-file.ts";
import type { Node } from "../../core/scene/node.ts";
import { getIndexed } from "../../core/scene/node-path.ts";
import { variantsEqual } from "../../core/variant/equals.ts";
import { InputError } from "../../core/variant/input-error.ts";
import { isMath } from "../../core/variant/variant.ts";
import type { ClipEntry } from "../clips/clip-entries.ts";
import type { Editor } from "../editor/editor.ts";
import { addTracks, type TrackTarget } from "../tracks/add-tracks.ts";
import { type Channel, channelsOf, drives, newTrackFor } from "./channels.ts";
import { nodeAt } from "./node-at.ts";
import type { PropertyAddress } from "./posing.ts";
import { resetOf } from "./reset.ts";
import { readKeyValue, writeKey } from "./write-key.ts";

/** A track to key. It has no id until it has been added. */
type KeyedTrack = TrackTarget & { readonly id?: string };

/** Keys properties at the playhead with what the viewport shows, in one step of the undo history. */
export function keyProperties(editor: Editor, addresses: readonly PropertyAddress[]): void {
  const { doc, clipId } = editor.clipToEdit();
  const entry = editor.entry.peek()!;
  const shown = editor.preview.current()?.root;
  const wanted = addresses.flatMap(({ node, property }) => {
    const [rest, posed] = [nodeAt(editor.scene.root.peek(), node), nodeAt(shown, node)];
    return tracksFor(entry, rest, posed, property).map((track) => {
      checkKeyable(entry, shown!, track);
      return [
        `${track.type} ${track.path}`,
        { track, rest, value: readKeyValue(posed, track) },
      ] as const;
    });
  });
  const reset = resetOf(editor, entry.player);
  const time = editor.playback.time.peek();

  batch(() => {
    doc.transact(() => {
      for (const { track, rest, value } of new Map(wanted).values()) {
        const trackId = track.id ?? addTracks(editor, track)[0]!;
        writeKey(doc, { clipId, trackId }, time, value);
        // As in Godot, a new track's value at rest goes into RESET.
        if (track.id || reset?.doc !== doc || reset.clipId === clipId) continue;
        if (
          reset.entry.clip.tracks.some(
            ({ type, path }) => type === track.type && path === track.path,
          )
        )
          continue;
        const { updateMode } = findTrack(doc, { clipId, trackId }).track;
        const resetAddress = {
          clipId: reset.clipId,
          trackId: addTrack(doc, reset.clipId, { ...track, updateMode }),
        };
        writeKey(doc, resetAddress, 0, readKeyValue(rest, track));
      }
    });
    editor.posing.release(addresses);
  });
}

function tracksFor(entry: ClipEntry, rest: Node, posed: Node, property: string): KeyedTrack[] {
  const channels = channelsOf(entry, rest).filter((channel) => drives(channel, property));
  if (!entry.root) throw new InputError("The player’s root_node leads nowhere. Set it first.");
  if (channels.length === 0) return [newTrackFor(entry.root, rest, property)];
  return [...channels.map(({ track }) => track), ...missingComponents(channels, rest, posed)];
}

/** Where only `position:x` has a track, a change of y needs one too. */
function missingComponents(channels: readonly Channel[], rest: Node, posed: Node): KeyedTrack[] {
  const wholeOf = ({ subnames }: Channel): string[] => subnames.slice(0, -1);
  if (!channels.every((channel) => isMath(getIndexed(rest, wholeOf(channel))))) return [];
  const { type, path } = channels[0]!.track;
  const whole = wholeOf(channels[0]!);
  const value = getIndexed(rest, whole);
  const names = isMath(value) && value.type === "Color" ? "rgba" : "xyzw";
  return [...names]
    .filter((name) => !channels.some(({ subnames }) => subnames.at(-1) === name))
    .filter(
      (name) =>
        !variantsEqual(getIndexed(rest, [...whole, name]), getIndexed(posed, [...whole, name])),
    )
    .map((name) => ({ type, path: path.replace(/[^:]+$/, name) }));
}

function checkKeyable({ clip, player, source }: ClipEntry, root: Node, track: KeyedTrack): void {
  checkUncompressed({ ...clip, tracks: clip.tracks.filter(({ id }) => id === track.id) });
  if (isModelPath(source!.path) && (track.path.startsWith("..") || track.type === "value")) {
    throw new InputError(
      "This animation is stored in a model, and can only move the model’s own nodes, bones and blend shapes. Add an AnimationPlayer to the scene for the rest.",
    );
  }
  if (
    track.type.endsWith("_3d") &&
    root.findNode(player ?? "")?.getText("root_motion_track") === track.path
  ) {
    throw new InputError(`${track.path} plays as root motion. Change its keys in the timeline.`);
  }
}
