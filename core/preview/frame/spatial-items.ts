import type { Transform3D } from "../../math/transform-3d.ts";
import type { Blend, Rgba, Sampling, Sprite, Text, Texture } from "./pictures.ts";

export type SpatialItem = MeshItem | SpriteItem | TextItem | ParticlesItem;

interface Placed {
  /** The node's path from the root of the scene, which is `.`. */
  readonly node: string;
  /** In world space: metres, with y up. */
  readonly transform: Transform3D;
}

export interface MeshItem extends Placed {
  readonly kind: "mesh";
  readonly surfaces: readonly Surface[];
  /** For each bind of the skin, the `Transform3D` from the mesh at rest to the posed mesh. */
  readonly skin?: Float32Array | undefined;
  /** The weight of each blend shape. */
  readonly morphs?: readonly number[] | undefined;
}

export interface SpriteItem extends Placed {
  readonly kind: "sprite";
  readonly sprite: Sprite;
  /** Metres for each pixel. */
  readonly pixelSize: number;
  readonly material: Material;
}

export interface TextItem extends Placed {
  readonly kind: "text";
  readonly text: Text;
  /** Pixels, with y down. */
  readonly offset: readonly number[];
  readonly pixelSize: number;
  readonly material: Material;
}

export interface ParticlesItem extends Placed {
  readonly kind: "particles";
  readonly surfaces: readonly Surface[];
  /** `PARTICLE_STRIDE` numbers each. */
  readonly particles: Float32Array;
  /** The direction that each particle's y axis follows, when the emitter aligns them. */
  readonly headings?: Float32Array | undefined;
}

export interface Surface {
  readonly geometry: Geometry;
  readonly material: Material;
}

export type Geometry = VertexGeometry | Primitive;

export interface VertexGeometry {
  readonly kind: "vertices";
  readonly topology: "triangles" | "lines" | "points";
  readonly positions: Float32Array;
  readonly normals?: Float32Array | undefined;
  readonly uvs?: Float32Array | undefined;
  /** RGBA. */
  readonly colors?: Float32Array | undefined;
  /** Four binds of the skin for each vertex, and their weights. */
  readonly joints?: Uint16Array | undefined;
  readonly weights?: Float32Array | undefined;
  /** Triangles face the side from which they run counter-clockwise, unlike Godot's. */
  readonly indices: Uint32Array;
  /** What each blend shape adds at full weight. */
  readonly morphs: readonly Morph[];
}

export interface Morph {
  readonly positions: Float32Array;
  readonly normals?: Float32Array | undefined;
}

/** Godot's primitive meshes. `segments` go around the y axis and `rings` along it. */
export type Primitive =
  | { readonly kind: "box"; readonly size: readonly number[] }
  | { readonly kind: "prism"; readonly size: readonly number[]; readonly apex: number }
  | {
      readonly kind: "plane";
      readonly size: readonly number[];
      readonly facing: "x" | "y" | "z";
      readonly center: readonly number[];
    }
  | (Round & { readonly kind: "sphere" | "hemisphere" | "capsule"; readonly radius: number })
  | (Round & {
      readonly kind: "cylinder";
      readonly topRadius: number;
      readonly bottomRadius: number;
      readonly capTop: boolean;
      readonly capBottom: boolean;
    })
  | {
      readonly kind: "torus";
      readonly innerRadius: number;
      readonly outerRadius: number;
      readonly segments: number;
      readonly rings: number;
    };

interface Round {
  readonly height: number;
  readonly segments: number;
  readonly rings: number;
}

export interface Material {
  readonly color: Rgba;
  readonly texture?: Texture | undefined;
  readonly sampling: Sampling;
  /** The scale of u and v, then their offset. */
  readonly uvTransform: readonly number[];
  readonly vertexColors: boolean;
  readonly shaded: boolean;
  readonly metallic: number;
  readonly roughness: number;
  readonly emission?: Emission | undefined;
  /** `prepass` blends, but hides what is behind it as an opaque surface does. */
  readonly transparency: "opaque" | "blend" | "scissor" | "prepass";
  readonly scissorThreshold: number;
  readonly blend: Blend;
  readonly sides: "front" | "back" | "both";
  readonly depthTest: boolean;
  readonly billboard: "none" | "full" | "upright";
}

export interface Emission {
  readonly color: Rgba;
  readonly energy: number;
  readonly texture?: Texture | undefined;
}

/** Shines along its own -z. */
export interface Light extends Placed {
  readonly kind: "directional" | "omni" | "spot";
  readonly color: Rgba;
  readonly energy: number;
  /** Metres. */
  readonly range: number;
  /** The power of the distance by which the light fades. */
  readonly attenuation: number;
  /** From a spot's axis to its edge, in radians. */
  readonly angle: number;
}

export interface Environment {
  readonly background?: Rgba | undefined;
  readonly ambient?: { readonly color: Rgba; readonly energy: number } | undefined;
}

/** Looks along its own -z. */
export interface SpatialCamera extends Placed {
  readonly kind: "3d";
  readonly current: boolean;
  readonly projection: "perspective" | "orthogonal";
  /** Degrees in perspective, else metres. */
  readonly extent: number;
  /** The side of the picture that `extent` spans. */
  readonly keeps: "width" | "height";
  readonly near: number;
  readonly far: number;
}
