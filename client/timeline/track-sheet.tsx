import { type ReactNode, useEffect, useId, useRef, useState } from "react";
import { menuItemsOf } from "../editor/command.ts";
import { useEditor } from "../editor/editor-context.ts";
import { trackMenu } from "../tracks/track-menu.ts";
import { ContextMenu, type MenuItem } from "../ui/menu.tsx";
import { useSignal } from "../ui/use-signal.ts";
import { ROW_HEIGHT, revealRow, useVisibleRows } from "../ui/use-visible-rows.ts";
import { KeyArea } from "./key-area.tsx";
import { KEY_MENU } from "./key-commands.ts";
import { navigateKeys } from "./key-navigation.ts";
import { RowHeader } from "./row-header.tsx";

/** The rows of the timeline: headers as elements, keys on a canvas, both only as far as in view. */
export function TrackSheet(): ReactNode {
  const editor = useEditor();
  const { timeline } = editor;
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const rows = useSignal(timeline.rows);
  const activeRow = useSignal(timeline.activeRow);
  const active = activeRow ? rows.indexOf(activeRow) : -1;
  const [dropAt, setDropAt] = useState<number>();
  const { first, end } = useVisibleRows(scroller);

  useEffect(() => {
    if (active >= 0) revealRow(scroller.current!, active);
  }, [active]);
  useEffect(
    () =>
      timeline.scrollTop.subscribe((top) => {
        const element = scroller.current!;
        if (Math.abs(element.scrollTop - top) >= 1) element.scrollTop = top;
        timeline.scrollTop.value = element.scrollTop;
      }),
    [timeline],
  );

  const menu = (): MenuItem[][] => [
    ...KEY_MENU.map((commands) => menuItemsOf(commands, editor)),
    ...(activeRow?.kind === "track" ? trackMenu(editor, activeRow.tracks[0]).slice(-1) : []),
  ];

  return (
    <ContextMenu groups={menu}>
      <div
        ref={scroller}
        className="track-sheet"
        role="tree"
        tabIndex={0}
        aria-label="Tracks"
        aria-activedescendant={active >= first && active < end ? `${id}-${active}` : undefined}
        onScroll={(event) => {
          timeline.scrollTop.value = event.currentTarget.scrollTop;
        }}
        onKeyDown={(event) => {
          const isOwn = event.target === event.currentTarget;
          if (isOwn && navigateKeys(editor, event.nativeEvent)) event.preventDefault();
        }}
      >
        <div
          className="track-headers"
          style={{ height: rows.length * ROW_HEIGHT, paddingTop: first * ROW_HEIGHT }}
        >
          {rows.slice(first, end).map((row, offset) => (
            <RowHeader
              key={row.id}
              id={`${id}-${first + offset}`}
              row={row}
              isActive={row === activeRow}
              onDropAt={setDropAt}
            />
          ))}
          {dropAt !== undefined && (
            <div className="row-drop" style={{ top: dropAt * ROW_HEIGHT }} />
          )}
        </div>
        <KeyArea />
      </div>
    </ContextMenu>
  );
}
