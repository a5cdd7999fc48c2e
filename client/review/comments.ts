import { signal } from "@preact/signals-core";
import type { Drawing } from "./threads.ts";

export const PEN_COLORS = { Red: "#ff5c5c", Yellow: "#ffd24a", Green: "#4fdc8f", White: "#ffffff" };

/** The thread that one person is reading, and the comment that they have not sent yet. */
export class Comments {
  /** Drawings show only while it is. */
  readonly isPanelShown = signal(false);
  readonly openThreadId = signal<string>();
  readonly showsResolved = signal(false);
  readonly text = signal("");
  /** Raised to put the caret in the new comment; the field lowers it. */
  readonly wantsFocus = signal(false);
  readonly isDrawing = signal(false);
  readonly penColor = signal(PEN_COLORS.Red);
  /** The new comment's drawing. It keeps the view from which its first stroke was drawn. */
  readonly sketch = signal<Drawing>();

  stopDrawing(): void {
    this.isDrawing.value = false;
    this.wantsFocus.value = true;
  }
}
