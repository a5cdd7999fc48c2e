import { Color, Scene, Vector2, WebGLRenderer } from "three";
import { type Camera, EMPTY_FRAME, type Frame } from "../../core/preview/frame/frame.ts";
import { Batch } from "./canvas/batch.ts";
import { CanvasLayer } from "./canvas/canvas-layer.ts";
import { drawBones } from "./guides/bones.ts";
import { drawCanvasGrid, FloorGrid } from "./guides/grids.ts";
import { strokeBox } from "./guides/sketch.ts";
import { boundsOfNode, type Layers } from "./layers.ts";
import { imagesOf } from "./pictures/images-of.ts";
import { Lettering } from "./pictures/lettering.ts";
import { PictureStore } from "./pictures/picture-store.ts";
import { readPixels, unpremultiply } from "./read-pixels.ts";
import { DEFAULT_SETTINGS, type StageOptions, type StageSettings } from "./settings.ts";
import { Lighting } from "./spatial/lighting.ts";
import { SpatialLayer } from "./spatial/spatial-layer.ts";
import { setColor } from "./spatial/surface-material.ts";
import { Extent, type Room } from "./view/extent.ts";
import { FreeView, type ViewMoves } from "./view/free-view.ts";
import { showsWell } from "./view/judge-camera.ts";
import { Viewpoint } from "./view/viewpoint.ts";

const DEFAULT_BACKGROUND = [0.16, 0.17, 0.2, 1];
const SELECTION_COLOR = [0.45, 0.7, 1, 1];

/** Draws frames on a canvas. It never draws by itself: its owner calls `draw`. */
export class Stage {
  /** As of the last `draw`. */
  readonly viewpoint: Viewpoint;
  readonly #renderer: WebGLRenderer;
  readonly #onStale: () => void;
  readonly #pictures: PictureStore;
  readonly #lettering = new Lettering();
  readonly #layers: Layers;
  readonly #batch = new Batch();
  readonly #scene = new Scene();
  readonly #lighting = new Lighting();
  readonly #floor = new FloorGrid();
  readonly #freeView: FreeView;
  readonly #warnings = new Set<string>();
  #settings = DEFAULT_SETTINGS;
  #frame = EMPTY_FRAME;
  #trustsCamera = false;
  /** Counts fits and clears, so that a slow fit does not undo a later one. */
  #fits = 0;

