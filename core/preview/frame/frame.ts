// A frame is plain data, complete in itself: any frame can be drawn with no other before it. Heavy
// parts (geometry, image bytes) are shared between frames by identity, so whoever draws or sends
// frames handles each of them once.
import type { CanvasCamera, CanvasItem } from "./canvas-items.ts";
import type { Environment, Light, SpatialCamera, SpatialItem } from "./spatial-items.ts";

/** What a scene looks like at one instant. */
export interface Frame {
  /** The 2D world, from back to front. It is drawn over the 3D world. */
  readonly canvas: readonly CanvasItem[];
  readonly spatial: readonly SpatialItem[];
  readonly lights: readonly Light[];
  readonly environment?: Environment | undefined;
  /** In tree order. */
  readonly cameras: readonly Camera[];
  readonly skeletons: readonly SkeletonPose[];
  /** The size of the game's window, in pixels, which 2D cameras and layers refer to. */
  readonly viewport: readonly [width: number, height: number];
  /** What could not be drawn as it is in Godot. */
  readonly warnings: readonly string[];
}

export type Camera = CanvasCamera | SpatialCamera;

export interface SkeletonPose {
  readonly node: string;
  readonly space: "2d" | "3d";
  /** Each bone's head and tail in world space: six numbers, with z at 0 in 2D. */
  readonly segments: readonly number[];
  /** Nothing else shows this skeleton, so it is drawn even with the overlay off. */
  readonly bare: boolean;
}

export const EMPTY_FRAME: Frame = {
  canvas: [],
  spatial: [],
  lights: [],
  cameras: [],
  skeletons: [],
  viewport: [1152, 648],
  warnings: [],
};
