import { ChevronRight } from "lucide-react";
import {
  type KeyboardEvent,
  type MouseEvent,
  type ReactNode,
  useEffect,
  useId,
  useRef,
  useState,
} from "react";
import { ContextMenu, type MenuItem } from "./menu.tsx";
import { flattenTree, idsBetween, type TreeItem, type TreeRow } from "./tree-rows.ts";
import { ROW_HEIGHT, revealRow, useVisibleRows } from "./use-visible-rows.ts";
import "./tree.css";

const INDENT = 12;

interface TreeProps<T> {
  readonly label: string;
  readonly rowHeight?: number;
  readonly roots: readonly T[];
  readonly selectedId: string | undefined;
  /** Lets Ctrl and Shift select several items. The last of `ids` is `selectedId`. */
  readonly several?: {
    readonly ids: readonly string[];
    readonly onSelect: (ids: readonly string[]) => void;
  };
  /** Whether an item is open until the user says otherwise. */
  readonly startsOpen: (item: T) => boolean;
  /** An item that this refuses only opens and closes. */
  readonly isSelectable?: (item: T) => boolean;
  readonly onSelect: (item: T) => void;
  readonly menuFor?: (item: T) => readonly (readonly MenuItem[])[];
  readonly nameOf: (item: T) => string;
  readonly children: (item: T) => ReactNode;
}

/** A tree or list of any length: only the rows in view exist. Arrow keys move, Enter selects. */
export function Tree<T extends TreeItem<T>>(props: TreeProps<T>): ReactNode {
  const { label, roots, selectedId, startsOpen, isSelectable, onSelect, menuFor, nameOf } = props;
  const { rowHeight = ROW_HEIGHT, several } = props;
  const selectedIds = several?.ids ?? (selectedId === undefined ? [] : [selectedId]);
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const [opened, setOpened] = useState<ReadonlyMap<string, boolean>>(new Map());
  const [cursorId, setCursorId] = useState(selectedId);
  const { first, end } = useVisibleRows(scroller, rowHeight);
  const rows = flattenTree(roots, (item) => opened.get(item.id) ?? startsOpen(item));
  const indexOf = (itemId?: string): number => rows.findIndex((row) => row.item.id === itemId);
  const cursor = Math.max(0, indexOf(cursorId));

  useEffect(() => setCursorId(selectedId), [selectedId]);
  useEffect(() => revealRow(scroller.current!, cursor, rowHeight), [cursor, rowHeight]);

  function toggle({ item, isOpen }: TreeRow<T>): void {
    setOpened(new Map(opened).set(item.id, !isOpen));
  }

  function activate(
    row: TreeRow<T>,
    { shiftKey, ctrlKey, metaKey }: MouseEvent | KeyboardEvent,
  ): void {
    const others = selectedIds.filter((other) => other !== row.item.id);
    if (several && shiftKey) several.onSelect(idsBetween(rows, selectedIds[0], row));
    else if (several && (ctrlKey || metaKey)) {
      several.onSelect(others.length < selectedIds.length ? others : [...others, row.item.id]);
    } else if (isSelectable?.(row.item) ?? true) onSelect(row.item);
    else toggle(row);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const row = rows[cursor];
    if (!row || ((event.ctrlKey || event.metaKey) && event.key !== "Enter")) return;
    const moveTo = (target = row): void => {
      setCursorId(target.item.id);
      if (event.shiftKey)
        several?.onSelect(idsBetween(rows, selectedIds[0] ?? row.item.id, target));
    };
    if (event.key === "ArrowDown") moveTo(rows[cursor + 1]);
    else if (event.key === "ArrowUp") moveTo(rows[cursor - 1]);
    else if (event.key === "Home") moveTo(rows[0]);
    else if (event.key === "End") moveTo(rows.at(-1));
    else if (event.key === "Enter") activate(row, event);
    else if (event.key === "ArrowRight" && row.isOpen === false) toggle(row);
    else if (event.key === "ArrowRight") moveTo(row.isOpen ? rows[cursor + 1] : row);
    else if (event.key === "ArrowLeft" && row.isOpen) toggle(row);
    else if (event.key === "ArrowLeft") moveTo(row.parent);
    else return;
    event.preventDefault();
  }

  return (
    <ContextMenu
      disabled={!menuFor}
      groups={() => (rows[cursor] && menuFor?.(rows[cursor].item)) ?? []}
    >
      <div
        ref={scroller}
        className="tree"
        role="tree"
        tabIndex={0}
        aria-label={label}
        aria-multiselectable={several && true}
        aria-activedescendant={cursor >= first && cursor < end ? `${id}-${cursor}` : undefined}
        onKeyDown={onKeyDown}
      >
        <div style={{ height: rows.length * rowHeight, paddingTop: first * rowHeight }}>
          {rows.slice(first, end).map((row, offset) => (
            // biome-ignore lint/a11y: the tree holds the focus and handles the keys for its rows
            <div
              key={row.item.id}
              id={`${id}-${first + offset}`}
              className="tree-row"
              role="treeitem"
              aria-label={nameOf(row.item)}
              aria-level={row.depth + 1}
              aria-expanded={row.isOpen}
              aria-selected={selectedIds.includes(row.item.id)}
              data-cursor={first + offset === cursor}
              style={{ height: rowHeight, paddingLeft: row.depth * INDENT }}
              onPointerDown={() => setCursorId(row.item.id)}
              onClick={(event) => activate(row, event)}
            >
              <ChevronRight
                className="tree-twisty"
                onClick={(event) => {
                  event.stopPropagation();
                  toggle(row);
                }}
              />
              {props.children(row.item)}
            </div>
          ))}
        </div>
      </div>
    </ContextMenu>
  );
}
