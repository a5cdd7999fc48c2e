import { Keyboard, Link2, Redo2, Undo2 } from "lucide-react";
import { newAnimation } from "../clips/clip-commands.tsx";
import { CURVE_COMMANDS } from "../curves/curve-commands.ts";
import { downloadOpenFile } from "../files/file-commands.ts";
import { GRAPH_COMMANDS } from "../graph/graph-commands.ts";
import { showHistory } from "../history/version-commands.ts";
import { PEN_HELP } from "../review/keyboard-pen.ts";
import { newComment } from "../review/thread-commands.ts";
import { newScene } from "../scene-tree/new-scene.tsx";
import { commandsOfNode, SELECTION_HELP } from "../scene-tree/node-commands.tsx";
import type { LiveDocument } from "../sync/live-document.ts";
import { KEY_COMMANDS } from "../timeline/key-commands.ts";
import { NAVIGATION_HELP } from "../timeline/key-navigation.ts";
import { MARKER_COMMANDS } from "../timeline/marker-commands.ts";
import { formatTime } from "../timeline/time-grid.ts";
import { TRANSPORT_COMMANDS } from "../timeline/transport-commands.ts";
import { VIEW_COMMANDS } from "../timeline/view-commands.ts";
import { TRACK_COMMANDS } from "../tracks/track-commands.tsx";
import { copyText } from "../ui/copy-text.ts";
import { showDialog } from "../ui/dialogs.tsx";
import { showToast } from "../ui/toasts.tsx";
import { VIEWPORT_COMMANDS, VIEWPORT_HELP } from "../viewport/viewport-commands.ts";
import type { Command } from "./command.ts";
import type { Editor } from "./editor.ts";
import { formatLink } from "./editor-link.ts";
import { PANEL_COMMANDS } from "./panel-commands.ts";
import { type ShortcutGroup, ShortcutsDialog } from "./shortcuts-dialog.tsx";

const OVERRULED = "A colleague has changed that since, so it stays as it is.";

export const undo = {
  label: "Undo",
  icon: Undo2,
  shortcuts: ["Ctrl+Z"],
  isEnabled: (editor) =>
    editor.posing.unkeyed.value.length > 0 || documentTo("undo", editor) !== undefined,
  run(editor) {
    const unkeyed = editor.posing.unkeyed.peek().slice(-1);
    if (unkeyed.length > 0) editor.posing.release(unkeyed);
    else if (!documentTo("undo", editor)!.history.undo()) showToast(OVERRULED);
  },
} satisfies Command;

export const redo = {
  label: "Redo",
  icon: Redo2,
  shortcuts: ["Ctrl+Shift+Z", "Ctrl+Y"],
  isEnabled: (editor) => documentTo("redo", editor) !== undefined,
  run: (editor) => documentTo("redo", editor)!.history.redo() || showToast(OVERRULED),
} satisfies Command;

export const copyLink = {
  label: "Copy Link to This Moment",
  icon: Link2,
  shortcuts: ["Shift+L"],
  run({ projectId, link, playback }) {
    const time = Number(formatTime(playback.time.peek()));
    return copyText(formatLink(projectId, { ...link.peek(), time }), "Link");
  },
} satisfies Command;

export const showShortcuts = {
  label: "Keyboard Shortcuts",
  icon: Keyboard,
  shortcuts: ["?"],
  run: (): void => showDialog(<ShortcutsDialog groups={SHORTCUT_GROUPS} />),
} satisfies Command;

const save: Command = {
  label: "Save",
  shortcuts: ["Ctrl+S"],
  run: () => showToast("Changes are saved as you make them."),
};

const GENERAL_COMMANDS = [
  undo,
  redo,
  newScene,
  newAnimation,
  newComment,
  showHistory,
  copyLink,
  downloadOpenFile,
  ...PANEL_COMMANDS,
  showShortcuts,
];

/** Every command with a shortcut. A new panel adds its own here, and to the groups below. */
export const COMMANDS: readonly Command[] = [
  ...GENERAL_COMMANDS,
  save,
  ...TRANSPORT_COMMANDS,
  ...KEY_COMMANDS,
  ...MARKER_COMMANDS,
  ...TRACK_COMMANDS,
  ...VIEW_COMMANDS,
  ...VIEWPORT_COMMANDS,
];

const SHORTCUT_GROUPS: readonly ShortcutGroup[] = [
  { title: "Playback", entries: TRANSPORT_COMMANDS },
  { title: "General", entries: GENERAL_COMMANDS },
  { title: "Viewport", entries: VIEWPORT_COMMANDS },
  { title: "In the viewport", entries: VIEWPORT_HELP },
  {
    title: "In the scene tree",
    entries: [
      ...SELECTION_HELP,
      ...commandsOfNode(".")
        .flat()
        .filter(({ shortcuts }) => shortcuts),
    ],
  },
  { title: "Keys", entries: KEY_COMMANDS },
  { title: "Timeline", entries: [...NAVIGATION_HELP, ...VIEW_COMMANDS] },
  { title: "Tracks and markers", entries: [...TRACK_COMMANDS, ...MARKER_COMMANDS] },
  { title: "Curves", entries: CURVE_COMMANDS },
  { title: "Graphs", entries: GRAPH_COMMANDS },
  { title: "Drawing on a frame", entries: PEN_HELP },
];

/** Each file has its own history. Of those that the scene uses, the one edited last comes first. */
function documentTo(action: "undo" | "redo", editor: Editor): LiveDocument | undefined {
  if (!editor.canEdit.value) return undefined;
  return editor.scene.dependencies.value
    .flatMap((path) => editor.files.documents.value.get(path) ?? [])
    .filter(({ undoState }) => undoState.value[action === "undo" ? "canUndo" : "canRedo"])
    .sort((a, b) => b.undoState.value.changedAt - a.undoState.value.changedAt)[0];
}
