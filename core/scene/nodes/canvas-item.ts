import { IDENTITY_2D, multiply2D, type Transform2D } from "../../math/transform-2d.ts";
import { Node } from "../node.ts";

/** What Node2D and Control share: a place on a 2D canvas. */
export abstract class CanvasItem extends Node {
  abstract get transform(): Transform2D;

  /** On its canvas layer. */
  get globalTransform(): Transform2D {
    return multiply2D(this.parentTransform, this.transform);
  }

  protected get parentTransform(): Transform2D {
    const { parent } = this;
    const follows = parent instanceof CanvasItem && !this.getBoolean("top_level");
    return follows ? parent.globalTransform : IDENTITY_2D;
  }
}
