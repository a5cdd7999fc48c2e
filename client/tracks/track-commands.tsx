import { ArrowDown, ArrowUp, Plus } from "lucide-react";
import type { Track } from "../../core/animation/clip.ts";
import { updateTrack } from "../../core/document/operations/edit-tracks.ts";
import type { Command } from "../editor/command.ts";
import type { Editor } from "../editor/editor.ts";
import { showEditorDialog } from "../editor/editor-dialog.tsx";
import { addTracks } from "./add-tracks.ts";
import { moveRowBefore, siblingsOf } from "./reorder-tracks.ts";
import { TargetPicker } from "./target-picker.tsx";

export const addTrack = {
  label: "Add Track…",
  icon: Plus,
  shortcuts: ["Shift+T"],
  isEnabled: ({ editable }) => editable.value !== undefined,
  run: (editor) =>
    showEditorDialog(editor, <TargetPicker onPick={(target) => addTracks(editor, target)} />),
} satisfies Command;

export const moveTrackUp = moveCommand(-1);
export const moveTrackDown = moveCommand(1);
export const TRACK_COMMANDS: readonly Command[] = [addTrack, moveTrackUp, moveTrackDown];

export function askForTarget(editor: Editor, track: Track): void {
  const retarget = ({ path }: Pick<Track, "path">): void => {
    const { doc, clipId } = editor.clipToEdit();
    updateTrack(doc, { clipId, trackId: track.id }, { path });
  };
  showEditorDialog(editor, <TargetPicker track={track} onPick={retarget} />);
}

function moveCommand(direction: 1 | -1): Command {
  return {
    label: direction < 0 ? "Move Track Up" : "Move Track Down",
    icon: direction < 0 ? ArrowUp : ArrowDown,
    shortcuts: [direction < 0 ? "Alt+Up" : "Alt+Down"],
    isEnabled({ editable, timeline }) {
      const row = timeline.activeRow.value;
      if (!row || !editable.value) return false;
      const siblings = siblingsOf(row, timeline.rows.value);
      return siblings[siblings.indexOf(row) + direction] !== undefined;
    },
    run(editor) {
      const row = editor.timeline.activeRow.peek()!;
      const siblings = siblingsOf(row, editor.timeline.rows.peek());
      moveRowBefore(editor, row, siblings[siblings.indexOf(row) + (direction < 0 ? -1 : 2)]);
    },
  };
}
