// An open graph in the form that React Flow draws.
import type { Dimensions } from "@xyflow/react";
import { add, subtract, type Vector } from "../../core/math/vector.ts";
import type { LinkEdge } from "./flow-edges.tsx";
import type { ItemNode } from "./flow-nodes.tsx";
import type { GraphView } from "./graph-view.ts";
import { shownPosition } from "./item-marks.tsx";
import { inputsOf } from "./node-kinds.ts";
import type { GraphLink, OpenGraph } from "./open-graph.ts";

/** Pixels that a new state or node keeps from the others. */
const ROOM = { stateMachine: [150, 60], blendTree: [180, 130] };

/** React Flow puts ids into selectors as they are, and a name may hold any character. */
function idOfName(name: string): string {
  return encodeURIComponent(name.toWellFormed());
}

export function nameOfId(id: string): string {
  return decodeURIComponent(id);
}

/** Reads signals. `sizes` are those that React Flow has measured, by id. */
export function nodesOf(
  view: GraphView,
  { kind, items }: OpenGraph,
  sizes: ReadonlyMap<string, Dimensions>,
): ItemNode[] {
  return items.map((item) => {
    const id = idOfName(item.name);
    const [x = 0, y = 0] = shownPosition(view, item);
    return {
      id,
      type: kind,
      position: { x, y },
      measured: sizes.get(id),
      selected: view.selection.value.has(item.name),
      ariaLabel: `${kind === "stateMachine" ? "State" : "Node"} ${item.name}`,
      data: { item },
    };
  });
}

/** Reads signals. */
export function edgesOf(view: GraphView, { kind, path, items, links }: OpenGraph): LinkEdge[] {
  const isMachine = kind === "stateMachine";
  const resources = new Map(items.map(({ name, resource }) => [name, resource]));
  const hasPorts = ({ from, to, input }: GraphLink): boolean =>
    resources.get(from) !== undefined && inputsOf(resources.get(to))[input] !== undefined;
  return (isMachine ? links : links.filter(hasPorts)).map((link) => ({
    id: idOfName(link.name),
    type: kind,
    source: idOfName(link.from),
    target: idOfName(link.to),
    targetHandle: isMachine ? null : String(link.input),
    selected: view.selection.value.has(link.name),
    ariaLabel: `${isMachine ? "Transition" : "Wire"} from ${link.from} to ${link.to}`,
    data: {
      link,
      level: path,
      hasReturn: links.some(({ from, to }) => from === link.to && to === link.from),
    },
  }));
}

/** The place nearest to `wanted`, on a grid around it, that no item covers. */
export function freeSpotNear({ kind, items }: OpenGraph, wanted: Vector): Vector {
  const [width = 0, height = 0] = ROOM[kind === "stateMachine" ? kind : "blendTree"];
  const steps = [0, 1, -1, 2, -2, 3, -3];
  const offsets = steps
    .flatMap((across) => steps.map((down) => [across * width, down * height]))
    .sort((a, b) => Math.hypot(...a) - Math.hypot(...b));
  const isFree = (spot: Vector): boolean =>
    items.every(({ position }) => {
      const [dx = 0, dy = 0] = subtract(position, spot);
      return Math.abs(dx) >= width || Math.abs(dy) >= height;
    });
  return offsets.map((offset) => add(wanted, offset)).find(isFree) ?? wanted;
}
