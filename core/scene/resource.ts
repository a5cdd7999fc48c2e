import { lineageOf } from "./class-tree.ts";
import { SceneObject } from "./scene-object.ts";

/** Where a resource was read from. */
export interface ResourceOrigin {
  /** The project path of its file, without `res://`. */
  readonly path: string;
  /** Its section, unless the file is a script or a blob, or is missing. */
  readonly sectionId?: string;
  /** Whether it is one of several in its file, as opposed to being the file. */
  readonly isBuiltIn: boolean;
}

/** A material, a texture, a script and so on. A script's text is its `script/source`. */
export class Resource extends SceneObject {
  origin: ResourceOrigin | undefined;

  constructor(className: string) {
    const lineage = lineageOf(className);
    super(lineage.includes("Resource") ? lineage : [className, ...lineageOf("Resource")]);
  }
}
