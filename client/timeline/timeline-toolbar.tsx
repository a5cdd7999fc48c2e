import { Repeat, Repeat2, Timer } from "lucide-react";
import type { ReactNode } from "react";
import { LoopMode } from "../../core/animation/clip.ts";
import { type ClipChanges, updateClip } from "../../core/document/operations/edit-clip.ts";
import { menuItemsOf } from "../editor/command.ts";
import { CommandButton } from "../editor/command-button.tsx";
import type { Editor } from "../editor/editor.ts";
import { useEditor } from "../editor/editor-context.ts";
import { parseNumber } from "../inspector/parse-number.ts";
import { attempt } from "../ui/attempt.ts";
import { Button, IconButton } from "../ui/button.tsx";
import { Select } from "../ui/form.tsx";
import { Menu, type MenuItem } from "../ui/menu.tsx";
import { PanelTools } from "../ui/panel.tsx";
import { TypedInput } from "../ui/typed-input.tsx";
import { useDerived, useReadout, useSignal } from "../ui/use-signal.ts";
import { insertKey, KEY_MENU } from "./key-commands.ts";
import { MARKER_COMMANDS } from "./marker-commands.ts";
import { formatTime } from "./time-grid.ts";
import { TimeInput } from "./time-input.tsx";
import * as transport from "./transport-commands.ts";
import { fitView, toggleRipple, toggleSnapping, zoomIn, zoomOut } from "./view-commands.ts";

const LOOP_LABELS = ["Looping: off", "Looping: on", "Looping: ping-pong"];

export function TimelineToolbar(): ReactNode {
  const editor = useEditor();
  const name = useDerived(() => editor.entry.value?.name);
  const isPlaying = useDerived(() => editor.playback.direction.value !== 0);
  const editMenu = (): MenuItem[][] =>
    [...KEY_MENU, MARKER_COMMANDS].map((commands) => menuItemsOf(commands, editor));
  return (
    <PanelTools>
      <span className="toolbar-gap" />
      <CommandButton command={transport.previousKey} />
      <CommandButton command={transport.playBackwards} />
      <CommandButton command={isPlaying ? transport.pause : transport.play} />
      <CommandButton command={transport.stop} />
      <CommandButton command={transport.nextKey} />
      <PlayheadTime />
      <span className="toolbar-gap" />
      <CommandButton command={insertKey} />
      <CommandButton command={toggleRipple} />
      <Menu groups={editMenu}>
        <Button tone="quiet">Edit</Button>
      </Menu>
      <h2 className="timeline-title truncate">{name}</h2>
      <ClipSettings />
      <span className="toolbar-gap" />
      <CommandButton command={zoomOut} />
      <CommandButton command={zoomIn} />
      <CommandButton command={fitView} />
    </PanelTools>
  );
}

function PlayheadTime(): ReactNode {
  const { playback } = useEditor();
  const time = useReadout(playback.time);
  return <TimeInput label="Time" time={time} width={82} onCommit={(to) => playback.seek(to)} />;
}

function ClipSettings(): ReactNode {
  const editor = useEditor();
  const { timeline } = editor;
  const { length, loopMode, step } = useSignal(editor.clip);
  const isReadOnly = useDerived(() => !editor.editable.value);
  const unit = useSignal(timeline.unit);
  const rate = useSignal(timeline.rate);
  const isInFrames = unit === "frames";
  return (
    <>
      <Timer className="faint" />
      <TimeInput
        label="Animation length"
        time={length}
        width={82}
        readOnly={isReadOnly}
        onCommit={(to) => changeClip(editor, { length: to })}
      />
      <IconButton
        icon={loopMode === LoopMode.pingPong ? Repeat2 : Repeat}
        label={LOOP_LABELS[loopMode]!}
        aria-pressed={loopMode !== LoopMode.none}
        disabled={isReadOnly}
        onClick={() =>
          attempt(() => changeClip(editor, { loopMode: ((loopMode + 1) % 3) as LoopMode }))
        }
      />
      <span className="toolbar-gap" />
      <CommandButton command={toggleSnapping} />
      <TypedInput
        label={isInFrames ? "Frames per second" : "Snapping step"}
        text={formatTime(isInFrames ? rate : step)}
        affix={isInFrames ? undefined : "s"}
        width={72}
        readOnly={isReadOnly}
        onCommit={(text) =>
          changeClip(editor, { step: isInFrames ? 1 / parseNumber(text) : parseNumber(text) })
        }
      />
      <Select
        label="Time unit"
        value={unit}
        options={[
          ["seconds", "Seconds"],
          ["frames", "FPS"],
        ]}
        onChange={(next) => {
          timeline.unit.value = next;
        }}
      />
    </>
  );
}

function changeClip(editor: Editor, changes: ClipChanges): void {
  const { doc, clipId } = editor.clipToEdit();
  updateClip(doc, clipId, changes);
}
