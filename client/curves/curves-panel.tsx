import { Eye, Spline } from "lucide-react";
import { type ReactNode, useEffect } from "react";
import { runCommand } from "../editor/command.ts";
import { CommandButton } from "../editor/command-button.tsx";
import { useEditor } from "../editor/editor-context.ts";
import { CommentPins } from "../review/comment-pins.tsx";
import { PanBar } from "../timeline/pan-bar.tsx";
import { Playheads } from "../timeline/playheads.tsx";
import { Ruler } from "../timeline/ruler.tsx";
import { RulerMarks } from "../timeline/ruler-marks.tsx";
import { SelectionSummary } from "../timeline/selection-summary.tsx";
import { NoClip, TrackFilter } from "../timeline/timeline-panel.tsx";
import { TimelineToolbar } from "../timeline/timeline-toolbar.tsx";
import { useTimeWheel } from "../timeline/use-time-wheel.ts";
import { addTrack } from "../tracks/track-commands.tsx";
import { Button, IconButton } from "../ui/button.tsx";
import { Notice } from "../ui/notice.tsx";
import { useDerived } from "../ui/use-signal.ts";
import type { Channel } from "./channels.ts";
import { CurveArea } from "./curve-area.tsx";
import { fitCurves } from "./curve-commands.ts";
import { CurveList } from "./curve-list.tsx";
import "./curves.css";

export function CurvesPanel(): ReactNode {
  const { entry } = useEditor();
  return useDerived(() => entry.value !== undefined) ? <Curves /> : <NoClip />;
}

function Curves(): ReactNode {
  const { curves, selected, timeline } = useEditor();
  const grid = useTimeWheel();
  const hasChannels = useDerived(() => curves.channels.value.length > 0);

  // Someone who comes from the timeline with keys or a track selected wants to see those.
  useEffect(() => {
    const isWanted = ({ track }: Channel): boolean =>
      selected.peek().size > 0
        ? selected.peek().has(track)
        : track.id === timeline.activeRowId.peek();
    const wanted = curves.channels.peek().filter(isWanted);
    if (!wanted.every((channel) => curves.shown.peek().includes(channel))) curves.show(wanted);
  }, [curves, selected, timeline]);

  return (
    <>
      <TimelineToolbar />
      <div ref={grid} className="timeline">
        <div className="timeline-corner">
          <CommandButton command={addTrack} />
          <TrackFilter />
          <IconButton
            icon={Eye}
            label="Show All Curves"
            onClick={() => curves.show(curves.channels.peek())}
          />
          <CommandButton command={fitCurves} />
        </div>
        <Ruler />
        <CurveList />
        <CurveArea />
        {!hasChannels && <NoCurves />}
        <RulerMarks />
        <CommentPins over="ruler" />
        <Playheads />
        <div className="timeline-footer">
          <SelectionSummary />
          <PanBar />
        </div>
      </div>
    </>
  );
}

function NoCurves(): ReactNode {
  const editor = useEditor();
  const isFiltered = useDerived(() => editor.timeline.filter.value !== "");
  const isEditable = useDerived(() => editor.editable.value !== undefined);
  const advice = isEditable
    ? "Add a Bezier track, or key a number, vector or colour."
    : "Choose an animation that keys numbers, vectors or colours.";
  return (
    <Notice
      icon={Spline}
      title="No track has a curve"
      advice={isFiltered ? "Try another filter." : advice}
    >
      {isEditable && !isFiltered && (
        <Button tone="primary" onClick={() => runCommand(addTrack, editor)}>
          Add a track
        </Button>
      )}
    </Notice>
  );
}
