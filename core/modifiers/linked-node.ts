import type { Node } from "../scene/node.ts";
import type { SettingsReader } from "./settings/settings-reader.ts";

/** The node that a path setting leads to, if it is of the kind needed. Warns of a path to nowhere. */
export function linkedNode<Kind extends Node>(
  settings: SettingsReader,
  name: string,
  kind: abstract new (...args: never[]) => Kind,
): Kind | undefined {
  const path = settings.text(name);
  if (path === "") return undefined;
  const node = settings.node.findNode(path);
  if (node instanceof kind) return node;
  const found = node ? `a ${node.className}, which cannot serve here` : "no node";
  settings.warn(`${name} "${path}" leads to ${found}`);
  return undefined;
}
