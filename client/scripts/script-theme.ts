import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { tags } from "@lezer/highlight";

// Close to the colours of Godot's script editor.
const highlighting = HighlightStyle.define([
  { tag: [tags.keyword, tags.atom, tags.bool, tags.null, tags.self], color: "#ff8597" },
  { tag: tags.controlKeyword, color: "#ff9bd2" },
  { tag: [tags.typeName, tags.className], color: "#5cf0c5" },
  { tag: [tags.function(tags.variableName), tags.function(tags.propertyName)], color: "#6dbcff" },
  { tag: [tags.annotation, tags.meta], color: "#ffb373" },
  { tag: tags.labelName, color: "#7bcf72" },
  { tag: tags.string, color: "#ffeda1" },
  { tag: tags.number, color: "#a1ffe0" },
  { tag: tags.comment, color: "var(--text-faint)" },
]);

const chrome = EditorView.theme(
  {
    "&": { height: "100%", backgroundColor: "var(--surface-0)", color: "var(--text)" },
    "&.cm-focused": { outline: "none" },
    ".cm-scroller": { fontFamily: "var(--font-code)", lineHeight: "1.6" },
    ".cm-content": { paddingTop: "14px" },
    ".cm-gutters": { border: "none", background: "var(--surface-0)", color: "var(--text-faint)" },
    ".cm-activeLine, .cm-activeLineGutter": { backgroundColor: "rgb(255 255 255 / 4%)" },
    "&.cm-focused > .cm-scroller > .cm-selectionLayer .cm-selectionBackground, .cm-selectionBackground":
      { backgroundColor: "var(--accent-wash)" },
    ".cm-tooltip, .cm-panels": { border: "none", backgroundColor: "var(--surface-3)" },
    ".cm-ySelectionInfo": {
      opacity: 1,
      borderRadius: "3px",
      color: "var(--on-accent)",
      font: "600 10px var(--font)",
    },
  },
  { dark: true },
);

export const scriptTheme: Extension = [chrome, syntaxHighlighting(highlighting)];
