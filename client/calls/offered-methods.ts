import { methodsOffered, type OfferedMethod } from "../../core/scripts/judge-call.ts";
import type { Signature } from "../../core/scripts/manifest.ts";
import { array, dictionary, stringName, type Variant } from "../../core/variant/variant.ts";
import type { Editor } from "../editor/editor.ts";

/** What a key of a method track could call. Reads signals. */
export function methodsAt(editor: Editor, trackPath: string): OfferedMethod[] {
  const scripts = editor.scene.scripts.value?.scripts;
  const target = editor.targetOf(trackPath);
  return scripts && target ? methodsOffered(scripts, target) : [];
}

export function callValue(method: string, args: readonly Variant[]): Variant {
  return dictionary({ args: array(args), method: stringName(method) });
}

/** As in Godot, a new key passes every parameter: its default, or else the zero of its type. */
export function callOf({ name, parameters }: Signature): Variant {
  return callValue(
    name,
    parameters.map(({ initial }) => initial),
  );
}
