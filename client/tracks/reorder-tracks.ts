import type { PointerEvent as ReactPointerEvent } from "react";
import { moveTrack } from "../../core/document/operations/edit-tracks.ts";
import type { Editor } from "../editor/editor.ts";
import { type Row, splitTrackPath } from "../timeline/rows.ts";
import { attempt } from "../ui/attempt.ts";
import { trackDrag } from "../ui/track-drag.ts";
import { ROW_HEIGHT } from "../ui/use-visible-rows.ts";

/** The rows among which one can move: a node among nodes, and a track among those of its node. */
export function siblingsOf(row: Row, rows: readonly Row[]): Row[] {
  const nodeOf = ({ tracks }: Row): string => splitTrackPath(tracks[0]!.path).node;
  return rows.filter(
    (other) => other.kind === row.kind && (row.kind === "node" || nodeOf(other) === nodeOf(row)),
  );
}

/** Puts a row's tracks before those of `next`, or after every track when there is none. */
export function moveRowBefore(editor: Editor, row: Row, next: Row | undefined): void {
  const { doc, clipId } = editor.clipToEdit();
  let order = editor.clip.peek().tracks.map(({ id }) => id);
  const last = siblingsOf(row, editor.timeline.rows.peek()).at(-1)!.tracks.at(-1)!;
  let previous = last.id;
  doc.transact(() => {
    for (const { id } of row.tracks) {
      order = order.filter((other) => other !== id);
      const position = next ? order.indexOf(next.tracks[0]!.id) : order.indexOf(previous) + 1;
      moveTrack(doc, { clipId, trackId: id }, position);
      order.splice(position, 0, id);
      previous = id;
    }
  });
}

/** Follows a drag of a row's header. `show` is told before which row of the sheet it would land. */
export function dragRow(
  editor: Editor,
  row: Row,
  down: ReactPointerEvent,
  show: (index: number | undefined) => void,
): void {
  if (!editor.editable.peek()) return;
  const rows = editor.timeline.rows.peek();
  const siblings = siblingsOf(row, rows);
  const end = row.kind === "node" ? rows.length : rows.indexOf(siblings.at(-1)!) + 1;
  const gaps = [...siblings.map((sibling) => rows.indexOf(sibling)), end];
  const sheet = down.currentTarget.parentElement!;
  let gap = siblings.indexOf(row);
  trackDrag(down, {
    move({ clientY }) {
      const at = (clientY - sheet.getBoundingClientRect().top) / ROW_HEIGHT;
      const distances = gaps.map((index) => Math.abs(index - at));
      gap = distances.indexOf(Math.min(...distances));
      show(gaps[gap]);
    },
    commit() {
      const staysPut = siblings[gap] === row || siblings[gap - 1] === row;
      if (!staysPut) attempt(() => moveRowBefore(editor, row, siblings[gap]));
    },
    end: () => show(undefined),
  });
}
