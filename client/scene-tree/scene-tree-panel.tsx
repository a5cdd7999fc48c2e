import { FileCode, Network, SearchX, TriangleAlert } from "lucide-react";
import {
  type DragEvent,
  type KeyboardEvent,
  type ReactNode,
  useDeferredValue,
  useMemo,
  useState,
} from "react";
import type { Node } from "../../core/scene/node.ts";
import { menuItemsOf, runCommand, runShortcut } from "../editor/command.ts";
import { CommandButton } from "../editor/command-button.tsx";
import { useEditor } from "../editor/editor-context.ts";
import { People } from "../presence/people.tsx";
import { scriptPlaceOf } from "../scripts/script-place.ts";
import { attempt } from "../ui/attempt.ts";
import { Button } from "../ui/button.tsx";
import { FilterInput } from "../ui/filter.tsx";
import { countOf } from "../ui/format.ts";
import { Loading, Notice } from "../ui/notice.tsx";
import { PanelTools } from "../ui/panel.tsx";
import { Tree } from "../ui/tree.tsx";
import { useDerived, useSignal } from "../ui/use-signal.ts";
import { findMissingTargets } from "./broken-tracks.ts";
import { additionsTo, commandsOfNode } from "./node-commands.tsx";
import { branchesWith, isOwnNode, mayEditNodes, reparentNodes } from "./node-edits.ts";
import { NodeIcon } from "./node-icon.tsx";
import { nodeItemsOf } from "./node-items.ts";
import { remapTracks } from "./remap-dialog.tsx";
import "./scene-tree.css";

const DRAGGED_NODE = "application/x-inbetween-node";

export function SceneTreePanel(): ReactNode {
  const editor = useEditor();
  const root = useSignal(editor.scene.root);
  const path = useSignal(editor.scene.path);
  const selected = useSignal(editor.selectedNode);
  const allSelected = useSignal(editor.posing.nodes);
  const mayAdd = useDerived(() => mayEditNodes(editor));
  const [filter, setFilter] = useState("");
  const roots = useMemo(() => (root ? nodeItemsOf(root, filter) : []), [root, filter]);
  const isLoading = useSignal(editor.scene.isLoading);
  // The timeline is drawn first.
  const wasLoading = useDeferredValue(isLoading);
  if (isLoading || wasLoading) return <Loading what="the scene" />;
  if (!root) return <Notice icon={Network} title="No nodes" advice="Open a scene under Files." />;

  /** Shortcuts act on the row that the keyboard is on, which need not be the selected one. */
  function onKeyDown({ currentTarget, target, nativeEvent }: KeyboardEvent): void {
    const row = currentTarget.querySelector<HTMLElement>("[data-cursor=true] [data-path]");
    if (!row || !(target as Element).matches("[role=tree]")) return;
    runShortcut(nativeEvent, commandsOfNode(row.dataset.path!).flat(), editor);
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
        {mayAdd &&
          additionsTo(selected ?? ".").map((command) => (
            <CommandButton key={command.label} command={command} />
          ))}
      </PanelTools>
      <BrokenTracksBar />
      {/* biome-ignore lint/a11y/noStaticElementInteractions: the keys come from the tree within */}
      <div className="scene-tree" onKeyDown={onKeyDown}>
        {roots.length === 0 ? (
          <Notice icon={SearchX} title="No node matches" advice="Try part of a name or class." />
        ) : (
          <Tree
            key={path}
            label="Scene"
            roots={roots}
            selectedId={selected}
            several={{ ids: allSelected, onSelect: (ids) => editor.posing.selectAll(ids) }}
            startsOpen={({ id }) =>
              id === "." || filter !== "" || allSelected.some((one) => one.startsWith(`${id}/`))
            }
            onSelect={({ id }) => editor.posing.select(id)}
            menuFor={({ id }) =>
              commandsOfNode(id).map((commands) => menuItemsOf(commands, editor))
            }
            nameOf={({ node }) => node.name}
          >
            {({ node }) => <NodeRow node={node} />}
          </Tree>
        )}
      </div>
      {mayAdd && root.children.length === 0 && (
        <p className="soft scene-hint">Add a node or a model with the buttons above.</p>
      )}
    </>
  );
}

/** Dropping one node on another reparents it. */
function NodeRow({ node }: { readonly node: Node }): ReactNode {
  const editor = useEditor();
  const { path } = node;
  const isMovable = useDerived(() => path !== "." && isOwnNode(editor, path));
  const [isTarget, setTarget] = useState(false);

  function onDragOver(event: DragEvent): void {
    if (!event.dataTransfer.types.includes(DRAGGED_NODE)) return;
    event.preventDefault();
    setTarget(true);
  }

  function onDrop({ dataTransfer }: DragEvent): void {
    const dragged = dataTransfer.getData(DRAGGED_NODE);
    setTarget(false);
    if (dragged && dragged !== path)
      attempt(() => reparentNodes(editor, branchesWith(editor, dragged), path));
  }

  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: Reparent, in the menu, does the same by keyboard
    <span
      className="row grow scene-row"
      data-path={path}
      data-target={isTarget}
      data-instanced={node.owner?.parent !== undefined}
      draggable={isMovable}
      onDragStart={({ dataTransfer }) => dataTransfer.setData(DRAGGED_NODE, path)}
      onDragOver={onDragOver}
      onDragLeave={() => setTarget(false)}
      onDrop={onDrop}
    >
      <NodeIcon className={node.className} />
      <span className="grow truncate">{node.name}</span>
      <People node={path} />
      {node.getBoolean("unique_name_in_owner") && (
        <span className="faint" title={`Tracks can name it %${node.name}`}>
          %
        </span>
      )}
      {scriptPlaceOf(node) && <FileCode className="faint" />}
    </span>
  );
}

function BrokenTracksBar(): ReactNode {
  const editor = useEditor();
  const canEdit = useSignal(editor.canEdit);
  const count = useDerived(() => {
    const entries = new Map(editor.scene.entries.value.map((entry) => [entry.identity, entry]));
    return findMissingTargets(editor, [...entries.values()]).flatMap(({ tracks }) => tracks).length;
  });
  if (count === 0) return null;
  return (
    <div className="row broken-bar">
      <TriangleAlert color="var(--warn)" />
      <span className="grow truncate">{countOf(count, "broken track")}</span>
      {canEdit && <Button onClick={() => runCommand(remapTracks, editor)}>Remap…</Button>}
    </div>
  );
}
