import type { CSSProperties, ReactNode } from "react";
import { useEditor } from "../editor/editor-context.ts";
import { useSignal } from "../ui/use-signal.ts";

/** The timeline's horizontal scroll bar, shown while some of the clip is out of view. */
export function PanBar(): ReactNode {
  const { timeline } = useEditor();
  const { start, scale, width } = useSignal(timeline.axis);
  const { from, to } = useSignal(timeline.extent);
  const [first, last] = [Math.min(from, start), Math.max(to, start + width / scale)];
  const hidden = (last - first) * scale - width;
  const scrolled = (start - first) * scale;
  if (hidden < 1) return <div />;
  return (
    <input
      className="pan-bar"
      type="range"
      aria-label="Scroll through time"
      max={Math.ceil(hidden)}
      value={Math.round(scrolled)}
      style={{ "--thumb": `${Math.max(6, (100 * width) / (width + hidden))}%` } as CSSProperties}
      onChange={(event) => timeline.panBy(event.target.valueAsNumber - scrolled)}
    />
  );
}
