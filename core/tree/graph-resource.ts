import { Resource } from "../scene/resource.ts";
import { variantsEqual } from "../variant/equals.ts";
import type { Variant } from "../variant/variant.ts";

/** The settings of a graph's node, transition or curve. It tells its trees when one changes. */
export class GraphResource extends Resource {
  override store(property: string, value: Variant): void {
    if (variantsEqual(this.get(property), value)) return;
    super.store(property, value);
    this.emit("changed");
  }
}

export function isGraphClass(className: string): boolean {
  return className.startsWith("AnimationNode") || className === "Curve";
}
