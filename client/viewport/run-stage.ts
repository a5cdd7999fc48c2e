import { computed, effect, type ReadonlySignal, type Signal } from "@preact/signals-core";
import { Box3, Vector3 } from "three";
import { sequencesEqual } from "../../core/variant/equals.ts";
import type { Editor } from "../editor/editor.ts";
import { Stage } from "../stage/stage.ts";
import type { Room } from "../stage/view/extent.ts";
import { attachViewControls } from "../stage/view-controls.ts";
import { messageOf } from "../ui/message-of.ts";
import { showError } from "../ui/toasts.tsx";
import { startDrawLoop } from "./draw-loop.ts";
import { frameOf, sampleFrames } from "./frames.ts";
import { type Guides, layOutGuides } from "./lay-out-guides.ts";
import { OnionSkin } from "./onion-skin.ts";
import { pickNode } from "./pick-node.ts";
import { subjectOf } from "./subject.ts";

interface StageOutputs {
  readonly canvas: HTMLCanvasElement;
  /** Lies over `canvas`, for the onion skin. */
  readonly ghosts: HTMLCanvasElement;
  readonly guides: Signal<Guides | undefined>;
}

/** Keeps a canvas showing the editor's scene. It draws only when something has changed. */
export function runStage({ canvas, ghosts, guides }: StageOutputs, editor: Editor): () => void {
  const { viewport, preview, files, posing } = editor;
  const stage = new Stage(canvas, {
    loadAsset: (path) => files.fetchBytes(path),
    onStale: () => loop.redrawSoon(),
  });
  const loop = startDrawLoop(canvas, stage, draw);
  const onionSkin = new OnionSkin(ghosts, editor, loop.redrawSoon);

  function draw(): void {
    try {
      const scene = preview.current();
      const frame = frameOf(editor, scene);
      stage.draw(frame);
      guides.value = scene && layOutGuides(editor, scene.root, frame, stage);
      onionSkin.draw(stage, frame);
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
    stage.fit(sampleFrames(editor), roomOf(editor)).catch(showError);
  }

  function focus(): void {
    const node = preview.current()?.root.findNode(editor.selectedNode.peek() ?? "");
    const world = node && subjectOf(node, posing.bone.peek())?.world;
    if (world) stage.moveView((view) => view.center(new Vector3().setFromMatrixPosition(world)));
  }

  const shownPath = computed(() => editor.scene.loaded.value?.path);
  const stops = [
    shownPath.subscribe(() => {
      stage.clear();
      onionSkin.clear();
      fit();
    }),
    viewport.fitRequests.subscribe((count) => count > 0 && fit()),
    effect(() => {
      stage.configure({
        view: viewport.view.value,
        grid: viewport.showsGrid.value,
        skeletons: viewport.drawsBones.value,
        selected: posing.bone.value === undefined ? editor.selectedNode.value : undefined,
      });
      loop.redrawSoon();
    }),
    viewport.freeView.subscribe((state) => {
      if (!sequencesEqual(state, stage.viewState)) stage.viewState = state;
    }),
    viewport.focusRequests.subscribe((count) => count > 0 && focus()),
    ...[preview.inputs, ...inputsOfGuides(editor)].map((input) => input.subscribe(loop.redrawSoon)),
    watchAssets(editor, (path) => {
      stage.reloadAsset(path);
      onionSkin.clear();
    }),
    attachViewControls(canvas, stage, { onPick: (node, click) => pickNode(editor, node, click) }),
  ];

  return () => {
    for (const stop of stops) stop();
    loop.stop();
    stage.dispose();
    onionSkin.dispose();
  };
}

/** What the guides and the onion skin follow, beside the scene and the selection. */
function inputsOfGuides(editor: Editor): ReadonlySignal<unknown>[] {
  const { viewport, peers, playback, canEdit, posing } = editor;
  const { tool, usesLocalSpace, showsMarks, showsRootMotion, showsOnionSkin, onionSpacing } =
    viewport;
  const selections = computed(() =>
    peers.all.value.map(({ file, node, bone }) => [file, node, bone]).join(),
  );
  const ghosts = computed(
    () => showsOnionSkin.value && playback.direction.value === 0 && onionSpacing.value,
  );
  const settings = [tool, usesLocalSpace, showsMarks, showsRootMotion];
  return [...settings, canEdit, posing.nodes, posing.bone, selections, ghosts];
}

/** For a scene that shows nothing yet: a few metres, or the game's window. */
function roomOf({ scene }: Editor): Room | undefined {
  const state = scene.state.peek();
  if (state.kind !== "open" || !state.root) return undefined;
  if (state.root.isA("Node3D"))
    return { space: "3d", box: new Box3(new Vector3(-3, -1.5, -2), new Vector3(3, 2.5, 2)) };
  const size = new Vector3(...state.display.viewport);
  // A character is built around the origin, and an interface from the window's corner.
  const center = state.root.isA("Node2D") ? new Vector3() : size.clone().divideScalar(2);
  return { space: "2d", box: new Box3().setFromCenterAndSize(center, size) };
}

function watchAssets({ files }: Editor, onChange: (path: string) => void): () => void {
  let before = files.entries.peek();
  return files.entries.subscribe((now) => {
    for (const path of new Set([...before.keys(), ...now.keys()])) {
      if (before.get(path)?.hash !== now.get(path)?.hash) onChange(path);
    }
    before = now;
  });
}

function publish<T>(target: Signal<readonly T[]>, items: readonly T[]): void {
  if (!sequencesEqual(target.peek(), items)) target.value = items;
}
