import type { Transform2D } from "../../math/transform-2d.ts";
import type { Blend, Rgba, Sampling, Sprite, Text, Texture } from "./pictures.ts";

export interface CanvasItem {
  /** The node's path from the root of the scene, which is `.`. */
  readonly node: string;
  /** Pixels, with y down. */
  readonly transform: Transform2D;
  /** With what the node inherits. */
  readonly modulate: Rgba;
  readonly blend: Blend;
  readonly sampling: Sampling;
  /** In a CanvasLayer: placed in the game's window, wherever the camera looks. */
  readonly onScreen: boolean;
  readonly shape: CanvasShape;
}

export type CanvasShape = SpriteShape | TrianglesShape | PanelShape | TextShape | ParticlesShape;

export interface SpriteShape extends Sprite {
  readonly kind: "sprite";
}

export interface TrianglesShape {
  readonly kind: "triangles";
  /** x and y of each vertex, already moved by its bones. */
  readonly points: readonly number[];
  readonly indices: readonly number[];
  /** One colour for all vertices, or one for each. */
  readonly colors: readonly number[];
  readonly texture?: Texture | undefined;
  readonly uvs?: readonly number[] | undefined;
  /** Whether `uvs` count the texture's pixels, or run from 0 to 1. */
  readonly uvUnit?: "pixel" | "texture" | undefined;
}

/** A texture laid out in a box, as a TextureRect does. */
export interface PanelShape {
  readonly kind: "panel";
  readonly texture: Texture;
  readonly size: readonly number[];
  /** The box grows to the texture's size when it is smaller. */
  readonly holdsTexture: boolean;
  readonly stretch: "scale" | "tile" | "keep" | "center" | "fit" | "fitCenter" | "cover";
  readonly flipH: boolean;
  readonly flipV: boolean;
}

export interface TextShape extends Text {
  readonly kind: "text";
}

export interface ParticlesShape {
  readonly kind: "particles";
  /** Without one, a particle is a square of one pixel. */
  readonly texture?: Texture | undefined;
  readonly columns: number;
  readonly rows: number;
  /** `PARTICLE_STRIDE` numbers each. */
  readonly particles: Float32Array;
}

export interface CanvasCamera {
  readonly kind: "2d";
  readonly node: string;
  readonly current: boolean;
  /** The point of the world in the middle of the window. */
  readonly center: readonly number[];
  readonly zoom: readonly number[];
  /** Radians. */
  readonly rotation: number;
}
