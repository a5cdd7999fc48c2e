import { Trash2, Undo2 } from "lucide-react";
import {
  type CSSProperties,
  type KeyboardEvent,
  type PointerEvent,
  type ReactNode,
  useEffect,
  useRef,
  useState,
} from "react";
import { useEditor } from "../editor/editor-context.ts";
import { Button, IconButton } from "../ui/button.tsx";
import { trackDrag } from "../ui/track-drag.ts";
import { useDerived, useSignal } from "../ui/use-signal.ts";
import { PEN_COLORS } from "./comments.ts";
import { captureView, isInView } from "./drawing-view.ts";
import { movePen, type Point } from "./keyboard-pen.ts";
import { Strokes } from "./strokes.tsx";
import type { Drawing } from "./threads.ts";

type Stroke = Drawing["strokes"][number];

/** In frame heights. Closer points add nothing that can be seen. */
const POINT_SPACING = 0.004;

/** The drawing of the comment that is being written, and the pen that makes it. */
export function SketchPad(): ReactNode {
  const { comments, viewport } = useEditor();
  const sketch = useSignal(comments.sketch);
  const isDrawing = useSignal(comments.isDrawing);
  const isShown = useDerived(() => isDrawing || (!!sketch && isInView(viewport, sketch.view)));
  const [wet, setWet] = useState<Stroke>();
  const [pen, setPen] = useState<Point>([0, 0]);
  const pad = useRef<HTMLDivElement>(null);
  const strokes = sketch?.strokes ?? [];

  useEffect(() => {
    if (isDrawing) pad.current!.focus();
    else setWet(undefined);
  }, [isDrawing]);

  function keep(stroke: Stroke): void {
    const view = sketch?.view ?? captureView(viewport, aspectOfPad());
    comments.sketch.value = { strokes: [...strokes, stroke], view };
    setWet(undefined);
  }

  function aspectOfPad(): number {
    const { width, height } = pad.current!.getBoundingClientRect();
    return width / height;
  }

  function drawByKey(event: KeyboardEvent): void {
    const moved = movePen(pen, event, aspectOfPad());
    if (moved) {
      setPen(moved);
      if (wet) setWet({ ...wet, points: [...wet.points, moved] });
    } else if (event.key === " " || event.key === "Enter") {
      if (wet) keep(wet);
      else setWet({ color: comments.penColor.peek(), points: [pen] });
    } else if (event.key !== "Escape") return;
    else if (wet) setWet(undefined);
    else comments.stopDrawing();
    event.preventDefault();
  }

  function draw(down: PointerEvent): void {
    if (down.button !== 0) return;
    const frame = down.currentTarget.getBoundingClientRect();
    let stroke = { color: comments.penColor.peek(), points: [pointIn(frame, down)] };
    const commit = (): void => keep(stroke);
    trackDrag(down, {
      move(event) {
        const [point, last] = [pointIn(frame, event), stroke.points.at(-1)!];
        if (Math.hypot(point[0] - last[0], point[1] - last[1]) < POINT_SPACING) return;
        stroke = { ...stroke, points: [...stroke.points, point] };
        setWet(stroke);
      },
      commit,
      click: commit,
      end: () => setWet(undefined),
    });
  }

  return (
    <>
      {isShown && <Strokes label="Your drawing" strokes={wet ? [...strokes, wet] : strokes} />}
      {isDrawing && (
        <div
          ref={pad}
          className="sketch-pad"
          role="application"
          // biome-ignore lint/a11y/noNoninteractiveTabindex: it takes the keys that draw
          tabIndex={0}
          aria-label="Drawing. Arrow keys move the pen, and Space puts it down or lifts it."
          style={{ "--x": pen[0], "--y": pen[1] } as CSSProperties}
          data-is-down={wet !== undefined}
          onPointerDown={draw}
          onKeyDown={drawByKey}
        />
      )}
      {isDrawing && <PenTools />}
    </>
  );
}

function PenTools(): ReactNode {
  const { comments } = useEditor();
  const { penColor, sketch } = comments;
  const chosen = useSignal(penColor);
  const drawing = useSignal(sketch);
  const keepStrokes = (count: number): void => {
    sketch.value =
      drawing && count > 0 ? { ...drawing, strokes: drawing.strokes.slice(0, count) } : undefined;
  };
  return (
    <div className="toolbar pen-tools">
      {Object.entries(PEN_COLORS).map(([name, color]) => (
        <button
          key={name}
          type="button"
          className="button icon-button pen-color"
          style={{ color }}
          aria-label={`${name} pen`}
          aria-pressed={color === chosen}
          onClick={() => {
            penColor.value = color;
          }}
        />
      ))}
      <span className="toolbar-gap" />
      <IconButton
        icon={Undo2}
        label="Undo the last stroke"
        disabled={!drawing}
        onClick={() => keepStrokes(drawing!.strokes.length - 1)}
      />
      <IconButton
        icon={Trash2}
        label="Clear the drawing"
        disabled={!drawing}
        onClick={() => keepStrokes(0)}
      />
      <span className="toolbar-gap" />
      <Button onClick={() => comments.stopDrawing()}>Done</Button>
    </div>
  );
}

/** From the frame's centre, in frame heights. */
function pointIn(
  frame: DOMRect,
  { clientX, clientY }: Pick<MouseEvent, "clientX" | "clientY">,
): [number, number] {
  const scaled = (pixels: number): number => Number((pixels / frame.height).toFixed(4));
  return [
    scaled(clientX - frame.x - frame.width / 2),
    scaled(clientY - frame.y - frame.height / 2),
  ];
}
