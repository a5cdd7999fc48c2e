import { Diamond, Film, SearchX } from "lucide-react";
import type { ReactNode } from "react";
import { newAnimation } from "../clips/clip-commands.tsx";
import { runCommand } from "../editor/command.ts";
import { CommandButton } from "../editor/command-button.tsx";
import { useEditor } from "../editor/editor-context.ts";
import { CommentPins } from "../review/comment-pins.tsx";
import { addTrack } from "../tracks/track-commands.tsx";
import { Button } from "../ui/button.tsx";
import { FilterInput } from "../ui/filter.tsx";
import { Loading, Notice } from "../ui/notice.tsx";
import { useDerived, useSignal } from "../ui/use-signal.ts";
import { HeldLabels } from "./key-labels.tsx";
import { PanBar } from "./pan-bar.tsx";
import { Playheads } from "./playheads.tsx";
import { Ruler } from "./ruler.tsx";
import { RulerMarks } from "./ruler-marks.tsx";
import { SelectionSummary } from "./selection-summary.tsx";
import { TimelineToolbar } from "./timeline-toolbar.tsx";
import { TrackSheet } from "./track-sheet.tsx";
import { useTimeWheel } from "./use-time-wheel.ts";
import "./timeline.css";

export function TimelinePanel(): ReactNode {
  const { entry } = useEditor();
  const hasClip = useDerived(() => entry.value !== undefined);
  return hasClip ? <Timeline /> : <NoClip />;
}

export function NoClip(): ReactNode {
  const editor = useEditor();
  const mayCreate = useDerived(() => newAnimation.isEnabled(editor));
  if (useSignal(editor.scene.isLoading)) return <Loading what="the animation" />;
  return (
    <Notice
      icon={Film}
      title="No animation is open"
      advice="Choose or create one under Animations, or open a scene that has an AnimationPlayer."
    >
      {mayCreate && (
        <Button tone="primary" onClick={() => runCommand(newAnimation, editor)}>
          Create an animation
        </Button>
      )}
    </Notice>
  );
}

function Timeline(): ReactNode {
  const { timeline } = useEditor();
  const grid = useTimeWheel();
  const hasRows = useDerived(() => timeline.rows.value.length > 0);

  return (
    <>
      <TimelineToolbar />
      <div ref={grid} className="timeline">
        <div className="timeline-corner">
          <CommandButton command={addTrack} />
          <TrackFilter />
        </div>
        <Ruler />
        <TrackSheet />
        {!hasRows && <NoRows />}
        <RulerMarks />
        <HeldLabels />
        <Playheads />
        <CommentPins />
        <div className="timeline-footer">
          <SelectionSummary />
          <PanBar />
        </div>
      </div>
    </>
  );
}

export function TrackFilter(): ReactNode {
  const { filter } = useEditor().timeline;
  return (
    <FilterInput
      label="Filter tracks"
      value={useSignal(filter)}
      onChange={(text) => {
        filter.value = text;
      }}
    />
  );
}

function NoRows(): ReactNode {
  const editor = useEditor();
  const { clip, timeline, editable } = editor;
  const isEditable = useDerived(() => editable.value !== undefined);
  const hasTracks = useDerived(() => clip.value.tracks.length > 0);
  const advice = isEditable
    ? "Add a track to animate a property or call a method."
    : "Choose another animation, or ask an editor to add some.";
  const clearFilter = (): void => {
    timeline.filter.value = "";
  };
  return hasTracks ? (
    <Notice
      icon={SearchX}
      title="No track matches"
      advice="Try part of a node’s or property’s name."
    >
      <Button onClick={clearFilter}>Show all tracks</Button>
    </Notice>
  ) : (
    <Notice icon={Diamond} title="This animation has no tracks" advice={advice}>
      {isEditable && (
        <Button tone="primary" onClick={() => runCommand(addTrack, editor)}>
          Add a track
        </Button>
      )}
    </Notice>
  );
}
