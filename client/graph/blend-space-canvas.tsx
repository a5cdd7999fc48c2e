import { Crosshair } from "lucide-react";
import {
  type CSSProperties,
  type KeyboardEvent,
  type ReactNode,
  type PointerEvent as ReactPointerEvent,
  useRef,
} from "react";
import { add, lerpVectors, subtract, type Vector } from "../../core/math/vector.ts";
import { BlendSpace2DNode } from "../../core/tree/space/blend-space.ts";
import { shortestFloat32 } from "../../core/variant/float32.ts";
import { CommandButton } from "../editor/command-button.tsx";
import { useEditor } from "../editor/editor-context.ts";
import type { Modifiers } from "../timeline/timeline-view.ts";
import { attempt } from "../ui/attempt.ts";
import { trackDrag } from "../ui/track-drag.ts";
import { useDerived } from "../ui/use-signal.ts";
import { CanvasFrame } from "./canvas-frame.tsx";
import { triangle } from "./graph-commands.ts";
import { mayEditGraph, moveItems } from "./graph-edits.ts";
import { FaultMark, Holder, shownPosition, useFault, useWeight } from "./item-marks.tsx";
import { captionOf } from "./node-kinds.ts";
import { asPoint, type GraphItem, holdsGraph, type OpenGraph, parameterAt } from "./open-graph.ts";
import { fractionsOf, pointAt, pointValue, type Space, settle, spaceOf } from "./space-geometry.ts";
import "./blend-space.css";

type Locate = (position: Pick<MouseEvent, "clientX" | "clientY">) => Vector;

const ARROWS = new Map([
  ["ArrowLeft", [-1, 0]],
  ["ArrowRight", [1, 0]],
  ["ArrowUp", [0, 1]],
  ["ArrowDown", [0, -1]],
]);

/** A 1D or 2D blend space: its points, its triangles and the position being blended. */
export function BlendSpaceCanvas({ open }: { readonly open: OpenGraph }): ReactNode {
  const { graph } = useEditor();
  const plot = useRef<HTMLDivElement>(null);
  const space = spaceOf(open.resource);
  const parameter = parameterAt(open.path, "blend_position");
  const position = useDerived(
    () => graph.preview.driven.value.get(parameter) ?? graph.tree.value?.get(parameter),
  );
  const blended = asPoint(position) ?? [0, 0];
  const locate: Locate = ({ clientX, clientY }) =>
    pointAt(space, plot.current!.getBoundingClientRect(), clientX, clientY);
  const blendAt = (point: Vector): void =>
    graph.preview.drive(parameter, pointValue(space, settle(space, point)));

  function onPress(down: ReactPointerEvent): void {
    if ((down.target as Element).closest(".space-point")) return;
    graph.select([]);
    if (down.button !== 0) return;
    blendAt(locate(down));
    trackDrag(down, { move: (event) => blendAt(locate(event)) });
  }

  return (
    <CanvasFrame
      positionAt={(clientX, clientY) => settle(space, locate({ clientX, clientY }), space.snap)}
      freeSpot={() => freeSpotIn(open, space, blended)}
      tools={open.resource.get("auto_triangles") === false && <CommandButton command={triangle} />}
    >
      <div className="blend-space" data-plane={space.isPlane} onPointerDown={onPress}>
        <div ref={plot} className="space-plot">
          <Backdrop open={open} space={space} />
          <button
            type="button"
            className="space-cursor"
            aria-label="Blend position. Arrow keys move it."
            style={placeOf(space, blended)}
            onKeyDown={(event) => onArrow(event, space, blended, blendAt)}
          >
            <Crosshair />
          </button>
          {open.items.map((item) => (
            <BlendPoint key={item.name} item={item} space={space} locate={locate} />
          ))}
        </div>
      </div>
    </CanvasFrame>
  );
}

