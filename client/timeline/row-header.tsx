import { ChevronRight, Ellipsis, TriangleAlert } from "lucide-react";
import { memo, type PointerEvent, type ReactNode, useState } from "react";
import type { Track } from "../../core/animation/clip.ts";
import { useEditor } from "../editor/editor-context.ts";
import { BrokenFlag } from "../scene-tree/broken-flag.tsx";
import { NodeIcon } from "../scene-tree/node-icon.tsx";
import { dragRow } from "../tracks/reorder-tracks.ts";
import { TRACK_ICONS } from "../tracks/track-icons.ts";
import { trackMenu } from "../tracks/track-menu.ts";
import { IconButton } from "../ui/button.tsx";
import { Menu } from "../ui/menu.tsx";
import { useDerived } from "../ui/use-signal.ts";
import { type Row, trackLabel, trackName } from "./rows.ts";

interface RowHeaderProps {
  readonly id: string;
  readonly row: Row;
  readonly isActive: boolean;
  /** Told before which row a drag would drop this one. */
  readonly onDropAt: (index: number | undefined) => void;
}

export const RowHeader = memo(function RowHeader({
  id,
  row,
  isActive,
  onDropAt,
}: RowHeaderProps): ReactNode {
  const editor = useEditor();
  const isNode = row.kind === "node";
  // A menu for every row would slow opening and scrolling.
  const [wasHovered, setHovered] = useState(false);

  function activate(down: PointerEvent): void {
    editor.timeline.activeRowId.value = row.id;
    const target = editor.targetOf(row.tracks[0]!.path);
    if (target) editor.selectedNode.value = target.path;
    const isOnControl = (down.target as Element).closest("button, .row-twisty, [role=menu]");
    if (down.button === 0 && !isOnControl) dragRow(editor, row, down, onDropAt);
  }

  return (
    // biome-ignore lint/a11y/useFocusableInteractive: the sheet holds the focus for its rows
    <div
      id={id}
      className="row-header"
      role="treeitem"
      aria-label={isNode ? row.node : trackName(row.tracks[0])}
      aria-level={isNode ? 1 : 2}
      aria-expanded={isNode ? row.isOpen : undefined}
      aria-selected={isActive}
      onPointerEnter={() => setHovered(true)}
      onPointerDown={activate}
    >
      {isNode ? <NodeTitle node={row.node} /> : <TrackTitle track={row.tracks[0]} />}
      {!isNode && (isActive || wasHovered) && (
        <Menu groups={() => trackMenu(editor, row.tracks[0])}>
          <IconButton icon={Ellipsis} label="Track settings" tabIndex={isActive ? 0 : -1} />
        </Menu>
      )}
    </div>
  );
});

function NodeTitle({ node }: { readonly node: string }): ReactNode {
  const editor = useEditor();
  const target = useDerived(() => editor.targetOf(node));
  const isBroken = useDerived(() => !target && editor.entry.value?.player !== undefined);
  return (
    <>
      <ChevronRight className="row-twisty" onClick={() => editor.timeline.toggleNode(node)} />
      {target && <NodeIcon className={target.className} />}
      <span className="grow truncate" title={node}>
        {target?.name ?? node}
      </span>
      {isBroken && (
        <span
          className="row"
          title={`The scene has no node at ${node}, so these tracks do nothing.`}
        >
          <TriangleAlert color="var(--warn)" />
        </span>
      )}
    </>
  );
}

function TrackTitle({ track }: { readonly track: Track }): ReactNode {
  const Icon = TRACK_ICONS[track.type];
  const states = [
    !track.enabled && "off",
    track.muted && "muted",
    track.compressedIndex !== undefined && "compressed",
  ].filter(Boolean);
  return (
    <>
      <Icon className="faint" />
      <span className="grow truncate" title={track.path}>
        {trackLabel(track)}
      </span>
      <BrokenFlag track={track} />
      {states.length > 0 && <span className="badge">{states.join(", ")}</span>}
    </>
  );
}
