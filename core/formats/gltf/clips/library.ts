import type { Animation } from "@gltf-transform/core";
import { type Clip, LoopMode } from "../../../animation/clip.ts";
import { type ResourceReference, stringName } from "../../../variant/variant.ts";
import type { Conversion } from "../conversion.ts";
import { cleanClipName, NameScope, withoutHint } from "../names.ts";
import type { SceneTree } from "../scene/scene-tree.ts";
import { readExtras } from "./extras.ts";
import { readClip } from "./read-clip.ts";

export interface ImportedClip {
  readonly name: string;
  readonly reference: ResourceReference;
  /** What the channels, the name and the import settings say, without our extras. */
  readonly plain: Clip;
}

const LOOP_HINTS = ["loop_mode", "loop", "cycle"];

/** These words make a clip loop at either end of its name, but only a hint is taken out of it. */
const LOOP_WORD = /^(?:loop|cycle)|(?:loop|cycle)$/i;

/** The AnimationLibrary of a model's clips, unless it has none. `loopModes` win over hints. */
export function addLibrary(
  animations: readonly Animation[],
  loopModes: ReadonlyMap<string, LoopMode>,
  tree: SceneTree,
  conversion: Conversion,
): { library?: ResourceReference; clips: ImportedClip[] } {
  if (animations.length === 0) return { clips: [] };
  const names = new NameScope();
  const hintedNames = animations.map((animation) =>
    // Godot numbers unnamed clips among the nodes.
    names.claim(cleanClipName(animation.getName()) || tree.nodeNames.claim("Animation")),
  );
  const clips = animations.map((animation, index) => {
    const hinted = hintedNames[index]!;
    const unhinted = LOOP_HINTS.reduce((name, hint) => withoutHint(name, hint) ?? name, hinted);
    // A clip keeps its hint rather than take the name of another.
    const name = unhinted && !names.has(unhinted) ? names.claim(unhinted) : hinted;
    const loops = unhinted !== hinted || LOOP_WORD.test(animation.getName());
    const loopMode = loopModes.get(name) ?? (loops ? LoopMode.linear : LoopMode.none);
    const plain = { ...readClip(animation, name, tree, conversion), loopMode };
    const reference = conversion.embed(animation, () => ({
      type: "Animation",
      name,
      properties: { resource_name: name },
      clip: plain,
      ...readExtras(animation, plain, conversion),
    }));
    return { name, reference, plain };
  });
  const entries = clips.map(({ name, reference }) => [stringName(name), reference] as const);
  const library = conversion.embed(animations, () => ({
    type: "AnimationLibrary",
    name: "",
    properties: { _data: { type: "Dictionary", entries } },
  }));
  return { library, clips };
}
