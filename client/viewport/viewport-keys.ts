import { batch } from "@preact/signals-core";
import type { Editor } from "../editor/editor.ts";
import { changeProperties } from "../posing/change-property.ts";
import { attempt } from "../ui/attempt.ts";
import { type Nudge, nudgeGizmo } from "./gizmo/nudge.ts";
import type { ViewportPointer } from "./viewport-pointer.ts";

const NUDGES = new Map<string, Omit<Nudge, "size">>([
  ["ArrowLeft", { way: "right", sign: -1 }],
  ["ArrowRight", { way: "right", sign: 1 }],
  ["ArrowDown", { way: "up", sign: -1 }],
  ["ArrowUp", { way: "up", sign: 1 }],
  ["PageDown", { way: "depth", sign: -1 }],
  ["PageUp", { way: "depth", sign: 1 }],
]);

/**
 * What the keyboard does to the gizmo. Holding a key is a drag: colleagues see it go, and letting
 * go commits it as one step. With no gizmo, the arrows are left to the view's controls.
 */
export class ViewportKeys {
  readonly #editor: Editor;
  readonly #pointer: ViewportPointer;
  #held: { readonly key: string; readonly presses: number } | undefined;

  constructor(editor: Editor, pointer: ViewportPointer) {
    this.#editor = editor;
    this.#pointer = pointer;
  }

  press(event: KeyboardEvent): void {
    const { posing, playback, viewport } = this.#editor;
    const { key, shiftKey, repeat } = event;
    const [tool, nudge] = [viewport.activeTool.peek(), NUDGES.get(key)];
    if (key === "Escape" && this.#held) {
      event.preventDefault();
      this.#end();
    }
    if (!nudge || tool === "select" || event.ctrlKey || event.metaKey || event.altKey) return;
    const place = this.#pointer.guides.peek()?.placeSelection();
    if (!place) return;
    event.preventDefault();
    event.stopPropagation();
    // The key of a drag that was given up goes on repeating.
    if (repeat && !this.#held) return;
    playback.pause();
    const presses = key === this.#held?.key ? this.#held.presses + 1 : 1;
    const result = nudgeGizmo(
      place,
      tool,
      { ...nudge, size: shiftKey ? "snapped" : "fine" },
      presses,
    );
    if (!result) return;
    this.#held = { key, presses };
    posing.dragged.value = result.changes;
    this.#pointer.readout.value = { text: result.readout, at: place.center };
  }

  /** For a key that comes up, and for the loss of the focus. */
  release(): void {
    const changes = this.#held && this.#editor.posing.dragged.peek();
    if (!changes) return;
    batch(() => {
      this.#end();
      attempt(() => changeProperties(this.#editor, changes));
    });
  }

  #end(): void {
    this.#held = undefined;
    this.#editor.posing.dragged.value = undefined;
    this.#pointer.readout.value = undefined;
  }
}
