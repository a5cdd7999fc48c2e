import type { CSSProperties, ReactNode } from "react";
import { useEditor } from "../editor/editor-context.ts";
import { keepUpdated, useSignal } from "../ui/use-signal.ts";
import { formatTime } from "./time-grid.ts";
import { xOf } from "./timeline-view.ts";

/** Playheads lie over the canvas, so that playing and scrubbing never repaint the keys. */
export function Playheads(): ReactNode {
  return (
    <div className="playheads">
      <OthersPlayheads />
      <OwnPlayhead />
    </div>
  );
}

function OwnPlayhead(): ReactNode {
  const { timeline, playback } = useEditor();
  const place = keepUpdated(({ style }) => {
    style.translate = `${Math.round(xOf(timeline.axis.value, playback.time.value))}px`;
  });
  return <div ref={place} className="playhead playhead-own" />;
}

function OthersPlayheads(): ReactNode {
  const { timeline, peers } = useEditor();
  const axis = useSignal(timeline.axis);
  return useSignal(peers.inClip).map(({ editorId, user, color, clip }) => {
    const time = clip?.time ?? 0;
    const style = { translate: `${Math.round(xOf(axis, time))}px`, "--color": color };
    return (
      <div key={editorId} className="playhead playhead-other" style={style as CSSProperties}>
        <span className="name-tag" role="img" aria-label={`${user.name} at ${formatTime(time)} s`}>
          {user.name}
        </span>
      </div>
    );
  });
}
