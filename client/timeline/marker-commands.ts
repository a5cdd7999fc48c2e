import { BookmarkPlus, Repeat1 } from "lucide-react";
import { createElement } from "react";
import type { Marker } from "../../core/animation/clip.ts";
import { NameTakenError } from "../../core/document/errors.ts";
import { deleteMarker, renameMarker, setMarker } from "../../core/document/operations/edit-clip.ts";
import type { Command } from "../editor/command.ts";
import type { Editor } from "../editor/editor.ts";
import { showEditorDialog } from "../editor/editor-dialog.tsx";
import { askForName } from "../ui/dialogs.tsx";
import { MarkerColorDialog } from "./marker-color-dialog.tsx";
import { formatTime } from "./time-grid.ts";

const DESCRIPTION = "A game can play an animation from one marker to another.";

const isEditable = ({ editable }: Editor): boolean => editable.value !== undefined;

export const MARKER_COMMANDS: readonly Command[] = [
  {
    label: "Insert Marker…",
    icon: BookmarkPlus,
    shortcuts: ["M"],
    isEnabled: isEditable,
    run: insertMarker,
  },
  {
    label: "Loop from Cursor",
    icon: Repeat1,
    shortcuts: ["I"],
    run: (editor) => setLoopEnd(editor, "from", editor.playback.time.peek()),
  },
  {
    label: "Loop to Cursor",
    shortcuts: ["O"],
    run: (editor) => setLoopEnd(editor, "to", editor.playback.time.peek()),
  },
  {
    label: "Clear Loop Range",
    shortcuts: ["Alt+X"],
    isEnabled: ({ playback }) => playback.loopRange.value !== undefined,
    run({ playback }) {
      playback.loopRange.value = undefined;
    },
  },
];

/** Moves one end of the loop range. One that passes the other end sends that to the clip's edge. */
export function setLoopEnd({ playback, clip }: Editor, end: "from" | "to", time: number): void {
  const whole = { from: 0, to: clip.peek().length };
  const moved = { [end]: Math.max(0, Math.min(whole.to, time)) };
  playback.loopRange.value = [playback.loopRange.peek(), whole]
    .map((range) => ({ ...whole, ...range, ...moved }))
    .find(({ from, to }) => from < to);
}

export function moveMarker(editor: Editor, { name }: Marker, time: number): void {
  const { doc, clipId } = editor.clipToEdit();
  if (editor.clip.peek().markers.some((other) => other.name === name)) {
    setMarker(doc, clipId, { name, time: Math.max(0, time) });
  }
}

export function commandsOfMarker(marker: Marker): Command[] {
  const { name, time } = marker;
  return [
    {
      label: "Loop to Next Marker",
      icon: Repeat1,
      isEnabled: ({ clip }) => time < clip.value.length,
      run({ playback, clip }) {
        const later = clip
          .peek()
          .markers.map((other) => other.time)
          .filter((other) => other > time);
        playback.loopRange.value = { from: time, to: Math.min(clip.peek().length, ...later) };
      },
    },
    {
      label: "Move Marker to Cursor",
      isEnabled: isEditable,
      run: (editor) => moveMarker(editor, marker, editor.playback.time.peek()),
    },
    {
      label: "Rename Marker…",
      shortcuts: ["F2"],
      isEnabled: isEditable,
      run(editor) {
        const question = { title: "Rename marker", description: DESCRIPTION, action: "Rename" };
        askForName({ ...question, initial: name }, (newName) => {
          const { doc, clipId } = editor.clipToEdit();
          renameMarker(doc, clipId, name, newName);
        });
      },
    },
    {
      label: "Change Marker Colour…",
      isEnabled: isEditable,
      run: (editor) => showEditorDialog(editor, createElement(MarkerColorDialog, { marker })),
    },
    {
      label: "Delete Marker",
      shortcuts: ["Delete", "Backspace"],
      isEnabled: isEditable,
      run(editor) {
        const { doc, clipId } = editor.clipToEdit();
        deleteMarker(doc, clipId, name);
      },
    },
  ];
}

function insertMarker(editor: Editor): void {
  const time = Number(formatTime(editor.playback.time.peek()));
  const question = { title: `Insert a marker at ${time} s`, description: DESCRIPTION };
  askForName({ ...question, action: "Insert marker" }, (name) => {
    const { doc, clipId } = editor.clipToEdit();
    if (editor.clip.peek().markers.some((marker) => marker.name === name)) {
      throw new NameTakenError(`There is already a marker named “${name}”.`);
    }
    setMarker(doc, clipId, { name, time });
  });
}
