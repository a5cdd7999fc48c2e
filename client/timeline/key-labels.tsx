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
import { placeTag } from "./held-tag.ts";
import type { Target } from "./key-gestures.ts";
import { keyText } from "./key-text.ts";
import { formatTime } from "./time-grid.ts";
import { xOf } from "./timeline-view.ts";

/** Names beside what others hold. */
export function HeldLabels(): ReactNode {
  const { peers } = useEditor();
  return (
    <div className="held-labels">
      {useSignal(peers.held).map((held) => (
        <HeldLabel key={held.editorId} held={held} />
      ))}
    </div>
  );
}

function HeldLabel({ held }: { readonly held: Held }): ReactNode {
  const { timeline } = useEditor();
  const axis = useSignal(timeline.axis);
  const scrollTop = useSignal(timeline.scrollTop);
  const rows = useSignal(timeline.rows);
  const place = placeTag(held, { axis, scrollTop, rows });
  if (!place) return null;

  const { name, color, keys, retiming } = held;
  const { time, left, top } = place;
  const doing = `${retiming === undefined ? "holds" : "is dragging"} ${countOf(countKeys(keys), "key")}`;
  return (
    <span
      className="name-tag"
      role="img"
      aria-label={`${name} ${doing} at ${formatTime(time)} s`}
      style={{ left, top, "--color": color } as CSSProperties}
    >
      {name}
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
