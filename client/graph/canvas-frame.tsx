import { Plus } from "lucide-react";
import { type ReactNode, useRef } from "react";
import type { Vector } from "../../core/math/vector.ts";
import { menuItemsOf } from "../editor/command.ts";
import { CommandButton } from "../editor/command-button.tsx";
import { useEditor } from "../editor/editor-context.ts";
import { Button } from "../ui/button.tsx";
import { ContextMenu, Menu, type MenuItem } from "../ui/menu.tsx";
import { useDerived } from "../ui/use-signal.ts";
import { addMenu, deleteParts, SELECTION_COMMANDS } from "./graph-commands.ts";
import { mayEditGraph } from "./graph-edits.ts";

interface CanvasFrameProps {
  /** The place in the graph of a point of the window. */
  readonly positionAt: (x: number, y: number) => Vector;
  /** Where a node goes that is added without a pointer. */
  readonly freeSpot: () => Vector;
  readonly tools: ReactNode;
  readonly children: ReactNode;
}

/** The menus and buttons that every kind of graph has. */
export function CanvasFrame({
  positionAt,
  freeSpot,
  tools,
  children,
}: CanvasFrameProps): ReactNode {
  const editor = useEditor();
  const mayEdit = useDerived(() => mayEditGraph(editor));
  const pointed = useRef<Vector>([0, 0]);
  const menu = (): MenuItem[][] =>
    editor.graph.selection.peek().size > 0
      ? [menuItemsOf(SELECTION_COMMANDS, editor)]
      : addMenu(editor, () => pointed.current);
  return (
    <>
      <div className="toolbar graph-tools">
        {mayEdit && (
          <>
            <Menu groups={() => addMenu(editor, freeSpot)}>
              <Button tone="quiet" icon={Plus}>
                Add
              </Button>
            </Menu>
            <CommandButton command={deleteParts} />
          </>
        )}
        {tools}
      </div>
      <ContextMenu groups={menu}>
        <div
          className="graph-canvas"
          onContextMenuCapture={({ clientX, clientY }) => {
            pointed.current = positionAt(clientX, clientY);
          }}
        >
          {children}
        </div>
      </ContextMenu>
    </>
  );
}
