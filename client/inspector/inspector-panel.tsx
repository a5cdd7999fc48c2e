import { MousePointerClick } from "lucide-react";
import type { ReactNode } from "react";
import { useEditor } from "../editor/editor-context.ts";
import { GraphInspector } from "../graph/graph-inspector.tsx";
import { KeyInspector } from "../keys/key-inspector.tsx";
import { Notice } from "../ui/notice.tsx";
import { useDerived } from "../ui/use-signal.ts";
import { NodeInspector } from "./node-inspector.tsx";

/** Shows the selected keys, or else the selected node. */
export function InspectorPanel(): ReactNode {
  const { selected, selectedNode, scene, graph } = useEditor();
  const showsGraph = useDerived(() => graph.isInspected.value);
  const hasKeys = useDerived(() => selected.value.size > 0);
  const node = useDerived(() =>
    selectedNode.value === undefined ? undefined : scene.root.value?.findNode(selectedNode.value),
  );
  if (showsGraph) return <GraphInspector />;
  if (hasKeys) return <KeyInspector />;
  if (node) return <NodeInspector key={node.path} node={node} />;
  return (
    <Notice
      icon={MousePointerClick}
      title="Nothing is selected"
      advice="Select a node, or a key in the timeline."
    />
  );
}
