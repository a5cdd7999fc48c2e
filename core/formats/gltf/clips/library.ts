import type { Animation } from "@gltf-transform/core";
import { LoopMode } from "../../../animation/clip.ts";
import { type ResourceReference, stringName } from "../../../variant/variant.ts";
import type { Conversion } from "../conversion.ts";
import { cleanClipName, NameScope, withoutHint } from "../names.ts";
import type { SceneTree } from "../scene/scene-tree.ts";
import { readClip } from "./read-clip.ts";

const LOOP_HINTS = ["loop_mode", "loop", "cycle"];

/** These words make a clip loop at either end of its name, but only a hint is taken out of it. */
const LOOP_WORD = /^(?:loop|cycle)|(?:loop|cycle)$/i;

/** The AnimationLibrary of a model's clips, or undefined when it has none. `loopModes` win over hints. */
export function addLibrary(
  animations: readonly Animation[],
  loopModes: ReadonlyMap<string, LoopMode>,
  tree: SceneTree,
  conversion: Conversion,
): ResourceReference | undefined {
  if (animations.length === 0) return undefined;
  const names = new NameScope();
  const hintedNames = animations.map((animation) =>
    // Godot numbers unnamed clips among the nodes.
    names.claim(cleanClipName(animation.getName()) || tree.nodeNames.claim("Animation")),
  );
  const entries = animations.map((animation, index) => {
    const hinted = hintedNames[index]!;
    const plain = LOOP_HINTS.reduce((name, hint) => withoutHint(name, hint) ?? name, hinted);
    // A clip keeps its hint rather than take the name of another.
    const name = plain && !names.has(plain) ? names.claim(plain) : hinted;
    const loops = plain !== hinted || LOOP_WORD.test(animation.getName());
    const loopMode = loopModes.get(name) ?? (loops ? LoopMode.linear : LoopMode.none);
    const clip = readClip(animation, name, tree, conversion);
    const reference = conversion.embed(animation, () => ({
      type: "Animation",
      properties: { resource_name: name },
      clip: { ...clip, loopMode },
    }));
    return [stringName(name), reference] as const;
  });
  return conversion.embed(animations, () => ({
    type: "AnimationLibrary",
    properties: { _data: { type: "Dictionary", entries } },
  }));
}
