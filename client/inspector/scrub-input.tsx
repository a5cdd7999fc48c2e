import {
  type ComponentProps,
  type KeyboardEvent,
  type PointerEvent,
  type ReactNode,
  useState,
} from "react";
import type { Variant } from "../../core/variant/variant.ts";
import { attempt } from "../ui/attempt.ts";
import { trackDrag } from "../ui/track-drag.ts";
import { TypedInput } from "../ui/typed-input.tsx";
import "./value-input.css";

const PIXELS_PER_STEP = 2;
const COARSE = 10;
const ARROWS = new Map([
  ["ArrowUp", 1],
  ["ArrowDown", -1],
]);

interface ScrubInputProps extends Omit<ComponentProps<typeof TypedInput>, "onCommit"> {
  /** What one arrow key adds to the number shown. */
  readonly step: number;
  /** Throws to refuse the text. */
  readonly read: (text: string) => Variant;
  /** Told of each value that a drag passes, and of undefined at its end. Without it, none starts. */
  readonly onDrag?: (value: Variant | undefined) => void;
  readonly onCommit: (value: Variant) => void;
}

/** A number to type, to step with the arrow keys, or to drag sideways. Shift goes ten times as far. */
export function ScrubInput({ step, read, onDrag, onCommit, ...input }: ScrubInputProps): ReactNode {
  const [held, setHeld] = useState<string>();
  const mayStep = !input.readOnly && Number.isFinite(Number(input.text));
  const after = (steps: number, { shiftKey }: Pick<MouseEvent, "shiftKey">): string =>
    String(Number((Number(input.text) + steps * step * (shiftKey ? COARSE : 1)).toFixed(6)));

  function drag(down: PointerEvent): void {
    const box = down.currentTarget.querySelector("input")!;
    if (!onDrag || !mayStep || down.button !== 0 || box === document.activeElement) return;
    down.preventDefault();
    let value: Variant | undefined;
    trackDrag(down, {
      click: () => box.focus(),
      move(event) {
        const text = after(Math.round((event.clientX - down.clientX) / PIXELS_PER_STEP), event);
        try {
          value = read(text);
        } catch {
          // The drag rests at the last value that the property takes.
          return;
        }
        setHeld(text);
        onDrag(value);
      },
      commit() {
        onDrag(undefined);
        if (value !== undefined) attempt(() => onCommit(value!));
      },
      end() {
        setHeld(undefined);
        onDrag(undefined);
      },
    });
  }

  function stepByKey(event: KeyboardEvent): void {
    const steps = ARROWS.get(event.key);
    const isTyping = (event.target as HTMLInputElement).value !== input.text;
    if (steps === undefined || !mayStep || isTyping) return;
    event.preventDefault();
    attempt(() => onCommit(read(after(steps, event))));
  }

  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: the events come from the input within
    <div
      className="scrub-input"
      style={input.width ? { flex: "none" } : undefined}
      data-drags={onDrag && mayStep}
      onPointerDown={drag}
      onKeyDown={stepByKey}
    >
      <TypedInput {...input} text={held ?? input.text} onCommit={(text) => onCommit(read(text))} />
    </div>
  );
}
