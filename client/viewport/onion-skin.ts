import type { Frame } from "../../core/preview/frame/frame.ts";
import type { Editor } from "../editor/editor.ts";
import { Stage } from "../stage/stage.ts";
import { readToken } from "../ui/tokens.ts";
import { differing, type Ghost, itemsOf, keep, sampleGhosts } from "./ghosts.ts";

const NEAREST_OPACITY = 0.42;
const TINT = 0.75;
const CLEAR = [0, 0, 0, 0];

/** Paints what moves as it is a little before and after the playhead, tinted as in Godot. */
export class OnionSkin {
  readonly #editor: Editor;
  readonly #target: CanvasRenderingContext2D;
  readonly #source = document.createElement("canvas");
  readonly #tinted = document.createElement("canvas").getContext("2d")!;
  readonly #onStale: () => void;
  /** Made when first needed: each stage compiles shaders and loads pictures of its own. */
  #stage: Stage | undefined;
  #isFollowing = false;
  #sampled: { inputs: unknown; spacing: number; ghosts: readonly Ghost[] } | undefined;

  constructor(canvas: HTMLCanvasElement, editor: Editor, onStale: () => void) {
    this.#editor = editor;
    this.#target = canvas.getContext("2d")!;
    this.#onStale = onStale;
  }

  /** `main` must just have drawn `now`. Playback has no ghosts. */
  draw(main: Stage, now: Frame): void {
    const { viewport, playback, preview } = this.#editor;
    const isShown =
      viewport.showsOnionSkin.peek() && playback.direction.peek() === 0 && !preview.takeover.peek();
    const { canvas } = this.#target;
    canvas.hidden = !isShown;
    if (!isShown) return;
    const stage = this.#follow(main);
    // Setting a size also clears a canvas.
    for (const each of [canvas, this.#tinted.canvas]) {
      Object.assign(each, { width: this.#source.width, height: this.#source.height });
    }
    const ghosts = this.#sample().map(({ offset, frame }) => ({
      offset,
      frame: differing(frame, now),
    }));
    for (const { offset, frame } of ghosts) {
      stage.draw(frame);
      this.#target.globalAlpha = NEAREST_OPACITY / Math.abs(offset);
      this.#target.drawImage(this.#tint(readToken(offset < 0 ? "--bad" : "--good")), 0, 0);
    }
    // Cutting the present pose out puts the ghosts behind it.
    const moving = new Set(ghosts.flatMap(({ frame }) => itemsOf(frame).map(({ node }) => node)));
    stage.draw(keep(now, ({ node }) => moving.has(node)));
    Object.assign(this.#target, { globalAlpha: 1, globalCompositeOperation: "destination-out" });
    this.#target.drawImage(this.#source, 0, 0);
  }

  /** Forgets the pictures and meshes that it has loaded. */
  clear(): void {
    this.#stage?.clear();
  }

  dispose(): void {
    this.#stage?.dispose();
  }

  #follow(main: Stage): Stage {
    const { files, viewport } = this.#editor;
    this.#stage ??= new Stage(this.#source, {
      loadAsset: (path) => files.fetchBytes(path),
      onStale: () => this.#isFollowing || this.#onStale(),
    });
    const { size, pixelRatio } = main.viewpoint;
    this.#stage.resize(size.x, size.y, pixelRatio);
    this.#stage.configure({ view: viewport.view.peek(), background: CLEAR });
    this.#isFollowing = true;
    this.#stage.viewState = main.viewState;
    this.#isFollowing = false;
    return this.#stage;
  }

  #tint(color: string): HTMLCanvasElement {
    const context = this.#tinted;
    Object.assign(context, { globalAlpha: 1, globalCompositeOperation: "copy" });
    context.drawImage(this.#source, 0, 0);
    Object.assign(context, {
      globalAlpha: TINT,
      globalCompositeOperation: "source-atop",
      fillStyle: color,
    });
    context.fillRect(0, 0, context.canvas.width, context.canvas.height);
    return context.canvas;
  }

  #sample(): readonly Ghost[] {
    const { preview, viewport, timeline } = this.#editor;
    const inputs = preview.inputs.peek();
    const spacing = viewport.onionSpacing.peek() / timeline.rate.peek();
    if (this.#sampled?.inputs !== inputs || this.#sampled.spacing !== spacing) {
      this.#sampled = { inputs, spacing, ghosts: sampleGhosts(this.#editor, spacing) };
    }
    return this.#sampled.ghosts;
  }
}
