import { Resource } from "../scene/resource.ts";
import { type Clip, EMPTY_CLIP } from "./clip.ts";

/** Godot's `Animation`: a resource that holds a clip. Each edit replaces the clip. */
export class Animation extends Resource {
  #clip: Clip;

  constructor(clip = EMPTY_CLIP) {
    super("Animation");
    this.#clip = clip;
  }

  get clip(): Clip {
    return this.#clip;
  }

  /** Mixers that play this animation follow the change, and keep their place. */
  set clip(clip: Clip) {
    if (clip === this.#clip) return;
    this.#clip = clip;
    this.emit("changed");
  }
}
