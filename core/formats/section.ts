import type { Clip } from "../animation/clip.ts";
import type { Variant } from "../variant/variant.ts";

/**
 * One `[tag ...]` block of a Godot scene or resource. A list of these is what every Godot format
 * reads into, what a document reads as, and what a scene is built from.
 */
export interface Section {
  /** Unique in its file, and stable across edits of a document. */
  readonly id: string;
  /** `gd_scene`, `gd_resource`, `ext_resource`, `sub_resource`, `resource`, `node` and so on. */
  readonly tag: string;
  readonly attributes: ReadonlyMap<string, Variant>;
  /** In the order in which they apply. */
  readonly properties: ReadonlyMap<string, Variant>;
  /** An Animation's content. What it holds is not repeated in `properties`. */
  readonly clip?: Clip;
}
