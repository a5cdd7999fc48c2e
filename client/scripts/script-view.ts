import { defaultKeymap, indentWithTab } from "@codemirror/commands";
import { javascript } from "@codemirror/lang-javascript";
import { bracketMatching, indentUnit } from "@codemirror/language";
import { type Diagnostic, linter, lintGutter } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { EditorState, type Text } from "@codemirror/state";
import {
  drawSelection,
  EditorView,
  highlightActiveLine,
  keymap,
  lineNumbers,
} from "@codemirror/view";
import type { Position } from "../../core/scripts/manifest.ts";
import { languageOf } from "../../core/scripts/manifest.ts";
import { readScript } from "../../core/scripts/read-script.ts";
import { gdscript, gdscriptIndent } from "./gdscript-language.ts";
import type { ScriptBinding } from "./script-binding.ts";
import { scriptTheme } from "./script-theme.ts";

interface ScriptViewOptions {
  readonly file: string;
  readonly binding: ScriptBinding;
  readonly readOnly: boolean;
}

const LINT_DELAY_MS = 300;

export function createScriptView(
  parent: HTMLElement,
  { file, binding, readOnly }: ScriptViewOptions,
): EditorView {
  const isGdscript = languageOf(file) === "gdscript";
  return new EditorView({
    parent,
    doc: binding.text,
    extensions: [
      binding.extension,
      lineNumbers(),
      lintGutter(),
      drawSelection(),
      highlightActiveLine(),
      bracketMatching(),
      scriptTheme,
      isGdscript ? [gdscript, gdscriptIndent] : javascript({ typescript: true }),
      indentUnit.of(/^[ \t]+(?=\S)/m.exec(binding.text)?.[0].replace(/^\t.*| *\t.*/, "\t") ?? "\t"),
      linter(({ state }) => errorsIn(file, state.doc), { delay: LINT_DELAY_MS }),
      keymap.of([...defaultKeymap, ...searchKeymap, indentWithTab]),
      EditorState.readOnly.of(readOnly),
      EditorView.contentAttributes.of({
        "aria-label": `${file}. To leave, press Escape and then Tab.`,
        tabindex: "0",
      }),
    ],
  });
}

export function showLine(view: EditorView, line: number): void {
  const anchor = offsetOf(view.state.doc, { line, column: 1 });
  view.dispatch({
    selection: { anchor },
    effects: EditorView.scrollIntoView(anchor, { y: "center" }),
  });
  view.focus();
}

function errorsIn(file: string, text: Text): Diagnostic[] {
  return readScript(file, text.toString()).manifest.errors.map((error) => {
    const from = offsetOf(text, error);
    return { from, to: text.lineAt(from).to, severity: "error", message: error.message };
  });
}

function offsetOf(text: Text, { line, column }: Position): number {
  const { from, to } = text.line(Math.max(1, Math.min(text.lines, line)));
  return Math.min(to, from + Math.max(0, column - 1));
}
