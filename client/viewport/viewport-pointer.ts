import { signal } from "@preact/signals-core";
import type { PointerEvent as ReactPointerEvent } from "react";
import { Vector2 } from "three";
import type { Editor } from "../editor/editor.ts";
import { changeProperties } from "../posing/change-property.ts";
import { attempt } from "../ui/attempt.ts";
import { trackDrag } from "../ui/track-drag.ts";
import type { Handle } from "./gizmo/handle.ts";
import { nearestShape } from "./hit-test.ts";
import type { Guides } from "./lay-out-guides.ts";

/** What the pointer does to the guides. A press that meets none is left to the view's controls. */
export class ViewportPointer {
  readonly guides = signal<Guides>();
  /** The name of the handle, or the path of the mark, that is under the pointer or held by it. */
  readonly hovered = signal<string>();
  readonly readout = signal<{ readonly text: string; readonly at: Vector2 }>();
  readonly #editor: Editor;

  constructor(editor: Editor) {
    this.#editor = editor;
  }

  hover(event: ReactPointerEvent): void {
    if (event.buttons !== 0) return;
    const { handles = [], marks = [] } = this.guides.peek() ?? {};
    const at = pointOf(event, event.currentTarget);
    this.hovered.value = nearestShape(handles, at)?.name ?? nearestShape(marks, at)?.node;
  }

  press(down: ReactPointerEvent): void {
    const guides = this.guides.peek();
    if (!guides || down.button !== 0 || down.shiftKey || !down.isPrimary) return;
    const at = pointOf(down, down.currentTarget);
    const handle = nearestShape(guides.handles, at);
    const mark = nearestShape(guides.marks, at);
    const bone = nearestShape(guides.bones, at);
    const { posing } = this.#editor;
    const select = (): void => {
      if (mark) posing.select(mark.node);
      else if (bone) posing.select(bone.node, bone.bone);
    };
    // A handle comes first, but a mere click goes through it.
    if (!handle) select();
    const held = handle ?? (mark || bone ? mark?.grip() : guides.bodyAt(at));
    if (held || mark || bone) down.stopPropagation();
    if (held) this.#drag(down, held, select);
  }

  #drag(down: ReactPointerEvent, handle: Handle, click: () => void): void {
    const { posing, playback } = this.#editor;
    const canvas = down.currentTarget;
    const follow = handle.start(pointOf(down, canvas));
    trackDrag(down, {
      click,
      move: (event) => {
        const at = pointOf(event, canvas);
        const result = follow(at, event.ctrlKey || event.metaKey ? "snapped" : "fine");
        if (!result) return;
        playback.pause();
        posing.dragged.value = result.changes;
        this.readout.value = { text: result.readout, at };
      },
      commit: () => {
        const changes = posing.dragged.peek();
        posing.dragged.value = undefined;
        if (changes) attempt(() => changeProperties(this.#editor, changes));
      },
      end: () => {
        posing.dragged.value = undefined;
        this.readout.value = undefined;
      },
    });
  }
}

function pointOf(event: Pick<PointerEvent, "clientX" | "clientY">, canvas: Element): Vector2 {
  const { left, top } = canvas.getBoundingClientRect();
  return new Vector2(event.clientX - left, event.clientY - top);
}
