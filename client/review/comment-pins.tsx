import type { CSSProperties, ReactNode } from "react";
import { useEditor } from "../editor/editor-context.ts";
import { retime } from "../timeline/retiming.ts";
import type { Row } from "../timeline/rows.ts";
import { xOf } from "../timeline/timeline-view.ts";
import { Avatar, colorOf } from "../ui/avatar.tsx";
import { useDerived, useSignal } from "../ui/use-signal.ts";
import { ROW_HEIGHT } from "../ui/use-visible-rows.ts";
import { describePin } from "./pins.ts";
import { goToThread } from "./thread-commands.ts";
import { type Thread, useThreads } from "./threads.ts";
import "./comment-pins.css";

/** Pixels by which a pin steps aside for each one that is in the same place. */
const FAN_STEP = 12;
const EXCERPT_LENGTH = 140;

interface PinsProps {
  /** Over rows, a thread that has no track's row is still on the ruler. */
  readonly over?: "rows" | "ruler";
}

/** The open clip's threads, over the timeline or the curves. */
export function CommentPins({ over = "rows" }: PinsProps): ReactNode {
  const { entry, comments } = useEditor();
  const clipId = useDerived(() => entry.value?.source?.sectionId);
  const showsResolved = useSignal(comments.showsResolved);
  const threads = useThreads().filter(
    (thread) => thread.clipId === clipId && (showsResolved || thread.resolvedAt === null),
  );
  return threads.length > 0 && <PinLayers threads={threads} over={over} />;
}

function PinLayers({
  threads,
  over,
}: PinsProps & { readonly threads: readonly Thread[] }): ReactNode {
  const { timeline } = useEditor();
  const rows = useSignal(timeline.rows);
  const scrollTop = useSignal(timeline.scrollTop);
  const placed = threads.map((thread) => ({
    thread,
    row: over === "rows" ? rowOf(rows, thread) : -1,
  }));
  const pins = [
    ...Map.groupBy(placed, ({ thread, row }) => `${row} ${thread.time?.toFixed(3)}`).values(),
  ].flatMap((pile) => pile.map((pin, depth) => ({ ...pin, depth })));
  const pinOf = ({ thread, row, depth }: (typeof pins)[number]): ReactNode => (
    <Pin
      key={thread.id}
      thread={thread}
      depth={depth}
      top={row < 0 ? 0 : row * ROW_HEIGHT - scrollTop}
    />
  );
  return (
    <>
      <div className="comment-pins" data-over="ruler">
        {pins.filter(({ row }) => row < 0).map(pinOf)}
      </div>
      <div className="comment-pins" data-over="rows">
        {pins.filter(({ row }) => row >= 0).map(pinOf)}
      </div>
    </>
  );
}

interface PinProps {
  readonly thread: Thread;
  readonly top: number;
  /** How many pins lie under it. */
  readonly depth: number;
}

function Pin({ thread, top, depth }: PinProps): ReactNode {
  const editor = useEditor();
  const { timeline, selection, retiming, comments } = editor;
  const { trackId, keyId, time, endTime } = thread;
  const axis = useSignal(timeline.axis);
  const isOpen = useDerived(() => comments.openThreadId.value === thread.id);
  const drag = useDerived(() =>
    selection.value.get(trackId ?? "")?.has(keyId ?? "") ? retiming.value : undefined,
  );
  const [first] = thread.comments;
  if (!first) return null;

  const left = time === null ? 0 : Math.round(xOf(axis, retime(time, drag)));
  const width = time === null || endTime === null ? 0 : (endTime - time) * axis.scale;
  const style = {
    left,
    top,
    width,
    "--color": colorOf(first.author),
    "--fan": `${depth * FAN_STEP}px`,
  };
  const excerpt =
    first.text.length > EXCERPT_LENGTH ? `${first.text.slice(0, EXCERPT_LENGTH)}…` : first.text;
  return (
    <div
      className="comment-pin"
      style={style as CSSProperties}
      data-resolved={thread.resolvedAt !== null}
    >
      <button
        data-tooltip={`${first.author.name}: ${excerpt}`}
        type="button"
        aria-label={`Comment by ${first.author.name}, ${describePin(thread)}`}
        aria-current={isOpen}
        onClick={() => goToThread(editor, thread)}
      >
        <Avatar person={first.author} />
      </button>
    </div>
  );
}

/** The track's own row, or that of its folded node; -1 when neither is listed. */
function rowOf(rows: readonly Row[], { trackId }: Thread): number {
  return rows.findLastIndex(({ tracks }) => tracks.some(({ id }) => id === trackId));
}
