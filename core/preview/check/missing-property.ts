import type { Track } from "../../animation/clip.ts";
import type { Node } from "../../scene/node.ts";
import { parseNodePath } from "../../scene/node-path.ts";
import { findMethodIn, findVariableIn, type ScriptSet } from "../../scripts/script-set.ts";
import { getMember } from "../../variant/members.ts";
import { isMath } from "../../variant/variant.ts";
import { unmodelledPropertiesOf } from "./class-properties.ts";

/** The property or component that a track names, if its node is certain to lack it. */
export function findMissingProperty(
  node: Node,
  { type, path }: Track,
  scripts: ScriptSet | undefined,
): string | undefined {
  const [name, component] = parseNodePath(path).subnames;
  if ((type !== "value" && type !== "bezier") || name === undefined) return undefined;
  const value = node.get(name);
  if (value === undefined) return mayHave(node, name, scripts) ? undefined : name;
  const isVector = isMath(value) && value.type.startsWith("Vector");
  const lacksComponent = isVector && component && getMember(value, component) === undefined;
  return lacksComponent ? `${name}:${component}` : undefined;
}

function mayHave(node: Node, name: string, scripts: ScriptSet | undefined): boolean {
  const listed = unmodelledPropertiesOf(node.lineage);
  // Names such as `metadata/speed` and `blend_shapes/smile` are made up as a game runs.
  if (!listed || listed.includes(name) || name.includes("/")) return true;
  if (!node.get("script")) return false;
  const chain = scripts?.chainOf(node);
  if (!chain || chain.problem || chain.scripts.length === 0) return true;
  return findVariableIn(chain, name) !== undefined || findMethodIn(chain, "_set") !== undefined;
}
