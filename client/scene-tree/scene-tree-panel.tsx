import { FileCode, Network } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import { useEditor } from "../editor/editor-context.ts";
import { People } from "../presence/people.tsx";
import { scriptPlaceOf } from "../scripts/script-place.ts";
import { FilterInput } from "../ui/filter.tsx";
import type { MenuItem } from "../ui/menu.tsx";
import { Notice } from "../ui/notice.tsx";
import { PanelTools } from "../ui/panel.tsx";
import { Tree } from "../ui/tree.tsx";
import { useSignal } from "../ui/use-signal.ts";
import { NodeIcon } from "./node-icon.tsx";
import { type NodeItem, nodeItemsOf } from "./node-items.ts";

export function SceneTreePanel(): ReactNode {
  const editor = useEditor();
  const root = useSignal(editor.scene.root);
  const path = useSignal(editor.scene.path);
  const selected = useSignal(editor.selectedNode);
  const [filter, setFilter] = useState("");
  const roots = useMemo(() => (root ? nodeItemsOf(root, filter) : []), [root, filter]);
  if (!root) return <Notice icon={Network} title="No nodes" advice="Open a scene under Files." />;

  function menuFor({ node }: NodeItem): MenuItem[][] {
    const place = scriptPlaceOf(node);
    const run = (): void => {
      editor.script.value = place;
    };
    return [[{ label: "Open Script", icon: FileCode, disabled: !place, run }]];
  }

  return (
    <>
      <PanelTools>
        <FilterInput
          label="Filter nodes"
          placeholder="Filter"
          value={filter}
          onChange={setFilter}
        />
      </PanelTools>
      <Tree
        key={path}
        label="Scene"
        roots={roots}
        selectedId={selected}
        startsOpen={({ id }) => id === "." || filter !== "" || !!selected?.startsWith(`${id}/`)}
        onSelect={({ id }) => editor.selectNode(id)}
        menuFor={menuFor}
        nameOf={({ node }) => node.name}
      >
        {({ id, node }) => (
          <>
            <NodeIcon className={node.className} />
            <span className="grow truncate">{node.name}</span>
            <People node={id} />
            {scriptPlaceOf(node) && <FileCode className="faint" />}
          </>
        )}
      </Tree>
    </>
  );
}
