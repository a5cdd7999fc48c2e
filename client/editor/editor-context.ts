import { createContext, use } from "react";
import type { Editor } from "./editor.ts";

export const EditorContext = createContext<Editor | undefined>(undefined);

export function useEditor(): Editor {
  const editor = use(EditorContext);
  if (!editor) throw new Error("This component belongs inside the editor page.");
  return editor;
}
