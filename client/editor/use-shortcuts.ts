import { useEffect } from "react";
import { runShortcut } from "./command.ts";
import type { Editor } from "./editor.ts";
import { COMMANDS } from "./editor-commands.tsx";

const TAKES_ALL_KEYS =
  "input:not([type=checkbox]), select, textarea, [contenteditable], [role=dialog], [role=menu]";
const TAKES_SPACE = "button, input, summary";

/** Runs commands by their shortcuts, wherever the focus is, unless what has it needs the key. */
export function useShortcuts(editor: Editor): void {
  useEffect(() => {
    // A click leaves the focus on a button, where Space would press it again instead of playing.
    const keepFocus = (event: MouseEvent): void => {
      if (!(event.target as Element).closest(".toolbar button")) return;
      event.preventDefault();
      if (document.activeElement instanceof HTMLInputElement) document.activeElement.blur();
    };
    const onKeyDown = (event: KeyboardEvent): void => {
      const target = event.target as Element;
      const isSave = event.key === "s" && (event.ctrlKey || event.metaKey);
      const leavesField = event.key === "F6" && target.closest(".panel");
      if (target.closest(TAKES_ALL_KEYS) && !isSave && !leavesField) return;
      if (event.key === " " && target.matches(TAKES_SPACE)) return;
      if (event.key === "c" && getSelection()?.isCollapsed === false) return;
      runShortcut(event, COMMANDS, editor);
    };
    window.addEventListener("mousedown", keepFocus);
    window.addEventListener("keydown", onKeyDown);
    return () => {
      window.removeEventListener("mousedown", keepFocus);
      window.removeEventListener("keydown", onKeyDown);
    };
  }, [editor]);
}
