import { signal } from "@preact/signals-core";
import {
  ClipboardPaste,
  Copy,
  CopyPlus,
  DiamondPlus,
  MoveHorizontal,
  Scissors,
  Trash2,
} from "lucide-react";
import { InputError } from "../../core/variant/input-error.ts";
import type { Command } from "../editor/command.ts";
import type { Editor } from "../editor/editor.ts";
import { NO_KEYS, selectionOf, spanOf } from "../editor/key-selection.ts";
import type { TimeSpan } from "../editor/playback.ts";
import { parseNumber } from "../inspector/parse-number.ts";
import { type CopiedKeys, copySelectedKeys, pasteKeys } from "../keys/copy-keys.ts";
import { insertKeysAt } from "../keys/insert-keys.tsx";
import { keyProperties } from "../posing/key-properties.ts";
import { askForName } from "../ui/dialogs.tsx";
import { keysBetween } from "./hit-test.ts";
import { deleteSelectedKeys, retimeSelectedKeys, rippleDelete, selectRipple } from "./key-edits.ts";
import { scaleAround, shiftBy } from "./retiming.ts";

const clipboard = signal<CopiedKeys>();

const mayEdit = (editor: Editor): boolean => editor.editable.value !== undefined;
const hasKeys = (editor: Editor): boolean => editor.selected.value.size > 0;
const mayEditKeys = (editor: Editor): boolean => mayEdit(editor) && hasKeys(editor);

export const insertKey = {
  label: "Insert Key",
  icon: DiamondPlus,
  shortcuts: ["K", "Insert"],
  isEnabled: mayEdit,
  run(editor) {
    const row = editor.timeline.activeRow.peek();
    const unkeyed = editor.posing.unkeyed.peek();
    if (unkeyed.length > 0) keyProperties(editor, unkeyed);
    else if (row) insertKeysAt(editor, row.tracks, editor.playback.time.peek());
    else throw new InputError("Choose a track first. The key goes there, at the playhead.");
  },
} satisfies Command;

const duplicate: Command = {
  label: "Duplicate Selected Keys",
  icon: CopyPlus,
  shortcuts: ["Ctrl+D"],
  isEnabled: mayEditKeys,
  run: (editor) => pasteKeys(editor, copySelectedKeys(editor)),
};

const cut: Command = {
  label: "Cut Selected Keys",
  icon: Scissors,
  shortcuts: ["Ctrl+X"],
  isEnabled: mayEditKeys,
  run(editor) {
    clipboard.value = copySelectedKeys(editor);
    deleteSelectedKeys(editor);
  },
};

const copy: Command = {
  label: "Copy Selected Keys",
  icon: Copy,
  shortcuts: ["Ctrl+C"],
  isEnabled: hasKeys,
  run(editor) {
    clipboard.value = copySelectedKeys(editor);
  },
};

const paste: Command = {
  label: "Paste Keys",
  icon: ClipboardPaste,
  shortcuts: ["Ctrl+V"],
  isEnabled: (editor) => mayEdit(editor) && clipboard.value !== undefined,
  run: (editor) => pasteKeys(editor, clipboard.peek()!),
};

const remove: Command = {
  label: "Delete Selected Keys",
  icon: Trash2,
  shortcuts: ["Delete", "Backspace"],
  isEnabled: mayEditKeys,
  run: deleteSelectedKeys,
};

const removeAndClose: Command = {
  label: "Ripple Delete",
  shortcuts: ["Shift+Delete"],
  isEnabled: mayEditKeys,
  run: rippleDelete,
};

const scale: Command = {
  label: "Scale Selection…",
  icon: MoveHorizontal,
  shortcuts: ["Alt+S"],
  isEnabled: mayEditKeys,
  run: (editor) => askForScale(editor, "Scale selection", ({ from }) => from),
};

const scaleFromCursor: Command = {
  label: "Scale From Cursor…",
  shortcuts: ["Shift+Alt+S"],
  isEnabled: mayEditKeys,
  run: (editor) => askForScale(editor, "Scale from cursor", () => editor.playback.time.peek()),
};

export const KEY_MENU: readonly (readonly Command[])[] = [
  [insertKey, duplicate, remove, removeAndClose],
  [cut, copy, paste],
  [scale, scaleFromCursor],
];

export const KEY_COMMANDS: readonly Command[] = [
  ...KEY_MENU.flat(),
  {
    label: "Move Keys a Step Earlier",
    shortcuts: ["Alt+Left"],
    isEnabled: mayEditKeys,
    run: (editor) => moveKeys(editor, () => -1 / editor.timeline.rate.peek()),
  },
  {
    label: "Move Keys a Step Later",
    shortcuts: ["Alt+Right"],
    isEnabled: mayEditKeys,
    run: (editor) => moveKeys(editor, () => 1 / editor.timeline.rate.peek()),
  },
  {
    label: "Move First Selected Key to Cursor",
    shortcuts: ["["],
    isEnabled: mayEditKeys,
    run: (editor) => moveKeys(editor, ({ from }) => editor.playback.time.peek() - from),
  },
  {
    label: "Move Last Selected Key to Cursor",
    shortcuts: ["]"],
    isEnabled: mayEditKeys,
    run: (editor) => moveKeys(editor, ({ to }) => editor.playback.time.peek() - to),
  },
  {
    label: "Select All Keys",
    shortcuts: ["Ctrl+A"],
    run({ selection, timeline }) {
      selection.value = selectionOf(keysBetween(timeline.rows.peek(), -Infinity, Infinity));
    },
  },
  {
    label: "Deselect All Keys",
    shortcuts: ["Escape", "Ctrl+Shift+A"],
    run({ selection }) {
      selection.value = NO_KEYS;
    },
  },
];

function moveKeys(editor: Editor, offsetFor: (span: TimeSpan) => number): void {
  const span = spanOf(editor.selected.peek());
  selectRipple(editor);
  retimeSelectedKeys(editor, shiftBy(Math.max(offsetFor(span), Math.min(0, -span.from))));
}

function askForScale(editor: Editor, title: string, pivotOf: (span: TimeSpan) => number): void {
  const description = "2 takes twice as long, and 0.5 half. A negative ratio reverses the keys.";
  askForName(
    { title, description, label: "Scale ratio", action: "Scale", initial: "1" },
    (text) => {
      const ratio = parseNumber(text);
      if (ratio === 0) throw new InputError("A ratio of 0 would put every key at one time.");
      if (!hasKeys(editor)) throw new InputError("These keys are gone. Select some again.");
      const span = spanOf(editor.selected.peek());
      const { scale, offset } = scaleAround(pivotOf(span), ratio);
      // Reversed keys start where they did.
      retimeSelectedKeys(editor, {
        scale,
        offset: offset - Math.min(0, ratio) * (span.to - span.from),
      });
    },
  );
}
