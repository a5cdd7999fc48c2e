import {
  Background,
  ConnectionLineType,
  type Dimensions,
  type EdgeChange,
  type NodeChange,
  ReactFlow,
  ReactFlowProvider,
  useReactFlow,
} from "@xyflow/react";
import "@xyflow/react/dist/base.css";
import { computed } from "@preact/signals-core";
import { ScanLine, ZoomIn, ZoomOut } from "lucide-react";
import { type ReactNode, useEffect, useEffectEvent, useMemo, useRef, useState } from "react";
import type { Vector } from "../../core/math/vector.ts";
import { useEditor } from "../editor/editor-context.ts";
import { afterPaint } from "../ui/after-paint.ts";
import { attempt } from "../ui/attempt.ts";
import { IconButton } from "../ui/button.tsx";
import { useDerived, useSignal } from "../ui/use-signal.ts";
import { CanvasFrame } from "./canvas-frame.tsx";
import { type LinkEdge, TransitionEdge, WireEdge } from "./flow-edges.tsx";
import { edgesOf, freeSpotNear, nameOfId, nodesOf } from "./flow-elements.ts";
import { BlendNode, type ItemNode, StateNode } from "./flow-nodes.tsx";
import { connect, mayEditGraph, moveItems } from "./graph-edits.ts";
import { holdsGraph, type OpenGraph } from "./open-graph.ts";
import "./flow.css";

const NODE_TYPES = { stateMachine: StateNode, blendTree: BlendNode };
const EDGE_TYPES = { stateMachine: TransitionEdge, blendTree: WireEdge };
const FIT = { maxZoom: 1, padding: { x: "24px", top: "44px", bottom: "16px" } } as const;
/** Godot stores the centre of a state, and the corner of a blend tree's node. */
const ORIGINS: Record<"state" | "node", [number, number]> = { state: [0.5, 0.5], node: [0, 0] };
const MIDDLE_BUTTON = [1];
const ADDING_KEYS = ["Shift", "Control", "Meta"];

/** A state machine or a blend tree. */
export function FlowCanvas({ open }: { readonly open: OpenGraph }): ReactNode {
  return (
    <ReactFlowProvider>
      <Flow open={open} />
    </ReactFlowProvider>
  );
}

