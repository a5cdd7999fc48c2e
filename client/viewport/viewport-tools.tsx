import type { ReactNode } from "react";
import { runCommand, shownShortcut } from "../editor/command.ts";
import { CommandButton } from "../editor/command-button.tsx";
import { useEditor } from "../editor/editor-context.ts";
import { Button } from "../ui/button.tsx";
import { Select } from "../ui/form.tsx";
import { countOf } from "../ui/format.ts";
import { useDerived, useSignal } from "../ui/use-signal.ts";
import {
  focusSelection,
  frameAnimation,
  keyPose,
  SHOW_COMMANDS,
  TOOL_COMMANDS,
  toggleAutoKey,
  toggleOnionSkin,
  toggleRootMotion,
} from "./viewport-commands.ts";

const SPACINGS = [1, 2, 4, 8].map((steps) => [steps, countOf(steps, "step")] as const);

export function ViewportTools(): ReactNode {
  const canEdit = useSignal(useEditor().canEdit);
  return (
    <div className="viewport-tools">
      {canEdit && <PoseTools />}
      <ViewTools />
    </div>
  );
}

function PoseTools(): ReactNode {
  const editor = useEditor();
  const isAutoKeying = useSignal(editor.posing.isAutoKeying);
  return (
    <div className="toolbar">
      {TOOL_COMMANDS.map((command) => (
        <CommandButton key={command.label} command={command} />
      ))}
      <span className="toolbar-gap" />
      <Button
        data-tooltip="Key what you change"
        data-shortcut={shownShortcut(toggleAutoKey)}
        tone="quiet"
        icon={toggleAutoKey.icon}
        aria-pressed={isAutoKeying}
        data-records
        onClick={() => runCommand(toggleAutoKey, editor)}
      >
        {toggleAutoKey.label}
      </Button>
      <CommandButton command={keyPose} />
    </div>
  );
}

function ViewTools(): ReactNode {
  const { viewport } = useEditor();
  const cameras = useSignal(viewport.cameras);
  const view = useSignal(viewport.view);
  const hasRootMotion = useDerived(() => viewport.rootMotion.value !== undefined);
  const showsOnionSkin = useSignal(viewport.showsOnionSkin);
  const spacing = useSignal(viewport.onionSpacing);
  return (
    <div className="toolbar view-tools">
      {cameras.length > 0 && (
        <Select
          label="Camera"
          options={[["", "Free view"], ...cameras.map((path) => [path, path] as const)]}
          value={view.kind === "camera" ? view.node : ""}
          onChange={(node) => {
            viewport.view.value = node ? { kind: "camera", node } : { kind: "free" };
          }}
        />
      )}
      <CommandButton command={frameAnimation} />
      <CommandButton command={focusSelection} />
      <span className="toolbar-gap" />
      {SHOW_COMMANDS.map((command) => (
        <CommandButton key={command.label} command={command} />
      ))}
      {hasRootMotion && <CommandButton command={toggleRootMotion} />}
      <CommandButton command={toggleOnionSkin} />
      {showsOnionSkin && (
        <Select
          label="Onion skin spacing"
          options={SPACINGS}
          value={spacing}
          onChange={(steps) => {
            viewport.onionSpacing.value = steps;
          }}
        />
      )}
    </div>
  );
}

/** Says that the pose on show is in no file yet. */
export function UnkeyedBar(): ReactNode {
  const editor = useEditor();
  const unkeyed = useSignal(editor.posing.unkeyed);
  if (unkeyed.length === 0) return null;
  return (
    <div className="toolbar unkeyed-bar">
      <span className="truncate" role="status">
        {countOf(unkeyed.length, "change")} not keyed
        <span className="soft"> · lost when the playhead moves</span>
      </span>
      <Button tone="primary" onClick={() => runCommand(keyPose, editor)}>
        Key
      </Button>
      <Button tone="quiet" onClick={() => editor.posing.release(unkeyed)}>
        Discard
      </Button>
    </div>
  );
}
