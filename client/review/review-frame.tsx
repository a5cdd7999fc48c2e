import type { CSSProperties, ReactNode } from "react";
import { useEditor } from "../editor/editor-context.ts";
import { ComparisonBar } from "../history/comparison-bar.tsx";
import { OtherView } from "../history/other-view.tsx";
import { useDerived, useSignal } from "../ui/use-signal.ts";
import { aspectOf, isInView } from "./drawing-view.ts";
import { SketchPad } from "./sketch-pad.tsx";
import { Strokes } from "./strokes.tsx";
import { type Thread, useThreads } from "./threads.ts";
import "./review-frame.css";

/** Seconds. Times are 32-bit floats, and are rounded when they are pinned. */
const SAME_TIME = 1e-3;

/** Goes around the viewport: the other side of a comparison beside it, and drawings over it. */
export function ReviewFrame({ children }: { readonly children: ReactNode }): ReactNode {
  const { comments, entry, comparison, checkout } = useEditor();
  const isBeside = useDerived(() => comparison.shownLayout.value === "beside");
  const ownTitle = useDerived(() => checkout.draft.value?.name ?? "Current version");
  const openThreadId = useSignal(comments.openThreadId);
  const clipId = useDerived(() => entry.value?.source?.sectionId);
  const isReviewing = useSignal(comments.isPanelShown);
  const thread = useThreads().find(
    (it) => isReviewing && it.id === openThreadId && it.clipId === clipId,
  );
  const sketchAspect = useDerived(() => aspectOf(comments.sketch.value?.view));
  // Framing depends on the viewport's shape, so a drawing fits only the shape that it was made in.
  const aspect = thread ? aspectOf(thread.drawing?.view) : isReviewing ? sketchAspect : undefined;
  return (
    <div className="review-frame">
      <ComparisonBar />
      <div
        className="review-sides"
        data-has-aspect={aspect !== undefined}
        style={{ "--aspect": aspect } as CSSProperties}
      >
        {isBeside && (
          <Side>
            <OtherView layout="beside" />
          </Side>
        )}
        <Side>
          {children}
          {isBeside && <p className="side-caption truncate">{ownTitle}</p>}
          {thread ? <ThreadDrawing thread={thread} /> : isReviewing && <SketchPad />}
        </Side>
      </div>
    </div>
  );
}

function Side({ children }: { readonly children: ReactNode }): ReactNode {
  return (
    <div className="review-side">
      <div>{children}</div>
    </div>
  );
}

/** Shown only over the frame that it is about. */
function ThreadDrawing({
  thread: { drawing, time, endTime },
}: {
  readonly thread: Thread;
}): ReactNode {
  const { playback, viewport } = useEditor();
  const isShown = useDerived(() => {
    const now = playback.time.value;
    const isOnTime =
      time === null || (now > time - SAME_TIME && now < (endTime ?? time) + SAME_TIME);
    return isOnTime && isInView(viewport, drawing?.view);
  });
  return drawing && isShown && <Strokes label="The comment’s drawing" strokes={drawing.strokes} />;
}
