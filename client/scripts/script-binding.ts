import { history, historyKeymap } from "@codemirror/commands";
import { Annotation, type Extension, Transaction } from "@codemirror/state";
import { EditorView, keymap, ViewPlugin } from "@codemirror/view";
import { simpleDiffString } from "lib0/diff";
import { yCollab, yUndoManagerKeymap } from "y-codemirror.next";
import * as Y from "yjs";
import { scriptTextOf } from "../../core/document/storage/layout.ts";
import type { LiveDocument } from "../sync/live-document.ts";
import { attempt } from "../ui/attempt.ts";
import { colorOf, type Person } from "../ui/avatar.tsx";
import { readBuiltIn, writeBuiltIn } from "./script-text.ts";

/** Ties a CodeMirror view to where its text is stored. */
export interface ScriptBinding {
  readonly text: string;
  readonly extension: Extension;
}

const fromDocument = Annotation.define<boolean>();

/** A script file is shared text: everyone types at once, and sees the others' cursors. */
export function bindScriptFile({ doc, awareness }: LiveDocument, user: Person): ScriptBinding {
  const text = scriptTextOf(doc);
  const color = colorOf(user);
  const undoManager = new Y.UndoManager(text);
  awareness.setLocalStateField("user", { name: user.name, color, colorLight: `${color}33` });
  const leave = ViewPlugin.define(() => ({
    destroy() {
      undoManager.destroy();
      awareness.setLocalStateField("cursor", null);
    },
  }));
  return {
    text: text.toString(),
    extension: [keymap.of(yUndoManagerKeymap), yCollab(text, awareness, { undoManager }), leave],
  };
}

/** A built-in script is one property of its scene, so of two edits at one instant the later stands. */
export function bindBuiltInScript(
  { doc, revision }: LiveDocument,
  sectionId: string,
): ScriptBinding {
  const receive = ViewPlugin.define((view) => {
    let isOpen = true;
    const catchUp = (): void => {
      const stored = readBuiltIn(doc, sectionId);
      const { index, remove, insert } = simpleDiffString(view.state.doc.toString(), stored);
      if (remove === 0 && insert === "") return;
      const changes = { from: index, to: index + remove, insert };
      // Undo here is for one's own typing alone (M4).
      const annotations = [fromDocument.of(true), Transaction.addToHistory.of(false)];
      view.dispatch({ changes, annotations });
    };
    // A view cannot be changed from within its own update.
    const stop = revision.subscribe(() => queueMicrotask(() => isOpen && attempt(catchUp)));
    return {
      destroy() {
        isOpen = false;
        stop();
      },
    };
  });
  const send = EditorView.updateListener.of(({ docChanged, transactions, state }) => {
    const isTyped = docChanged && !transactions.some((one) => one.annotation(fromDocument));
    if (isTyped) attempt(() => writeBuiltIn(doc, sectionId, state.doc.toString()));
  });
  return {
    text: readBuiltIn(doc, sectionId),
    extension: [history(), keymap.of(historyKeymap), receive, send],
  };
}
