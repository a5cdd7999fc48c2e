import { ChevronRight } from "lucide-react";
import { Fragment, type ReactNode } from "react";
import { ROOT_NODE_TYPES } from "../../core/document/operations/edit-graph-nodes.ts";
import { CommandButton } from "../editor/command-button.tsx";
import type { Editor } from "../editor/editor.ts";
import { useEditor } from "../editor/editor-context.ts";
import { expandBottomPanel } from "../editor/panel-commands.ts";
import { attempt } from "../ui/attempt.ts";
import { Button } from "../ui/button.tsx";
import { Select } from "../ui/form.tsx";
import { Menu, type MenuItem } from "../ui/menu.tsx";
import { PanelTools } from "../ui/panel.tsx";
import { useDerived, useSignal } from "../ui/use-signal.ts";
import { pauseTree, playTree, stopTree } from "./graph-commands.ts";
import { kindNameOf } from "./node-kinds.ts";
import { segmentsOf } from "./open-graph.ts";
import { addTree, replaceRoot } from "./tree-edits.ts";

export function GraphToolbar(): ReactNode {
  const editor = useEditor();
  const { graph } = editor;
  const trees = useSignal(graph.trees);
  const treePath = useDerived(() => graph.tree.value?.path);
  const isPlaying = useDerived(() => graph.preview.state.value === "playing");
  const canEdit = useSignal(editor.canEdit);
  return (
    <PanelTools>
      <span className="toolbar-gap" />
      <CommandButton command={isPlaying ? pauseTree : playTree} />
      <CommandButton command={stopTree} />
      <span className="toolbar-gap" />
      <Breadcrumbs />
      <span className="grow" />
      {trees.length > 1 && (
        <Select
          label="Tree to edit"
          options={trees.map(({ path }) => [path, path])}
          value={treePath}
          onChange={(path) => graph.openTree(path)}
        />
      )}
      {canEdit && (
        <Menu groups={() => treeMenu(editor)}>
          <Button tone="quiet">Tree</Button>
        </Menu>
      )}
      <CommandButton command={expandBottomPanel} />
    </PanelTools>
  );
}

function Breadcrumbs(): ReactNode {
  const { graph } = useEditor();
  const segments = segmentsOf(useDerived(() => graph.open.value?.path ?? ""));
  const paths = ["", ...segments.map((_, depth) => segments.slice(0, depth + 1).join("/"))];
  return (
    <nav className="breadcrumbs" aria-label="Graph path">
      {paths.map((path, depth) => (
        <Fragment key={path}>
          {depth > 0 && <ChevronRight className="faint" />}
          <Button
            tone="quiet"
            aria-current={depth === segments.length}
            onClick={() => graph.goTo(path)}
          >
            {segments[depth - 1] ?? "Root"}
          </Button>
        </Fragment>
      ))}
    </nav>
  );
}

function treeMenu(editor: Editor): MenuItem[][] {
  const itemsFor = (label: string, edit: typeof addTree): MenuItem[] =>
    ROOT_NODE_TYPES.map((className) => ({
      label: `${label} ${kindNameOf({ className })}`,
      run: () => attempt(() => edit(editor, className)),
    }));
  return [itemsFor("New Tree with", addTree), itemsFor("Replace Root with", replaceRoot)];
}
