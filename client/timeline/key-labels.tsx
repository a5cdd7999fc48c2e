import type { ReadonlySignal } from "@preact/signals-core";
import { Popover } from "radix-ui";
import type { CSSProperties, ReactNode } from "react";
import { VerdictLine } from "../calls/verdict-line.tsx";
import { useEditor } from "../editor/editor-context.ts";
import { countKeys } from "../editor/key-selection.ts";
import type { Held } from "../presence/peers.ts";
import { countOf } from "../ui/format.ts";
import { useSignal } from "../ui/use-signal.ts";
import { ROW_HEIGHT } from "../ui/use-visible-rows.ts";
import type { Target } from "./key-gestures.ts";
import { keyText } from "./key-text.ts";
import { retime } from "./retiming.ts";
import { formatTime } from "./time-grid.ts";
import { xOf } from "./timeline-view.ts";

/** Names beside what others hold, and the time to which one's own drag has come. */
export function HeldLabels(): ReactNode {
  const { peers, selected, retiming, user } = useEditor();
  const mine = { name: user.name, keys: useSignal(selected), retiming: useSignal(retiming) };
  const scale = mine.retiming?.scale ?? 1;
  return (
    <div className="held-labels">
      {useSignal(peers.held).map((held) => (
        <HeldLabel key={held.editorId} held={held} text={() => held.name} />
      ))}
      {mine.retiming !== undefined && (
        <HeldLabel
          held={{ ...mine, color: "var(--accent)" }}
          text={(time) => (scale === 1 ? `${time} s` : `× ${scale.toFixed(2)}`)}
        />
      )}
    </div>
  );
}

interface HeldLabelProps {
  readonly held: Held;
  readonly text: (time: string) => string;
}

function HeldLabel({ held, text }: HeldLabelProps): ReactNode {
  const { timeline } = useEditor();
  const axis = useSignal(timeline.axis);
  const scrollTop = useSignal(timeline.scrollTop);
  const { name, color, keys, retiming } = held;
  const rows = useSignal(timeline.rows);
  const rowIndex = rows.findIndex(
    (row, index) =>
      index * ROW_HEIGHT >= scrollTop &&
      (row.kind === "track" || !row.isOpen) &&
      row.tracks.some((track) => keys.has(track)),
  );
  const track = rows[rowIndex]?.tracks.find((other) => keys.has(other));
  if (!track) return null;

  const time = retime(track.keys.times[keys.get(track)![0]!]!, retiming);
  const doing = `${retiming === undefined ? "holds" : "is dragging"} ${countOf(countKeys(keys), "key")}`;
  const top = Math.max(0, rowIndex * ROW_HEIGHT - scrollTop - 11);
  const style = { left: xOf(axis, time) + 6, top, "--color": color };
  return (
    <span
      className="name-tag"
      role="img"
      aria-label={`${name} ${doing} at ${formatTime(time)} s`}
      style={style as CSSProperties}
    >
      {text(formatTime(time))}
    </span>
  );
}

/** Says what the key under the pointer holds, and for a call, why it has its verdict. */
export function KeyHint(props: { hovered: ReadonlySignal<Target | undefined> }): ReactNode {
  const { timeline } = useEditor();
  const target = useSignal(props.hovered);
  const [place] = target?.keys ?? [];
  if (!target || !place) return null;
  const { track, index } = place;
  const time = track.keys.times[index]!;
  const left = xOf(timeline.axis.peek(), time);
  const top = Math.floor(target.y / ROW_HEIGHT) * ROW_HEIGHT - timeline.scrollTop.peek();
  const isSingle = target.keys.length === 1;
  return (
    <Popover.Root open key={`${left} ${top}`}>
      <Popover.Anchor className="key-hint-anchor" style={{ left, top }} />
      <Popover.Portal>
        <Popover.Content
          className="tooltip key-hint"
          role="tooltip"
          side="top"
          collisionPadding={8}
          onOpenAutoFocus={(event) => event.preventDefault()}
          onCloseAutoFocus={(event) => event.preventDefault()}
        >
          <div>
            <span className="soft numeric">{formatTime(time)} s</span>{" "}
            <code>{isSingle ? keyText(track, index) : countOf(target.keys.length, "key")}</code>
          </div>
          {isSingle && track.type === "method" && <VerdictLine place={place} />}
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