  /** Throws when the browser has no WebGL 2. */
  constructor(canvas: HTMLCanvasElement, { loadAsset, quality = "full", onStale }: StageOptions) {
    this.#renderer = new WebGLRenderer({ canvas, alpha: true, antialias: quality === "full" });
    this.#renderer.autoClear = false;
    this.#onStale = () => onStale?.();
    this.#pictures = new PictureStore(loadAsset, this.#onStale);
    this.#layers = {
      canvas: new CanvasLayer(this.#pictures, this.#lettering),
      spatial: new SpatialLayer(this.#pictures, this.#lettering, quality),
    };
    this.viewpoint = new Viewpoint(new Vector2(canvas.width, canvas.height));
    this.#freeView = new FreeView(this.viewpoint);
    this.#scene.add(this.#layers.spatial.root, this.#lighting, this.#floor);
    canvas.addEventListener("webglcontextrestored", this.#onStale);
  }

  /** What could not be drawn, in any frame since `clear`. */
  get warnings(): string[] {
    return [...this.#warnings, ...this.#pictures.warnings];
  }

  /** The free view as plain numbers, so that one stage can follow another. */
  get viewState(): number[] {
    return this.#freeView.state;
  }

  set viewState(state: readonly number[]) {
    this.#freeView.state = state;
    this.#onStale();
  }

  /** Sets the size in CSS pixels. The canvas's style is left to its owner. */
  resize(width: number, height: number, pixelRatio = 1): void {
    const size = this.viewpoint.size.set(Math.max(1, width), Math.max(1, height));
    this.viewpoint.pixelRatio = pixelRatio;
    this.#renderer.setDrawingBufferSize(size.x, size.y, pixelRatio);
  }

  configure(settings: Partial<StageSettings>): void {
    this.#settings = { ...this.#settings, ...settings };
  }

  /** Resolves once every image of the frame is loaded, or known to be unusable. */
  async load(frame: Frame): Promise<void> {
    await Promise.all(imagesOf(frame).map((image) => this.#pictures.load(image)));
  }

  /**
   * Frames the motion that these frames sample. None of them is kept. If they show nothing, it
   * frames `room`.
   */
  async fit(frames: Iterable<Frame> | AsyncIterable<Frame>, room?: Room): Promise<void> {
    const ticket = ++this.#fits;
    const extent = new Extent();
    let trustsCamera = false;
    for await (const frame of frames) {
      await this.load(frame);
      if (ticket !== this.#fits) return;
      trustsCamera = this.#measure(frame, extent) || trustsCamera;
    }
    if (ticket !== this.#fits) return;
    if (room) extent.fallBackOn(room);
    this.#freeView.fit(extent);
    this.#trustsCamera = trustsCamera;
    this.#onStale();
  }

  /** What waits for an image is left out; `onStale` tells when to draw again. */
  draw(frame: Frame): void {
    this.#frame = frame;
    for (const warning of frame.warnings) this.#warnings.add(warning);
    if (!this.#freeView.isFitted) this.#fitIfLoaded(frame);
    this.#show(frame, this.#camerasOf(frame));
    const { background, grid } = this.#settings;
    const color =
      background === "scene" ? (frame.environment?.background ?? DEFAULT_BACKGROUND) : background;
    this.#renderer.setClearColor(setColor(new Color(), color), color[3]);
    this.#renderer.clear();
    if (frame.spatial.length > 0 || this.#freeView.isSpatial) this.#drawSpatial(frame);
    else if (grid) drawCanvasGrid(this.#batch, this.viewpoint);
    this.#layers.canvas.draw(frame.canvas, this.viewpoint, this.#batch);
    this.#drawGuides(frame);
    this.#batch.flush(this.#renderer, this.viewpoint.size);
    this.#lettering.sweep();
  }

  /** RGBA, with rows from the top. Call it in the same task as `draw`. */
  readPixels(into: Uint8Array): void {
    readPixels(this.#renderer.getContext(), into);
    if (this.#renderer.getClearAlpha() < 1) unpremultiply(into);
  }

  /** The path of the node that was last drawn at a point, in CSS pixels from the top left. */
  pick(x: number, y: number): string | undefined {
    this.#show(this.#frame, this.#camerasOf(this.#frame));
    const { size, camera } = this.viewpoint;
    return (
      this.#layers.canvas.pick(this.#frame.canvas, this.viewpoint, new Vector2(x, y)) ??
      this.#layers.spatial.pick(new Vector2((2 * x) / size.x - 1, 1 - (2 * y) / size.y), camera)
    );
  }

  /** Orbits, pans or zooms the free view. Nothing happens while the stage looks through a camera. */
  moveView(move: (view: ViewMoves) => void): void {
    if (this.#camerasOf(this.#frame).length > 0) return;
    move(this.#freeView);
    this.#onStale();
  }

  /** Call when a project file has changed. */
  reloadAsset(path: string): void {
    this.#pictures.forget(path);
    this.#onStale();
  }

  /** Frees all that a scene used, and forgets its framing and warnings. */
  clear(): void {
    this.#fits++;
    // three.js frees a shader with its last material. The next scene is likely to need the same
    // ones, and with no GPU they cost more to build than a frame does to draw.
    for (const program of this.#renderer.info.programs ?? []) program.usedTimes++;
    this.#frame = EMPTY_FRAME;
    this.#trustsCamera = false;
    this.#freeView.fit(new Extent());
    for (const store of [
      this.#layers.spatial,
      this.#batch,
      this.#lettering,
      this.#pictures,
      this.#warnings,
    ]) {
      store.clear();
    }
  }

  dispose(): void {
    this.clear();
    this.#floor.geometry.dispose();
    this.#floor.material.dispose();
    this.#renderer.domElement.removeEventListener("webglcontextrestored", this.#onStale);
    this.#renderer.dispose();
  }

  #camerasOf(frame: Frame): Camera[] {
    const { view } = this.#settings;
    if (view.kind === "free" || (view.kind === "auto" && !this.#trustsCamera)) return [];
    if (view.kind === "auto" || view.node === undefined) return currentCameras(frame);
    const named = frame.cameras.filter(({ node }) => node === view.node);
    if (named.length === 0) this.#warnings.add(`${view.node}: there is no camera at this path`);
    return named;
  }

  /** Aims the viewpoint and poses the 3D objects. */
  #show(frame: Frame, cameras: readonly Camera[]): void {
    this.viewpoint.showWindow(frame.viewport);
    if (!cameras.some(({ kind }) => kind === "3d")) this.#freeView.apply();
    if (cameras.length > 0) this.viewpoint.showWindow(frame.viewport);
    for (const camera of cameras) this.viewpoint.lookThrough(camera);
    this.#layers.spatial.update(frame.spatial, this.viewpoint.camera);
  }

  /** Adds a frame to `extent`, and tells whether its own camera shows it well. */
  #measure(frame: Frame, extent: Extent): boolean {
    const cameras = currentCameras(frame);
    this.#show(frame, cameras);
    extent.include(frame, this.#layers);
    return cameras.some((camera) => showsWell(camera, frame, this.viewpoint, this.#layers));
  }

  #fitIfLoaded(frame: Frame): void {
    if (!imagesOf(frame).every((image) => this.#pictures.get(image))) return;
    const extent = new Extent();
    this.#trustsCamera = this.#measure(frame, extent);
    this.#freeView.fit(extent);
  }

  #drawSpatial(frame: Frame): void {
    this.#floor.visible = this.#settings.grid;
    this.#floor.suit(this.#freeView.reach);
    this.#lighting.update(frame, this.viewpoint.camera);
    this.#renderer.render(this.#scene, this.viewpoint.camera);
  }

  #drawGuides(frame: Frame): void {
    const { skeletons, selected } = this.#settings;
    for (const skeleton of frame.skeletons) {
      if (skeletons || skeleton.bare) drawBones(this.#batch, skeleton, this.viewpoint);
    }
    if (selected === undefined) return;
    const box = boundsOfNode(selected, frame, this.#layers, this.viewpoint);
    if (!box.isEmpty()) strokeBox(this.#batch, box, SELECTION_COLOR);
  }
}

function currentCameras(frame: Frame): Camera[] {
  return frame.cameras.filter(({ current }) => current);
}
