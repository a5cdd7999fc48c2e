import {
  endsOf,
  type GraphLayout,
  graphLayoutOf,
  linkName,
  listLinks,
  splitGraph,
} from "../../core/document/graph-parts.ts";
import type { Vector } from "../../core/math/vector.ts";
import { Resource } from "../../core/scene/resource.ts";
import { asObject, type SceneObject } from "../../core/scene/scene-object.ts";
import { END_POSITIONS } from "../../core/tree/machine/state-machine.ts";
import { asComponents, asFinite } from "../../core/variant/read.ts";
import type { Variant } from "../../core/variant/variant.ts";

/** A node, state or blend point. */
export interface GraphItem {
  readonly name: string;
  /** As in the runtime's `Graph.nodes`. */
  readonly path: string;
  /** Undefined for `Start`, `End` and `output`. */
  readonly resource: SceneObject | undefined;
  readonly position: Vector;
}

/** A wire or transition. Its name has a slash, which an item's never has. */
export interface GraphLink {
  readonly name: string;
  readonly from: string;
  readonly to: string;
  /** Of a wire. */
  readonly input: number;
  /** A transition's settings. */
  readonly resource: SceneObject | undefined;
}

/** One level of a tree at rest, as the editor shows it. */
export interface OpenGraph {
  readonly path: string;
  readonly resource: SceneObject;
  /** Undefined for a root that is a lone Animation node. */
  readonly kind: GraphLayout["kind"] | undefined;
  readonly items: readonly GraphItem[];
  readonly links: readonly GraphLink[];
}

/** Where Godot puts a blend tree's output. */
const OUTPUT_POSITION = [300, 150];

export function readOpenGraph(path: string, resource: SceneObject): OpenGraph {
  const layout = graphLayoutOf(resource.className);
  if (!layout) return { path, resource, kind: undefined, items: [], links: [] };
  const { members } = splitGraph(layout, resource.storedProperties);
  const stored = new Map(members.map(({ name, properties }) => [name, properties]));
  const items = [...new Set([...layout.fixedNames, ...stored.keys()])].flatMap((name) => {
    const isFixed = layout.fixedNames.includes(name);
    const child = isFixed ? undefined : asObject(stored.get(name)?.get("node"));
    const usual = isFixed ? (END_POSITIONS.get(name) ?? OUTPUT_POSITION) : [0, 0];
    const position = asPoint(stored.get(name)?.get(layout.position)) ?? usual;
    return child || isFixed ? { name, path: pathBelow(path, name), resource: child, position } : [];
  });
  const names = new Set(items.map(({ name }) => name));
  const links = listLinks(layout, resource.get(layout.linkList ?? "")).flatMap((link) => {
    const [from, to] = endsOf(layout, link);
    const details = { input: asFinite(link[1]) ?? 0, resource: asObject(link[2]) };
    return names.has(from) && names.has(to)
      ? { name: linkName(layout, link), from, to, ...details }
      : [];
  });
  return { path, resource, kind: layout.kind, items, links };
}

/** A Vector2, or a 1D blend space's number. */
export function asPoint(value: Variant | undefined): Vector | undefined {
  const number = asFinite(value);
  const point = number === undefined ? asComponents(value, "Vector2") : [number, 0];
  return point?.every(Number.isFinite) ? point : undefined;
}

export function pathBelow(path: string, name: string): string {
  return path === "" ? name : `${path}/${name}`;
}

export function segmentsOf(path: string): string[] {
  return path === "" ? [] : path.split("/");
}

export function parameterAt(path: string, name: string): string {
  return `parameters/${pathBelow(path, name)}`;
}

export function holdsGraph(resource: SceneObject | undefined): boolean {
  return graphLayoutOf(resource?.className) !== undefined;
}

/** The same in every copy of the scene, and through a rename. */
export function identityOf(resource: SceneObject | undefined): string | undefined {
  const origin = resource instanceof Resource ? resource.origin : undefined;
  return origin && `${origin.path}::${origin.sectionId}`;
}
