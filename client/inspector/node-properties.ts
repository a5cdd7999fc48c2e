import { defaultsOf } from "../../core/scene/defaults/class-defaults.ts";
import type { SceneObject } from "../../core/scene/scene-object.ts";

/** Properties that a class computes, and which are therefore among neither defaults nor stored. */
const COMPUTED: Readonly<Record<string, readonly string[]>> = {
  Node2D: ["position", "rotation", "scale", "skew"],
  Node3D: ["position", "rotation", "scale"],
  Control: ["position", "size"],
};

const INTERNAL = /^(_|metadata\/_|resource_|libraries|script$|unique_name_in_owner$|process_mode$)/;

/** The properties that can be shown and animated, the transform first. */
export function propertyNamesOf(object: SceneObject): string[] {
  const names = new Set([
    ...object.lineage.flatMap((name) => (Object.hasOwn(COMPUTED, name) ? COMPUTED[name]! : [])),
    ...defaultsOf(object.lineage).keys(),
    ...object.storedProperties.keys(),
  ]);
  return [...names].filter((name) => !INTERNAL.test(name));
}
