import { type KeyboardEvent, type PointerEvent, type ReactNode, useState } from "react";
import { ease } from "../../core/math/easing.ts";
import { clamp } from "../../core/math/scalar.ts";
import { shortestFloat32 } from "../../core/variant/float32.ts";
import { useEditor } from "../editor/editor-context.ts";
import { changeSelectedKeys } from "../timeline/key-edits.ts";
import { attempt } from "../ui/attempt.ts";
import { trackDrag } from "../ui/track-drag.ts";
import { dragSelectedKeys } from "./curve-edits.ts";
import { CurveSketch } from "./curve-sketch.tsx";

/** Godot's own. */
const PRESETS = new Map([
  ["Linear", 1],
  ["Ease In", 2],
  ["Ease Out", 0.5],
  ["Ease In-Out", -2],
  ["Ease Out-In", -0.5],
  ["Zero", 0],
]);
const [LEAST, MOST] = [0.01, 100];
const PIXELS_TO_DOUBLE = 48;
const ARROW_STEPS = new Map([
  ["ArrowLeft", -0.25],
  ["ArrowDown", -0.25],
  ["ArrowRight", 0.25],
  ["ArrowUp", 0.25],
]);

interface EasingEditorProps {
  /** The first selected key's. */
  readonly transition: number;
  readonly readOnly: boolean;
}

/** How the selected keys give way to the next. Dragging across it bends the curve, as in Godot. */
export function EasingEditor({ transition, readOnly }: EasingEditorProps): ReactNode {
  const editor = useEditor();
  const [dragged, setDragged] = useState<number>();
  const shown = dragged ?? shortestFloat32(transition);
  const commit = (to: number): void =>
    attempt(() => changeSelectedKeys(editor, () => ({ transition: to })));

  function drag(down: PointerEvent): void {
    if (down.button !== 0 || readOnly) return;
    const bending = dragSelectedKeys(editor, ({ clientX }) => {
      const to = bend(transition, (clientX - down.clientX) / PIXELS_TO_DOUBLE);
      setDragged(to);
      return () => ({ transition: to });
    });
    trackDrag(down, {
      ...bending,
      end() {
        bending.end?.();
        setDragged(undefined);
      },
    });
  }

  function step(event: KeyboardEvent): void {
    const doublings = ARROW_STEPS.get(event.key);
    if (doublings === undefined || readOnly || event.altKey) return;
    event.preventDefault();
    commit(bend(transition, doublings));
  }

  return (
    <div className="easing-editor">
      <div
        className="easing-curve"
        role="slider"
        tabIndex={0}
        aria-label="Easing curve"
        aria-valuemin={-MOST}
        aria-valuemax={MOST}
        aria-valuenow={shown}
        aria-readonly={readOnly}
        onPointerDown={drag}
        onKeyDown={step}
      >
        <CurveSketch curve={(progress) => ease(progress, shown)} />
        <span className="faint numeric">{shown}</span>
      </div>
      {[...PRESETS].map(([name, preset]) => (
        <button
          key={name}
          data-tooltip={name}
          type="button"
          className="button"
          aria-label={name}
          aria-pressed={preset === shown}
          disabled={readOnly}
          onClick={() => commit(preset)}
        >
          <CurveSketch curve={(progress) => ease(progress, preset)} />
        </button>
      ))}
    </div>
  );
}

/** The sign, which chooses between one bend and two, stays. */
function bend(transition: number, doublings: number): number {
  const strength = clamp(Math.max(LEAST, Math.abs(transition)) * 2 ** doublings, LEAST, MOST);
  return (transition < 0 ? -1 : 1) * Number(strength.toPrecision(3));
}
