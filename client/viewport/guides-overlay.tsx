import type { CSSProperties, ReactNode } from "react";
import type { Vector2 } from "three";
import { Skeleton3D } from "../../core/scene/nodes/skeleton-3d.ts";
import { useEditor } from "../editor/editor-context.ts";
import { useDerived, useSignal } from "../ui/use-signal.ts";
import type { MotionPath } from "./lay-out-guides.ts";
import type { ViewportPointer } from "./viewport-pointer.ts";
import "./guides.css";

/** Gizmos, marks and name tags. They are for the eye: the canvas below takes pointer and keys. */
export function GuidesOverlay({ pointer }: { readonly pointer: ViewportPointer }): ReactNode {
  const { selectedNode, posing, scene } = useEditor();
  const guides = useSignal(pointer.guides);
  const hovered = useSignal(pointer.hovered);
  const readout = useSignal(pointer.readout);
  const selected = useSignal(selectedNode);
  const selectedBone = useDerived(() => {
    const skeleton = scene.root.value?.findNode(selectedNode.value ?? "");
    return skeleton instanceof Skeleton3D
      ? skeleton.bones[posing.bone.value ?? -1]?.name
      : undefined;
  });
  if (!guides) return null;
  const { handles, marks, bones, colleagues, path } = guides;
  const boneLines = bones.filter(({ node, bone }) => node === selected && bone === selectedBone);
  const named = marks.find(({ node }) => node === hovered && node !== selected);
  return (
    <div className="guides" data-hovered={hovered !== undefined} aria-hidden>
      <svg aria-hidden="true">
        {path && <RootMotion path={path} />}
        <path
          className="selected-bone"
          d={boneLines.map(({ line }) => `M${pointsOf(line)}`).join("")}
        />
        {marks.map(({ node, kind, line: [{ x, y }] }) => (
          <path
            key={node}
            className="mark"
            data-node={node}
            data-kind={kind}
            data-active={node === hovered || node === selected}
            d={`M${x - 5} ${y}l5-5 5 5-5 5z`}
          />
        ))}
        {colleagues.map(({ id, color, at }) => (
          <circle key={id} className="colleague-ring" cx={at.x} cy={at.y} r={10} stroke={color} />
        ))}
        {handles.toReversed().map(({ name, axis, line, face }) => (
          <g
            key={name}
            className="handle"
            data-name={name}
            data-axis={axis}
            data-active={name === hovered}
          >
            <polyline className="halo" points={pointsOf(line)} />
            <polyline points={pointsOf(line)} />
            <polygon points={pointsOf(face)} />
          </g>
        ))}
      </svg>
      {colleagues.map(({ id, text, color, at }) => (
        <span
          key={id}
          className="tag colleague-tag truncate"
          style={{ ...placedAt(at), background: color }}
        >
          {text}
        </span>
      ))}
      {named && !readout && (
        <span className="tag truncate" style={placedAt(named.line[0])}>
          {named.name}
        </span>
      )}
      {readout && (
        <span className="tag numeric" style={placedAt(readout.at)}>
          {readout.text}
        </span>
      )}
    </div>
  );
}

function RootMotion({ path: { line, keys, now } }: { readonly path: MotionPath }): ReactNode {
  return (
    <g className="root-motion">
      <polyline className="halo" points={pointsOf(line)} />
      <polyline points={pointsOf(line)} />
      <path d={keys.map(({ x, y }) => `M${x} ${y}h0`).join("")} />
      {now && <circle cx={now.x} cy={now.y} r={5} />}
    </g>
  );
}

function pointsOf(points: readonly Vector2[]): string {
  return points.map(({ x, y }) => `${x.toFixed(1)},${y.toFixed(1)}`).join(" ");
}

function placedAt({ x, y }: Vector2): CSSProperties {
  return { left: x, top: y };
}
