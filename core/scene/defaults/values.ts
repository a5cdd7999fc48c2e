import { math, type Variant } from "../../variant/variant.ts";

/** For each class, the properties that it adds or gives another default. */
export type DefaultsByClass = Readonly<Record<string, Readonly<Record<string, Variant>>>>;

export const WHITE = math("Color", [1, 1, 1, 1]);
export const BLACK = math("Color", [0, 0, 0, 1]);
export const ZERO_2D = math("Vector2", [0, 0]);
export const ONE_2D = math("Vector2", [1, 1]);
export const ZERO_3D = math("Vector3", [0, 0, 0]);
export const ONE_3D = math("Vector3", [1, 1, 1]);