function Backdrop({ open, space }: { readonly open: OpenGraph; readonly space: Space }): ReactNode {
  const { graph } = useEditor();
  const node = useDerived(() => graph.tree.value?.graph?.nodes.get(open.path));
  const corners = useDerived(
    () =>
      new Map(
        open.items.map((item) => [item.name, fractionsOf(space, shownPosition(graph, item))]),
      ),
  );
  const [originX, originY] = fractionsOf(space, [0, 0]);
  return (
    <>
      <svg viewBox="0 0 1 1" preserveAspectRatio="none" aria-hidden>
        <path className="space-origin" d={`M${originX},0 V1 M0,${originY} H1`} />
        {node instanceof BlendSpace2DNode &&
          node.triangles.map((points) => (
            <polygon
              key={points.join()}
              points={points.flatMap((at) => corners.get(String(at)) ?? []).join()}
            />
          ))}
      </svg>
      {space.labels.map((label, axis) => (
        <div key={"xy"[axis]} className="space-axis faint numeric" data-axis={"xy"[axis]}>
          <span>{shortestFloat32(space.min[axis]!)}</span>
          <span className="soft truncate">{label}</span>
          <span>{shortestFloat32(space.max[axis]!)}</span>
        </div>
      ))}
    </>
  );
}

interface BlendPointProps {
  readonly item: GraphItem;
  readonly space: Space;
  readonly locate: Locate;
}

function BlendPoint({ item, space, locate }: BlendPointProps): ReactNode {
  const editor = useEditor();
  const { graph } = editor;
  const { name, path, resource } = item;
  const position = useDerived(() => shownPosition(graph, item));
  const isSelected = useDerived(() => graph.selection.value.has(name));
  const weight = useWeight(path);
  const fault = useFault(path);
  const moveTo = (point: Vector): void =>
    attempt(() => moveItems(editor, new Map([[name, point]])));

  function select({ shiftKey, ctrlKey, metaKey }: Modifiers): void {
    const others = shiftKey || ctrlKey || metaKey ? [...graph.selection.peek()] : [];
    graph.select(
      others.includes(name) ? others.filter((other) => other !== name) : [...others, name],
    );
  }

  function drag(down: ReactPointerEvent): void {
    select(down);
    if (down.button !== 0 || !mayEditGraph(editor)) return;
    const grip = subtract(position, locate(down));
    let landing: Vector | undefined;
    let isCommitted = false;
    trackDrag(down, {
      move(event) {
        const steps = event.ctrlKey || event.metaKey ? [] : space.snap;
        landing = settle(space, add(locate(event), grip), steps);
        graph.dragged.value = new Map([[name, landing]]);
      },
      commit() {
        isCommitted = true;
        moveTo(landing!);
      },
      end() {
        if (!isCommitted) graph.dragged.value = new Map();
      },
    });
  }

  return (
    <button
      type="button"
      className="space-point"
      aria-label={`Point ${name}: ${captionOf(resource!)}`}
      aria-pressed={isSelected}
      style={{ ...placeOf(space, position), "--weight": weight ?? 0 } as CSSProperties}
      onPointerDown={drag}
      onDoubleClick={() => holdsGraph(resource) && graph.goTo(path)}
      onKeyDown={(event) => {
        if (event.key === "Enter") select(event);
        else if (mayEditGraph(editor)) onArrow(event, space, position, moveTo);
      }}
    >
      <span className="point-label row">
        <span className="truncate">{captionOf(resource!)}</span>
        <FaultMark fault={fault} />
        {weight !== undefined && <span className="point-weight numeric">{weight}%</span>}
      </span>
      <Holder name={name} />
    </button>
  );
}

function onArrow(
  event: KeyboardEvent,
  space: Space,
  from: Vector,
  moveTo: (point: Vector) => void,
): void {
  const step = ARROWS.get(event.key)?.map((sign, axis) => sign * (space.snap[axis] || 0.01));
  if (!step) return;
  event.preventDefault();
  moveTo(settle(space, add(from, step)));
}

function placeOf(space: Space, point: Vector): CSSProperties {
  const [x, y] = fractionsOf(space, point);
  return { left: `${100 * x}%`, top: `${100 * y}%` };
}

/** The blend position, or else a corner or the middle of a side, whichever first has no point. */
function freeSpotIn({ items }: OpenGraph, space: Space, blended: Vector): Vector {
  const stops = [1, 0, 0.5].map((weight) => lerpVectors(space.min, space.max, weight));
  const spots = [blended, ...stops.flatMap(([, y]) => stops.map(([x]) => [x!, y!]))].map((spot) =>
    settle(space, spot, space.snap),
  );
  const taken = new Set(items.map(({ position }) => settle(space, position, space.snap).join()));
  return spots.find((spot) => !taken.has(spot.join())) ?? spots[0]!;
}
