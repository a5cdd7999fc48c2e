import { TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { useEditor } from "../editor/editor-context.ts";
import { useDerived } from "../ui/use-signal.ts";
import type { GraphView } from "./graph-view.ts";

const HINTS = {
  stateMachine: "Right-click to add a state. Drag from a state’s dot to another for a transition.",
  blendTree: "Right-click to add a node. Drag from a node’s output to an input to connect them.",
  blendSpace: "Right-click to add a point. Drag between the points to blend.",
};

/** Says what the tree is doing and why, or what keeps it from playing. */
export function GraphStatus(): ReactNode {
  const { graph, canEdit } = useEditor();
  const fault = useDerived(() => faultOf(graph));
  const activity = useDerived(() => activityOf(graph));
  const hint = useDerived(() => {
    const kind = graph.open.value?.kind;
    return kind && canEdit.value ? HINTS[kind] : "Press Play, or change a parameter, to try it.";
  });
  return (
    <div className="graph-status row">
      <output className="truncate grow" aria-label="Tree status">
        {activity ?? <span className="faint">{hint}</span>}
      </output>
      {fault && (
        <span className="graph-fault row" title={fault} role="status">
          <TriangleAlert />
          <span className="truncate">{fault}</span>
        </span>
      )}
    </div>
  );
}

function faultOf({ preview, faults, open }: GraphView): string | undefined {
  const fault = preview.tree?.fault;
  return fault ? `The tree stands still: ${fault}.` : faults.value.get(open.value?.path ?? "");
}

function activityOf({ preview, open }: GraphView): string | undefined {
  const path = open.value?.path ?? "";
  if (!preview.tree) return undefined;
  if (preview.weightOf(path) === undefined) return "The tree is playing another part of its graph.";
  const playback = preview.machineAt(path)?.playback;
  if (!playback) return "Playing. Percentages are each node’s share of the pose.";
  const { current, path: ahead, lastTransition: last } = playback;
  const cause =
    last?.to === current
      ? `from ${last.from}, because ${last.reason}`
      : "where it was put with no transition";
  return `In ${current}, ${cause}.${ahead.length > 0 ? ` Next: ${ahead.join(" → ")}.` : ""}`;
}
