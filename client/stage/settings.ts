import type { Rgba } from "../../core/preview/frame/pictures.ts";

/** Gives the bytes of a project file (`player/robot.webp`), or undefined when there is none. */
export type LoadAsset = (path: string) => Promise<Uint8Array | Blob | undefined>;

/** Draft has no antialiasing and no highlights. */
export type Quality = "draft" | "full";

/** What is fixed for the life of a stage. */
export interface StageOptions {
  readonly loadAsset: LoadAsset;
  /** Full by default. */
  readonly quality?: Quality;
  /** Called when the picture is out of date: an image has arrived, or the user moved the view. */
  readonly onStale?: () => void;
}

export type View =
  /** What `Stage.fit` framed, as the user has since orbited, panned and zoomed it. */
  | { readonly kind: "free" }
  /** Through the camera at this path, or else the current one. With no such camera, as `free`. */
  | { readonly kind: "camera"; readonly node?: string | undefined }
  /** The current camera if it shows the fitted motion well, or else as `free`. */
  | { readonly kind: "auto" };

export interface StageSettings {
  readonly view: View;
  /** A colour, which may be transparent. `scene` takes the scene's own, or else a dark grey. */
  readonly background: Rgba | "scene";
  readonly grid: boolean;
  /** Draws bones over the scene. */
  readonly skeletons: boolean;
  /** The path of a node to outline. */
  readonly selected: string | undefined;
}

export const DEFAULT_SETTINGS: StageSettings = {
  view: { kind: "auto" },
  background: "scene",
  grid: false,
  skeletons: false,
  selected: undefined,
};
