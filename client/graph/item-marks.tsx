// What any node, state or point may show beside its name.
import { TriangleAlert } from "lucide-react";
import type { CSSProperties, ReactNode } from "react";
import type { Vector } from "../../core/math/vector.ts";
import { useEditor } from "../editor/editor-context.ts";
import { useDerived } from "../ui/use-signal.ts";
import { faultAt } from "./faults.ts";
import type { GraphView } from "./graph-view.ts";
import type { GraphItem } from "./open-graph.ts";

/** Its share of the pose, in whole percent; undefined while it is not playing. */
export function useWeight(path: string): number | undefined {
  const { preview } = useEditor().graph;
  return useDerived(() => {
    const weight = preview.weightOf(path);
    return weight === undefined ? undefined : Math.round(100 * weight);
  });
}

export function useFault(path: string): string | undefined {
  const { faults } = useEditor().graph;
  return useDerived(() => faultAt(faults.value, path));
}

/** Where an item is shown: under this person's pointer, under a colleague's, or as it is stored. */
export function shownPosition(
  { dragged, peers }: GraphView,
  { name, position }: GraphItem,
): Vector {
  const held = peers.value.flatMap(({ graph }) => graph?.dragged ?? []);
  const theirs = held.find((other) => other.name === name);
  return dragged.value.get(name) ?? (theirs ? [theirs.x, theirs.y] : position);
}

export function Weight({ percent }: { readonly percent: number | undefined }): ReactNode {
  return percent !== undefined && <span className="graph-weight numeric">{percent}%</span>;
}

export function FaultMark({ fault }: { readonly fault: string | undefined }): ReactNode {
  return (
    fault && (
      <span className="graph-fault row" role="img" aria-label={fault} title={fault}>
        <TriangleAlert />
      </span>
    )
  );
}

/** Outlines an item in the colour of a colleague who has selected it, with their name. */
export function Holder({ name }: { readonly name: string }): ReactNode {
  const { peers } = useEditor().graph;
  const holder = (): (typeof peers.value)[number] | undefined =>
    peers.value.find(({ graph }) => graph?.selection.includes(name));
  const color = useDerived(() => holder()?.color);
  const userName = useDerived(() => holder()?.user.name);
  return (
    color && (
      <span className="graph-holder" style={{ "--color": color } as CSSProperties}>
        <span className="name-tag">{userName}</span>
      </span>
    )
  );
}
