import { signal } from "@preact/signals-core";
import type { View } from "../stage/settings.ts";

/** How one person looks at the scene, and what the viewport reports back. */
export class ViewportSettings {
  readonly view = signal<View>({ kind: "free" });
  /** Where the free view stands, as the stage spells it. Setting it moves the view. */
  readonly freeView = signal<readonly number[]>([]);
  readonly showsGrid = signal(true);
  readonly showsSkeletons = signal(false);
  /** Raise it to frame the animation again. */
  readonly fitRequests = signal(0);
  /** The paths of the scene's cameras. */
  readonly cameras = signal<readonly string[]>([]);
  /** What cannot be played or drawn as in Godot. */
  readonly warnings = signal<readonly string[]>([]);
}
