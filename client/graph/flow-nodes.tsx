import { Handle, type Node, type NodeProps, Position, useUpdateNodeInternals } from "@xyflow/react";
import { FolderOpen, type LucideIcon, Play } from "lucide-react";
import { type CSSProperties, type ReactNode, useEffect, useRef } from "react";
import { END, START } from "../../core/tree/machine/machine.ts";
import { useEditor } from "../editor/editor-context.ts";
import { IconButton } from "../ui/button.tsx";
import { useDerived } from "../ui/use-signal.ts";
import type { GraphView } from "./graph-view.ts";
import { FaultMark, Holder, useFault, useWeight, Weight } from "./item-marks.tsx";
import { captionOf, inputsOf, kindOf } from "./node-kinds.ts";
import { type GraphItem, holdsGraph, parameterAt } from "./open-graph.ts";
import { ParameterControl } from "./parameter-control.tsx";

export type ItemNode = Node<{ item: GraphItem }>;

export function StateNode({ data: { item }, isConnectable }: NodeProps<ItemNode>): ReactNode {
  const { graph } = useEditor();
  const { name, path, resource } = item;
  const weight = useWeight(path);
  const fault = useFault(path);
  const progress = useDerived(() => progressOf(graph, name));
  return (
    <div
      className="graph-node state-node row"
      data-end={resource ? undefined : name}
      aria-current={progress !== undefined}
      title={resource && captionOf(resource)}
    >
      <IconButton
        icon={Play}
        label={`Travel to ${name}`}
        onClick={() => graph.preview.travel(path)}
      />
      <span className="node-name truncate">{name}</span>
      <OpenButton item={item} icon={kindOf(resource).icon} />
      <FaultMark fault={fault} />
      {resource && <Weight percent={weight || undefined} />}
      {progress !== undefined && (
        <span className="state-progress" style={{ scale: `${progress} 1` }} />
      )}
      <Holder name={name} />
      <Handle
        className="state-target"
        type="target"
        position={Position.Left}
        isConnectable={isConnectable && name !== START}
        isConnectableStart={false}
      />
      <Handle
        type="source"
        position={Position.Right}
        isConnectable={isConnectable && name !== END}
      />
    </div>
  );
}

export function BlendNode({ id, data: { item }, isConnectable }: NodeProps<ItemNode>): ReactNode {
  const { name, path, resource } = item;
  const { icon: Icon, parameter } = kindOf(resource);
  const inputs = inputsOf(resource);
  const weight = useWeight(path);
  const fault = useFault(path);
  const measureHandles = useUpdateNodeInternals();
  const measuredInputs = useRef(inputs.length);
  useEffect(() => {
    // Not on mounting: the view would be fitted to this node before the others had a size.
    if (inputs.length !== measuredInputs.current) measureHandles(id);
    measuredInputs.current = inputs.length;
  }, [measureHandles, id, inputs.length]);
  return (
    <div className="graph-node blend-node" style={{ "--weight": weight ?? 0 } as CSSProperties}>
      <div className="node-title row">
        <Icon className="graph-icon" />
        <span className="node-name truncate grow">{resource ? name : "Output"}</span>
        <FaultMark fault={fault} />
        {resource && (
          <Handle type="source" position={Position.Right} isConnectable={isConnectable} />
        )}
      </div>
      {resource && (
        <div className="node-row row faint">
          <span className="truncate grow">{captionOf(resource)}</span>
          <OpenButton item={item} icon={FolderOpen} />
        </div>
      )}
      {[...inputs.entries()].map(([index, input]) => (
        <div key={index} className="node-row row soft">
          <span className="truncate">{input}</span>
          <Handle
            id={String(index)}
            type="target"
            position={Position.Left}
            isConnectable={isConnectable}
          />
        </div>
      ))}
      {resource && parameter && (
        <div className="node-control row nodrag nokey">
          <ParameterControl
            name={parameterAt(path, parameter)}
            label={`${name} ${parameter}`}
            owner={resource}
          />
        </div>
      )}
      <Weight percent={weight} />
      <Holder name={name} />
    </div>
  );
}

function OpenButton({
  item,
  icon,
}: {
  readonly item: GraphItem;
  readonly icon: LucideIcon;
}): ReactNode {
  const { graph } = useEditor();
  return (
    holdsGraph(item.resource) && (
      <IconButton
        icon={icon}
        label={`Open ${item.name}`}
        onClick={(event) => {
          // The click must not go on to select a node of the level that is being left.
          event.stopPropagation();
          graph.goTo(item.path);
        }}
      />
    )
  );
}

/** How far the active state has played, from 0 to 1; undefined for any other. */
function progressOf({ preview, open }: GraphView, name: string): number | undefined {
  const path = open.value?.path ?? "";
  const playback = preview.machineAt(path)?.playback;
  if (playback?.current !== name || preview.weightOf(path) === undefined) return undefined;
  const { position, length } = playback.report;
  return length > 0 ? Math.min(1, Math.round((100 * position) / length) / 100) : 0;
}
