// A file leaves out each setting that has its default, and a document may hold anything (D3).
import { type Curve, curveFromData } from "../scene/curve.ts";
import type { SceneObject } from "../scene/scene-object.ts";
import { asBoolean, asNumber } from "../variant/read.ts";
import type { Site } from "./site.ts";

export function numberOf(resource: SceneObject, name: string, fallback = 0): number {
  const value = asNumber(resource.get(name)) ?? fallback;
  return Number.isFinite(Math.fround(value)) ? value : fallback;
}

/** A switch that is on unless it is stored as off. */
export function isOnByDefault(resource: SceneObject, name: string): boolean {
  return asBoolean(resource.get(name)) ?? true;
}

export function curveOf(site: Site, resource: SceneObject, name: string): Curve | undefined {
  const curve = resource.getObject(name);
  site.watch(curve);
  return curve && (curveFromData(curve.get("_data")) ?? (() => 0));
}

/** The names in properties such as `states/NAME/node`. */
export function namesUnder(resource: SceneObject, group: string): string[] {
  const names = [...resource.storedProperties.keys()].flatMap((property) => {
    const [first, name] = property.split("/");
    return first === group && name ? name : [];
  });
  return [...new Set(names)];
}

/** The beginnings of properties such as `input_0/name`, in order and up to the first gap. */
export function numberedGroups(resource: SceneObject, stem: string): string[] {
  const present = new Set([...resource.storedProperties.keys()].map((name) => name.split("/")[0]));
  const groups: string[] = [];
  while (present.has(`${stem}${groups.length}`)) groups.push(`${stem}${groups.length}`);
  return groups;
}
