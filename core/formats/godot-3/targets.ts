import { decompose3D, type Pose } from "../../math/transform-3d.ts";
import { asComponents, asText } from "../../variant/read.ts";
import { referenceFinder } from "../map-references.ts";
import { nodePathOf, type Section } from "../section.ts";
import { listedAnimations } from "./player-libraries.ts";
import { upgradeClassName } from "./renames.ts";

/** What the file tells of the things that a clip's track paths name. */
export interface Targets {
  /** Godot 4's name for the class of the node. */
  classAt(trackPath: string): string | undefined;
  restAt(trackPath: string): Pose | undefined;
}

const BONE_NAME = /^(bones\/\d+\/)name$/;

/** Gives the targets of an Animation section, as its first player sees them. */
export function clipTargets(sections: readonly Section[]): (animation: Section) => Targets {
  const find = referenceFinder(sections);
  const nodes = new Map(
    sections.filter(({ tag }) => tag === "node").map((node) => [nodePathOf(node), node]),
  );
  const roots = new Map<Section | undefined, string>();
  for (const [path, player] of [...nodes].reverse()) {
    const root = `${path}/${nodePart(asText(player.properties.get("root_node")) ?? "..")}`;
    for (const [, animation] of listedAnimations(player)) roots.set(find(animation), root);
  }
  const rests = new Map([...nodes.values()].map((node) => [node, restsOf(node)]));

  return (animation) => {
    const root = roots.get(animation);
    const nodeAt = (trackPath: string): Section | undefined =>
      root === undefined ? undefined : nodes.get(simplify(`${root}/${nodePart(trackPath)}`));
    return {
      classAt(trackPath) {
        const type = asText(nodeAt(trackPath)?.attributes.get("type"));
        return type && upgradeClassName(type);
      },
      restAt(trackPath) {
        const node = nodeAt(trackPath);
        return node && rests.get(node)?.get(trackPath.slice(trackPath.indexOf(":") + 1));
      },
    };
  };
}

/** `bones/N/` for each bone of a skeleton, by its name. */
export function bonePrefixes({ properties }: Section): Map<string, string> {
  const prefixes = new Map<string, string>();
  for (const [property, name] of properties) {
    const prefix = BONE_NAME.exec(property)?.[1];
    if (prefix) prefixes.set(asText(name) ?? "", prefix);
  }
  return prefixes;
}

function restsOf(node: Section): Map<string, Pose> {
  const rests = new Map<string, Pose>();
  for (const [name, prefix] of bonePrefixes(node)) {
    const rest = asComponents(node.properties.get(`${prefix}rest`), "Transform3D");
    if (rest) rests.set(name, decompose3D(rest));
  }
  return rests;
}

function nodePart(path: string): string {
  return path.split(":", 1)[0]!;
}

function simplify(path: string): string {
  const names: string[] = [];
  for (const name of path.split("/")) {
    if (name === ".." && names.length > 0 && names.at(-1) !== "..") names.pop();
    else if (name !== "." && name !== "") names.push(name);
  }
  return names.join("/") || ".";
}
