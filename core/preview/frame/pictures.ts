/** Red, green, blue and alpha from 0 to 1, in sRGB and not premultiplied. */
export type Rgba = readonly number[];

/** x, y, width and height. */
export type Rect = readonly number[];

export type ImageSource =
  /** A file of the project, by its path without `res://`. */
  | { readonly kind: "file"; readonly path: string }
  /** A PNG, JPEG or WebP that a model holds. */
  | { readonly kind: "encoded"; readonly name: string; readonly bytes: Uint8Array }
  /** Rows of RGBA bytes, from the top. */
  | {
      readonly kind: "pixels";
      readonly width: number;
      readonly height: number;
      readonly bytes: Uint8Array;
    }
  | { readonly kind: "placeholder" };

export interface Texture {
  readonly image: ImageSource;
  /** The part of the image that an AtlasTexture shows, in pixels. */
  readonly region?: Rect | undefined;
  /** An AtlasTexture's offset of the region, and the size that it adds. */
  readonly margin?: Rect | undefined;
}

export interface Sampling {
  readonly filter: "nearest" | "linear";
  readonly wrap: "clamp" | "repeat" | "mirror";
}

export type Blend = "mix" | "add" | "subtract" | "multiply";

/** One cell of a sheet. Its size follows from the image, which only the stage reads. */
export interface Sprite {
  readonly texture: Texture;
  /** The part of the texture that holds the sheet, in pixels. */
  readonly region?: Rect | undefined;
  readonly columns: number;
  readonly rows: number;
  readonly cell: number;
  /** The point of the cell that lies at `offset`, as fractions from its top left. */
  readonly anchor: readonly number[];
  /** Pixels, with y down. */
  readonly offset: readonly number[];
  readonly flipH: boolean;
  readonly flipV: boolean;
}

export interface Text {
  readonly content: string;
  /** Pixels. */
  readonly fontSize: number;
  readonly color: Rgba;
  readonly outlineSize: number;
  readonly outlineColor: Rgba;
  /** The size of the box that the text is aligned in. */
  readonly box: readonly number[];
  /** Across and down: 0 is the start, 0.5 the centre and 1 the end. */
  readonly alignment: readonly number[];
  /** Likewise, for text that is larger than the box. */
  readonly overflow: readonly number[];
  /** Lines break between words at this width. */
  readonly wrapWidth?: number | undefined;
}

/** Numbers for each particle: position (3), angle in radians, scale, sheet phase, colour (4). */
export const PARTICLE_STRIDE = 10;
