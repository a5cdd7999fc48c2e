import { effect, signal, untracked } from "@preact/signals-core";
import { sequencesEqual } from "../../core/variant/equals.ts";
import type { Editor } from "../editor/editor.ts";
import { Stage } from "../stage/stage.ts";
import { attachViewControls } from "../stage/view-controls.ts";
import { messageOf } from "../ui/message-of.ts";
import { startDrawLoop } from "../viewport/draw-loop.ts";
import { frameOf } from "../viewport/frames.ts";
import { OtherScene } from "./other-scene.ts";

const CLEAR = [0, 0, 0, 0];

/**
 * Keeps a canvas showing the other side of the comparison, at the playhead and from the viewport's
 * point of view. `onRemark` hears why the picture is not what one would expect, if it is not.
 */
export function runOtherStage(
  canvas: HTMLCanvasElement,
  editor: Editor,
  onRemark: (remark: string | undefined) => void,
): () => void {
  const { comparison, viewport, files, entry, playback } = editor;
  const other = signal<OtherScene>();
  const stage = new Stage(canvas, { loadAsset: (path) => files.fetchBytes(path), onStale });
  const loop = startDrawLoop(canvas, stage, draw);
  const fail = (error: unknown): void => onRemark(`Cannot be shown: ${messageOf(error)}`);
  let followedView = stage.viewState;
  let isFollowing = false;

  /** A move of this view moves the viewport's too. */
  function onStale(): void {
    const isMoved = !isFollowing && !sequencesEqual(stage.viewState, followedView);
    if (isMoved) viewport.freeView.value = stage.viewState;
    loop.redrawSoon();
  }

  function draw(): void {
    const [scene, open] = [other.peek(), entry.peek()];
    if (!scene) return;
    try {
      stage.draw(frameOf(editor, scene.at(open, playback.time.peek())));
      onRemark(open && !scene.counterpartOf(open) ? `Has no “${open.name}”` : undefined);
    } catch (error) {
      fail(error);
    }
  }

  function reload(): (() => void) | undefined {
    const [loaded, path, content] = [
      editor.scene.loaded.value,
      comparison.path.value,
      comparison.before.value,
    ];
    if (!loaded || path === undefined || !content) return undefined;
    let isWanted = true;
    untracked(() => OtherScene.load(files, loaded.path, { path, content })).then((scene) => {
      if (isWanted) other.value = scene;
    }, fail);
    return () => {
      isWanted = false;
    };
  }

  const stops = [
    effect(reload),
    effect(() => {
      const isGhost = comparison.layout.value === "ghost";
      const grid = viewport.showsGrid.value && !isGhost;
      const skeletons = viewport.showsSkeletons.value;
      stage.configure({
        view: viewport.view.value,
        grid,
        skeletons,
        background: isGhost ? CLEAR : "scene",
      });
      loop.redrawSoon();
    }),
    viewport.freeView.subscribe((state) => {
      isFollowing = true;
      stage.viewState = state;
      followedView = stage.viewState;
      isFollowing = false;
    }),
    ...[other, entry, playback.time].map((source) => source.subscribe(loop.redrawSoon)),
    attachViewControls(canvas, stage),
  ];

  return () => {
    for (const stop of stops) stop();
    loop.stop();
    stage.dispose();
  };
}
