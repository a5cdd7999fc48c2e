import { Clapperboard, FolderUp, MonitorX, TriangleAlert } from "lucide-react";
import { Popover } from "radix-ui";
import { type ReactNode, useEffect, useMemo, useRef, useState } from "react";
import { runCommand } from "../editor/command.ts";
import { useEditor } from "../editor/editor-context.ts";
import { uploadFiles, uploadFolder } from "../files/file-commands.ts";
import { currentUpload } from "../files/upload.ts";
import { OtherView } from "../history/other-view.tsx";
import { newScene } from "../scene-tree/new-scene.tsx";
import { afterPaint } from "../ui/after-paint.ts";
import { Button } from "../ui/button.tsx";
import { countOf } from "../ui/format.ts";
import { Failure, Loading, Notice } from "../ui/notice.tsx";
import { useDerived, useSignal } from "../ui/use-signal.ts";
import { GuidesOverlay } from "./guides-overlay.tsx";
import { playSounds } from "./play-sounds.ts";
import { runStage } from "./run-stage.ts";
import { ViewportKeys } from "./viewport-keys.ts";
import { ViewportPointer } from "./viewport-pointer.ts";
import { UnkeyedBar, ViewportTools } from "./viewport-tools.tsx";
import "./viewport.css";

export function ViewportPanel(): ReactNode {
  const editor = useEditor();
  const canvas = useRef<HTMLCanvasElement>(null);
  const ghosts = useRef<HTMLCanvasElement>(null);
  const pointer = useMemo(() => new ViewportPointer(editor), [editor]);
  const keys = useMemo(() => new ViewportKeys(editor, pointer), [editor, pointer]);
  const [hasWebGl, setHasWebGl] = useState(true);
  const hasScene = useDerived(() => editor.scene.root.value !== undefined);
  const isLoading = useSignal(editor.scene.isLoading);

  // One stage serves every scene, from the first on.
  const [needsStage, setNeedsStage] = useState(false);
  if (hasScene && !needsStage) setNeedsStage(true);

  useEffect(() => {
    if (!needsStage) return undefined;
    let stop: (() => void) | undefined;
    const start = (): void => {
      try {
        stop = runStage(
          { canvas: canvas.current!, ghosts: ghosts.current!, guides: pointer.guides },
          editor,
        );
      } catch {
        setHasWebGl(false);
      }
    };
    const cancel = afterPaint(start);
    return () => {
      cancel();
      stop?.();
    };
  }, [editor, pointer, needsStage]);
  useEffect(() => playSounds(editor), [editor]);

  return (
    <section className="panel viewport" aria-label="Viewport" aria-busy={isLoading}>
      <canvas
        ref={canvas}
        tabIndex={hasScene ? 0 : -1}
        aria-label="The scene. Arrow keys move the selection, and with Alt the view."
        onPointerDownCapture={(event) => pointer.press(event)}
        onPointerMove={(event) => pointer.hover(event)}
        onKeyDownCapture={(event) => keys.press(event.nativeEvent)}
        onKeyUp={() => keys.release()}
        onBlur={() => keys.release()}
      />
      <canvas ref={ghosts} className="onion-skin" hidden />
      <OtherView layout="ghost" />
      {!hasScene && <NoScene />}
      {hasScene && hasWebGl && (
        <>
          <GuidesOverlay pointer={pointer} />
          <ViewportTools />
          <Warnings />
        </>
      )}
      <UnkeyedBar />
      {hasScene && !hasWebGl && (
        <Notice
          icon={MonitorX}
          title="This browser cannot draw the scene"
          advice="Turn on WebGL 2 or hardware acceleration, then reload. The timeline works without it."
        />
      )}
    </section>
  );
}

function Warnings(): ReactNode {
  const warnings = [...new Set(useSignal(useEditor().viewport.warnings))];
  if (warnings.length === 0) return null;
  return (
    <Popover.Root>
      <Popover.Trigger className="button viewport-warnings">
        <TriangleAlert color="var(--warn)" />
        {countOf(warnings.length, "warning")}
      </Popover.Trigger>
      <Popover.Portal>
        <Popover.Content
          className="menu warning-list"
          aria-label="Warnings"
          align="start"
          sideOffset={6}
        >
          <p>The preview differs from Godot’s here. Your files keep all of it.</p>
          <ul className="records soft">
            {warnings.map((warning) => (
              <li key={warning}>{warning}</li>
            ))}
          </ul>
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}

function NoScene(): ReactNode {
  const editor = useEditor();
  const state = useSignal(editor.scene.state);
  const isEmpty = useDerived(() => editor.files.list.value.length === 0);
  const isUploading = useDerived(() => currentUpload.value?.phase === "sending");
  const canEdit = useSignal(editor.canEdit);

  if (state.kind === "loading") return <Loading what={state.path} />;
  if (state.kind === "failed") {
    const title = `Could not open ${state.path}`;
    return <Failure title={title} error={state.error} onRetry={() => editor.scene.reload()} />;
  }
  if (state.kind === "open") {
    const advice = "To see its animations move, open a scene that uses it.";
    return <Notice icon={Clapperboard} title="This file has no nodes" advice={advice} />;
  }
  const start = <Button onClick={() => runCommand(newScene, editor)}>Start a new scene</Button>;
  if (isUploading) return <Loading what="your files" />;
  if (!isEmpty) {
    const advice = "Choose a scene, a model or an animation library under Files.";
    return (
      <Notice icon={Clapperboard} title="No scene is open" advice={advice}>
        {canEdit && start}
      </Notice>
    );
  }
  if (!canEdit) {
    const advice = "Its files will appear here as soon as an editor uploads them.";
    return <Notice icon={FolderUp} title="This project is empty" advice={advice} />;
  }
  return (
    <Notice
      icon={FolderUp}
      title="Bring in your Godot project"
      advice="Drop the folder that holds project.godot anywhere on this page."
    >
      <Button tone="primary" onClick={() => runCommand(uploadFolder, editor)}>
        Choose a folder
      </Button>
      <Button onClick={() => runCommand(uploadFiles, editor)}>Choose files</Button>
      {start}
    </Notice>
  );
}
