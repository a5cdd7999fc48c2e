import { computed, effect, type Signal } from "@preact/signals-core";
import { sequencesEqual } from "../../core/variant/equals.ts";
import type { Editor } from "../editor/editor.ts";
import { Stage } from "../stage/stage.ts";
import { attachViewControls } from "../stage/view-controls.ts";
import { messageOf } from "../ui/message-of.ts";
import { showError } from "../ui/toasts.tsx";

/** Keeps a canvas showing the editor's scene. It draws only when something has changed. */
export function runStage(canvas: HTMLCanvasElement, editor: Editor): () => void {
  const { viewport, preview, files } = editor;
  let frameRequest = 0;
  const redrawSoon = (): void => {
    frameRequest ||= requestAnimationFrame(draw);
  };
  const stage = new Stage(canvas, {
    loadAsset: (path) => files.fetchBytes(path),
    onStale: redrawSoon,
  });

  function draw(): void {
    cancelAnimationFrame(frameRequest);
    frameRequest = 0;
    if (canvas.clientWidth === 0) return;
    try {
      const scene = preview.current();
      const frame = preview.captureFrame(scene);
      stage.draw(frame);
      publish(
        viewport.cameras,
        frame.cameras.map(({ node }) => node),
      );
      publish(viewport.warnings, [...(scene?.warnings ?? []), ...stage.warnings]);
      publish(viewport.freeView, stage.viewState);
    } catch (error) {
      publish(viewport.warnings, [`The scene could not be drawn: ${messageOf(error)}`]);
    }
  }

  function fit(): void {
    stage.fit(preview.sampleFrames()).catch(showError);
  }

  const resizing = new ResizeObserver(() => {
    stage.resize(canvas.clientWidth, canvas.clientHeight, devicePixelRatio);
    draw();
  });
  resizing.observe(canvas);

  const shownPath = computed(() => editor.scene.loaded.value?.path);
  const stops = [
    shownPath.subscribe(() => {
      stage.clear();
      fit();
    }),
    viewport.fitRequests.subscribe((count) => count > 0 && fit()),
    effect(() => {
      stage.configure({
        view: viewport.view.value,
        grid: viewport.showsGrid.value,
        skeletons: viewport.showsSkeletons.value,
        selected: editor.selectedNode.value,
      });
      redrawSoon();
    }),
    viewport.freeView.subscribe((state) => {
      if (!sequencesEqual(state, stage.viewState)) stage.viewState = state;
    }),
    preview.inputs.subscribe(redrawSoon),
    reloadChangedAssets(stage, editor),
    attachViewControls(canvas, stage, { onPick: (node) => editor.selectNode(node) }),
  ];

  return () => {
    for (const stop of stops) stop();
    resizing.disconnect();
    stage.dispose();
    cancelAnimationFrame(frameRequest);
  };
}

function reloadChangedAssets(stage: Stage, { files }: Editor): () => void {
  let before = files.entries.peek();
  return files.entries.subscribe((now) => {
    for (const path of new Set([...before.keys(), ...now.keys()])) {
      if (before.get(path)?.hash !== now.get(path)?.hash) stage.reloadAsset(path);
    }
    before = now;
  });
}

function publish<T>(target: Signal<readonly T[]>, items: readonly T[]): void {
  if (!sequencesEqual(target.peek(), items)) target.value = items;
}
