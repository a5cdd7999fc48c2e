import { Film, Workflow } from "lucide-react";
import { type KeyboardEvent, type ReactNode, useEffect, useRef } from "react";
import { ROOT_NODE_TYPES } from "../../core/document/operations/edit-graph-nodes.ts";
import { runShortcut } from "../editor/command.ts";
import { useEditor } from "../editor/editor-context.ts";
import { attempt } from "../ui/attempt.ts";
import { Button } from "../ui/button.tsx";
import { Notice } from "../ui/notice.tsx";
import { useDerived, useSignal } from "../ui/use-signal.ts";
import { BlendSpaceCanvas } from "./blend-space-canvas.tsx";
import { FlowCanvas } from "./flow-canvas.tsx";
import { GRAPH_COMMANDS } from "./graph-commands.ts";
import { GraphStatus } from "./graph-status.tsx";
import { GraphToolbar } from "./graph-toolbar.tsx";
import { kindNameOf } from "./node-kinds.ts";
import { identityOf, type OpenGraph } from "./open-graph.ts";
import { ParameterList } from "./parameter-list.tsx";
import { addTree, replaceRoot } from "./tree-edits.ts";
import "./graph.css";

const TAKES_ALL_KEYS = "input, select, [role=menu]";

export function GraphPanel(): ReactNode {
  const { graph } = useEditor();
  const open = useSignal(graph.open);
  const hasTree = useDerived(() => graph.tree.value !== undefined);
  useEffect(() => {
    graph.isShown.value = true;
    return () => {
      graph.isShown.value = false;
    };
  }, [graph]);
  return (
    <>
      {hasTree && <GraphToolbar />}
      {open ? <GraphArea open={open} /> : <NoGraph />}
    </>
  );
}

function GraphArea({ open }: { readonly open: OpenGraph }): ReactNode {
  const editor = useEditor();
  const area = useRef<HTMLElement>(null);
  const level = identityOf(open.resource);

  function onKeyDown({ nativeEvent: event }: KeyboardEvent): void {
    const target = event.target as Element;
    if (target.closest(TAKES_ALL_KEYS) || (event.key === " " && target.matches(".button"))) return;
    // What has the focus may be about to go, and the next key press is meant for the graph too.
    const { selection, location } = editor.graph;
    const before = [selection.peek(), location.peek()];
    runShortcut(event, GRAPH_COMMANDS, editor);
    if (selection.peek() !== before[0] || location.peek() !== before[1]) area.current?.focus();
  }

  return (
    <div className="graph">
      <ParameterList />
      <section
        ref={area}
        className="graph-area"
        aria-label="Graph"
        tabIndex={-1}
        onKeyDown={onKeyDown}
      >
        {open.kind === "blendSpace" && <BlendSpaceCanvas key={level} open={open} />}
        {open.kind && open.kind !== "blendSpace" && <FlowCanvas key={level} open={open} />}
        {!open.kind && (
          <Notice
            icon={Film}
            title="This tree’s root is a single node"
            advice="Set it up in the inspector, or give the tree another root from the Tree menu."
          >
            <Button onClick={() => editor.graph.select([])}>Inspect it</Button>
          </Notice>
        )}
      </section>
      <GraphStatus />
    </div>
  );
}

function NoGraph(): ReactNode {
  const editor = useEditor();
  const hasScene = useDerived(() => editor.scene.root.value !== undefined);
  const hasTree = useDerived(() => editor.graph.tree.value !== undefined);
  const canEdit = useSignal(editor.canEdit);
  if (!hasScene) {
    const advice = "An AnimationTree is a node of a scene. Choose one under Files.";
    return <Notice icon={Workflow} title="No scene is open" advice={advice} />;
  }
  const create = hasTree ? replaceRoot : addTree;
  return (
    <Notice
      icon={Workflow}
      title={hasTree ? "This tree has no root" : "This scene has no AnimationTree"}
      advice={
        canEdit
          ? "A tree blends animations and moves between them. Choose what to start with."
          : "Open another scene, or ask an editor to add one."
      }
    >
      {canEdit &&
        ROOT_NODE_TYPES.slice(0, -1).map((className, index) => (
          <Button
            key={className}
            tone={index === 0 ? "primary" : "plain"}
            onClick={() => attempt(() => create(editor, className))}
          >
            {kindNameOf({ className })}
          </Button>
        ))}
    </Notice>
  );
}
