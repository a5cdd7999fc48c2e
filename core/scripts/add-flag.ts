import { METHOD_FLAG, type ScriptLanguage } from "./manifest.ts";
import { readManifest } from "./read-manifest.ts";

interface Insertion {
  readonly offset: number;
  readonly text: string;
}

/**
 * What to insert so that previews may call `method`: its flag, in the spelling that stock Godot
 * loads, and `@tool` if that is absent. The last comes first, so they can be applied in turn.
 * There are none if the script does not declare the method, or already flags it.
 */
export function addMethodFlag(
  language: ScriptLanguage,
  source: string,
  method: string,
): Insertion[] {
  const manifest = readManifest(language, source);
  const declared = manifest.methods.get(method);
  if (!declared) return [];
  const newline = source.includes("\r\n") ? "\r\n" : "\n";
  const flag = language === "typescript" ? `@${METHOD_FLAG}` : `# @${METHOD_FLAG}`;
  const insertions: Insertion[] = [];
  if (!declared.isFlagged) insertions.push(lineBefore(source, declared.offset, flag, newline));
  if (!manifest.isTool) {
    insertions.push(lineBefore(source, manifest.offset, "@tool", newline));
  }
  return insertions;
}

function lineBefore(source: string, offset: number, line: string, newline: string): Insertion {
  const before = source.slice(source.lastIndexOf("\n", offset - 1) + 1, offset);
  const indent = /^[ \t]*/.exec(before)![0];
  const opening = before.trim() === "" ? "" : newline + indent;
  return { offset, text: opening + line + newline + indent };
}
