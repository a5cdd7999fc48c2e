import { effect } from "@preact/signals-core";
import { lazy, type ReactNode, type RefObject, Suspense, useEffect, useState } from "react";
import { type PanelImperativeHandle, usePanelRef } from "react-resizable-panels";
import { Dock, type Tab } from "../ui/dock.tsx";
import { ErrorBoundary } from "../ui/error-boundary.tsx";
import { Loading } from "../ui/notice.tsx";
import { Divider, Pane, Split } from "../ui/panel.tsx";
import { useDerived, useSignal } from "../ui/use-signal.ts";
import { DOCKS } from "./docks.ts";
import { useEditor } from "./editor-context.ts";

const FramedViewport = lazy(async () => ({
  default: (await import("./framed-viewport.tsx")).FramedViewport,
}));
const ScriptPanel = lazy(async () => ({
  default: (await import("../scripts/script-panel.tsx")).ScriptPanel,
}));

/** A dock can shrink to its header. */
const HEADER = 36;
const TALL_TABS: readonly (string | undefined)[] = ["Comments", "History"];
const EXPANDED_SIZE = "65%";
const KEEPS_SIZE = { groupResizeBehavior: "preserve-pixel-size" } as const;

export function Workspace(): ReactNode {
  const bottom = useExpandedBottom();
  return (
    <Split id="workspace" orientation="horizontal">
      <Pane id="left" defaultSize={248} minSize={180} {...KEEPS_SIZE}>
        <Split id="left-docks" orientation="vertical">
          <Pane id="files" defaultSize="24%" minSize={HEADER}>
            <EditorDock tabs={DOCKS.upperLeft} />
          </Pane>
          <Divider label="Resize the files" />
          <Pane id="scene" minSize={HEADER}>
            <EditorDock tabs={DOCKS.middleLeft} />
          </Pane>
          <Divider label="Resize the animations" />
          <Pane id="clips" defaultSize="40%" minSize={HEADER}>
            <EditorDock tabs={DOCKS.lowerLeft} />
          </Pane>
        </Split>
      </Pane>
      <Divider label="Resize the left dock" />
      <Pane id="work" minSize="40%">
        <Split id="work-panels" orientation="vertical">
          <Pane id="upper" minSize={120}>
            <UpperPanels />
          </Pane>
          <Divider label="Resize the timeline" />
          <Pane id="bottom" panelRef={bottom} defaultSize="40%" minSize={120}>
            <EditorDock tabs={DOCKS.bottom} />
          </Pane>
        </Split>
      </Pane>
    </Split>
  );
}

function useExpandedBottom(): RefObject<PanelImperativeHandle | null> {
  const { isBottomExpanded } = useEditor();
  const pane = usePanelRef();
  useEffect(() => {
    let before: number | undefined;
    return isBottomExpanded.subscribe((isExpanded) => {
      if (isExpanded) before = pane.current?.getSize().asPercentage;
      if (before !== undefined) pane.current?.resize(isExpanded ? EXPANDED_SIZE : `${before}%`);
    });
  }, [isBottomExpanded, pane]);
  return pane;
}

function UpperPanels(): ReactNode {
  return (
    <Split id="upper-panels" orientation="horizontal">
      <Pane id="centre" minSize={200}>
        <Centre />
      </Pane>
      <Divider label="Resize the right dock" />
      <Pane id="right" defaultSize={312} minSize={240} {...KEEPS_SIZE}>
        <RightDocks />
      </Pane>
    </Split>
  );
}

/** The calls give their room up when there are none, or when the dock above them needs it all. */
function RightDocks(): ReactNode {
  const { chosenTabs, calls, isBottomExpanded } = useEditor();
  const titles = DOCKS.upperRight.map(({ title }) => title);
  const isTall = useDerived(
    () =>
      !calls.hasLog.value ||
      isBottomExpanded.value ||
      TALL_TABS.includes(chosenTabs.value.find((title) => titles.includes(title))),
  );
  return (
    <Split id="right-docks" orientation="vertical">
      <Pane id="inspector" defaultSize={isTall ? undefined : "64%"} minSize={HEADER}>
        <EditorDock tabs={DOCKS.upperRight} />
      </Pane>
      {!isTall && (
        <>
          <Divider label="Resize the calls" />
          <Pane id="calls" minSize={HEADER}>
            <EditorDock tabs={DOCKS.lowerRight} />
          </Pane>
        </>
      )}
    </Split>
  );
}

/** A script opens beside the viewport, so that an edit and its effect are seen together. */
function Centre(): ReactNode {
  const { script } = useEditor();
  const hasShownScene = useHasShownScene();
  const hasScript = useDerived(() => script.value !== undefined);
  return (
    <Split id="centre-panels" orientation="horizontal">
      <Pane id="viewport" minSize={160}>
        <ErrorBoundary>
          <Suspense fallback={<Loading what="the viewport" />}>
            {hasShownScene ? <FramedViewport /> : <Loading what="the viewport" />}
          </Suspense>
        </ErrorBoundary>
      </Pane>
      {hasScript && (
        <>
          <Divider label="Resize the script" />
          <Pane id="script" defaultSize="55%" minSize={200}>
            <ErrorBoundary>
              <Suspense fallback={<Loading what="the script editor" />}>
                <ScriptPanel />
              </Suspense>
            </ErrorBoundary>
          </Pane>
        </>
      )}
    </Split>
  );
}

/** Whether the first scene's keys have been painted. Loading three.js sooner would hold them up. */
function useHasShownScene(): boolean {
  const { scene } = useEditor();
  const [hasShown, setHasShown] = useState(false);
  useEffect(
    () =>
      effect(() => {
        if (scene.isLoading.value) return undefined;
        let request = requestAnimationFrame(() => {
          request = requestAnimationFrame(() => setHasShown(true));
        });
        return () => cancelAnimationFrame(request);
      }),
    [scene],
  );
  return hasShown;
}

function EditorDock({ tabs }: { readonly tabs: readonly Tab[] }): ReactNode {
  const editor = useEditor();
  const chosen = useSignal(editor.chosenTabs);
  return <Dock tabs={tabs} chosen={chosen} onChoose={(title) => editor.showTab(title)} />;
}
