import type { ReactNode } from "react";
import { showDialog } from "../ui/dialogs.tsx";
import type { Editor } from "./editor.ts";
import { EditorContext } from "./editor-context.ts";

/** Shows a dialog whose components may call `useEditor`. */
export function showEditorDialog(editor: Editor, dialog: ReactNode): void {
  showDialog(<EditorContext value={editor}>{dialog}</EditorContext>);
}