function Flow({ open }: { readonly open: OpenGraph }): ReactNode {
  const editor = useEditor();
  const { graph } = editor;
  const flow = useReactFlow();
  const element = useRef<HTMLDivElement>(null);
  const [sizes, setSizes] = useState<ReadonlyMap<string, Dimensions>>(new Map());
  const nodes = useSignal(
    useMemo(() => computed(() => nodesOf(graph, open, sizes)), [graph, open, sizes]),
  );
  const edges = useSignal(useMemo(() => computed(() => edgesOf(graph, open)), [graph, open]));
  const mayEdit = useDerived(() => mayEditGraph(editor));
  const isMachine = open.kind === "stateMachine";

  // A node that one has just added may have found room only beyond the edge of the panel.
  const revealNewest = useEffectEvent(() => {
    const added = [...element.current!.querySelectorAll(".react-flow__node.selected")];
    const frame = element.current!.getBoundingClientRect();
    const isHidden = added.some((node) => !isWithin(node.getBoundingClientRect(), frame));
    if (isHidden || editor.following.peek()) flow.fitView(FIT);
  });
  useEffect(() => {
    if (sizes.size > 0) revealNewest();
  }, [sizes.size]);

  // The panel has its new size only after the next layout.
  const isExpanded = useSignal(editor.isBottomExpanded);
  const fittedWhen = useRef(isExpanded);
  useEffect(() => {
    if (fittedWhen.current === isExpanded) return undefined;
    fittedWhen.current = isExpanded;
    return afterPaint(() => flow.fitView(FIT));
  }, [isExpanded, flow]);

  function onChanges(changeset: Iterable<NodeChange<ItemNode> | EdgeChange<LinkEdge>>): void {
    const changes = [...changeset];
    const selection = new Set(graph.selection.peek());
    const moves = new Map<string, Vector>();
    for (const change of changes) {
      if (change.type === "select")
        selection[change.selected ? "add" : "delete"](nameOfId(change.id));
      if (change.type === "position" && change.position) {
        moves.set(nameOfId(change.id), [change.position.x, change.position.y].map(Math.round));
      }
      if (change.type === "dimensions" && change.dimensions) {
        setSizes((known) => new Map(known).set(change.id, change.dimensions!));
      }
    }
    if (changes.some(({ type }) => type === "select")) graph.select(selection);
    if (changes.some((change) => "dragging" in change && change.dragging))
      graph.dragged.value = moves;
    else if (moves.size > 0) attempt(() => moveItems(editor, moves));
  }

  function positionAt(x: number, y: number): Vector {
    const position = flow.screenToFlowPosition({ x, y });
    return [position.x, position.y].map(Math.round);
  }

  function freeSpot(): Vector {
    const { left, top, width, height } = element.current!.getBoundingClientRect();
    return freeSpotNear(open, positionAt(left + width / 2, top + height / 2));
  }

  const selectAlone = (id: string): void => {
    if (!graph.selection.peek().has(nameOfId(id))) graph.select([nameOfId(id)]);
  };

  const tools = (
    <>
      <IconButton icon={ZoomOut} label="Zoom Out" onClick={() => flow.zoomOut()} />
      <IconButton icon={ZoomIn} label="Zoom In" onClick={() => flow.zoomIn()} />
      <IconButton icon={ScanLine} label="Fit to Panel" onClick={() => flow.fitView(FIT)} />
    </>
  );

  return (
    <CanvasFrame positionAt={positionAt} freeSpot={freeSpot} tools={tools}>
      <ReactFlow<ItemNode, LinkEdge>
        ref={element}
        nodes={nodes}
        edges={edges}
        nodeTypes={NODE_TYPES}
        edgeTypes={EDGE_TYPES}
        nodeOrigin={isMachine ? ORIGINS.state : ORIGINS.node}
        connectionLineType={isMachine ? ConnectionLineType.Straight : ConnectionLineType.Bezier}
        nodesDraggable={mayEdit}
        nodesConnectable={mayEdit}
        onNodesChange={onChanges}
        onEdgesChange={onChanges}
        onConnect={({ source, target, targetHandle }) => {
          const wire = {
            from: nameOfId(source),
            to: nameOfId(target),
            input: Number(targetHandle),
          };
          if (source !== target) attempt(() => connect(editor, wire));
        }}
        onPaneClick={() => graph.select([])}
        onPaneContextMenu={() => graph.select([])}
        onNodeClick={() => editor.selectNode(undefined)}
        onNodeContextMenu={(_, { id }) => selectAlone(id)}
        onEdgeContextMenu={(_, { id }) => selectAlone(id)}
        onNodeDoubleClick={(_, { data: { item } }) =>
          holdsGraph(item.resource) && graph.goTo(item.path)
        }
        fitView
        fitViewOptions={FIT}
        minZoom={0.1}
        panOnScroll
        panOnDrag={MIDDLE_BUTTON}
        selectionOnDrag
        zoomOnDoubleClick={false}
        connectOnClick={false}
        multiSelectionKeyCode={ADDING_KEYS}
        selectionKeyCode={null}
        panActivationKeyCode={null}
        deleteKeyCode={null}
        proOptions={{ hideAttribution: true }}
      >
        <Background gap={20} color="var(--line-strong)" />
      </ReactFlow>
    </CanvasFrame>
  );
}

function isWithin(inner: DOMRect, { left, top, right, bottom }: DOMRect): boolean {
  return inner.left >= left && inner.top >= top && inner.right <= right && inner.bottom <= bottom;
}
