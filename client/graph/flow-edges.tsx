import {
  BaseEdge,
  type Edge,
  type EdgeProps,
  getBezierPath,
  type InternalNode,
  useInternalNode,
} from "@xyflow/react";
import type { CSSProperties, ReactNode } from "react";
import { add, length, normalize, scale, subtract, type Vector } from "../../core/math/vector.ts";
import { AdvanceMode, SwitchMode } from "../../core/tree/machine/machine.ts";
import { numberOf } from "../../core/tree/settings.ts";
import { useEditor } from "../editor/editor-context.ts";
import { useDerived } from "../ui/use-signal.ts";
import type { GraphView } from "./graph-view.ts";
import { useWeight } from "./item-marks.tsx";
import { type GraphLink, pathBelow } from "./open-graph.ts";

export type LinkEdge = Edge<{ link: GraphLink; level: string; hasReturn: boolean }>;

/** Pixels by which each of two opposite transitions keeps to its own side. */
const LANE = 7;
const LETTER_WIDTH = 6;

/** The more of the pose flows through it, the brighter it is. */
export function WireEdge(props: EdgeProps<LinkEdge>): ReactNode {
  const { link, level } = props.data!;
  const weight = useWeight(pathBelow(level, link.from));
  return (
    <g
      className="wire"
      style={{ "--weight": weight ?? 0, ...useHolderColor(link) } as CSSProperties}
    >
      <BaseEdge path={getBezierPath(props)[0]} />
    </g>
  );
}

/** A straight arrow between two states, whose head shows its switch mode as in Godot. */
export function TransitionEdge({ source, target, data }: EdgeProps<LinkEdge>): ReactNode {
  const { graph } = useEditor();
  const { link, hasReturn } = data!;
  const activity = useDerived(() => activityOf(graph, link));
  const holderColor = useHolderColor(link);
  const [from, to] = [useInternalNode(source), useInternalNode(target)];
  if (!from || !to || !link.resource) return null;

  const [dx = 0, dy = 0] = normalize(subtract(centreOf(to), centreOf(from)));
  const side = scale([-dy, dx], hasReturn ? LANE : 0);
  const [start, end] = [exitOf(from, side, [dx, dy]), exitOf(to, side, [-dx, -dy])];
  const middle = scale(add(start, end), 0.5);
  const angle = (Math.atan2(dy, dx) * 180) / Math.PI;
  const switchMode = numberOf(link.resource, "switch_mode");
  const advanceMode = numberOf(link.resource, "advance_mode", AdvanceMode.enabled);
  const cause =
    link.resource.getText("advance_condition") || link.resource.getText("advance_expression");
  const room = Math.floor(length(subtract(end, start)) / LETTER_WIDTH);
  const isUpsideDown = dx < 0;
  return (
    <g
      className="transition"
      data-advance={Object.keys(AdvanceMode)[advanceMode]}
      data-activity={activity}
      style={holderColor}
    >
      <BaseEdge path={`M${start} L${end}`} interactionWidth={2 * LANE} />
      <g transform={`translate(${middle}) rotate(${angle})`}>
        <path className="transition-head" d="M-5,-5 L5,0 L-5,5 Z" />
        {switchMode === SwitchMode.atEnd && (
          <path className="transition-head" d="M6,-5 h2 v10 h-2 Z" />
        )}
        {switchMode === SwitchMode.sync && (
          <path className="transition-head" d="M-9,-5 h2 v10 h-2 Z" />
        )}
        {room > 3 && (
          <text y={isUpsideDown ? -14 : 14} transform={isUpsideDown ? "rotate(180)" : undefined}>
            {cause.length > room ? `${cause.slice(0, room - 1)}…` : cause}
          </text>
        )}
      </g>
    </g>
  );
}

function useHolderColor({ name }: GraphLink): CSSProperties {
  const { peers } = useEditor().graph;
  const color = useDerived(
    () => peers.value.find(({ graph }) => graph?.selection.includes(name))?.color,
  );
  return { "--held": color } as CSSProperties;
}

function activityOf({ preview, open }: GraphView, { from, to }: GraphLink): string | undefined {
  const playback = preview.machineAt(open.value?.path ?? "")?.playback;
  if (!playback) return undefined;
  const { current, path, lastTransition: last } = playback;
  const route = [current, ...path];
  if (route.some((state, index) => state === from && route[index + 1] === to)) return "ahead";
  return last?.from === from && last.to === to && to === current ? "taken" : undefined;
}

function halfSizeOf({ measured }: InternalNode): Vector {
  return [(measured.width ?? 0) / 2, (measured.height ?? 0) / 2];
}

function centreOf(node: InternalNode): Vector {
  const { x, y } = node.internals.positionAbsolute;
  return add([x, y], halfSizeOf(node));
}

/** Where a ray that starts `offset` from a node's centre leaves its box. */
function exitOf(node: InternalNode, offset: Vector, direction: Vector): Vector {
  const reaches = halfSizeOf(node).map((half, axis) => {
    const step = direction[axis]!;
    return step === 0 ? Infinity : (Math.sign(step) * half - offset[axis]!) / step;
  });
  const reach = Math.min(...reaches);
  return add(add(centreOf(node), offset), scale(direction, Number.isFinite(reach) ? reach : 0));
}
