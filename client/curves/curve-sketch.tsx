import type { ReactNode } from "react";
import type { Curve } from "../../core/scene/curve.ts";
import "./curves.css";

const SAMPLES = 64;

/** A picture of a function from 0 to 1, which fills the box that CSS gives it. */
export function CurveSketch({ curve }: { readonly curve: Curve }): ReactNode {
  const points = Array.from({ length: SAMPLES + 1 }, (_, at) => [
    at / SAMPLES,
    1 - curve(at / SAMPLES),
  ]);
  return (
    <svg
      className="curve-sketch"
      viewBox="-0.04 -0.1 1.08 1.2"
      preserveAspectRatio="none"
      aria-hidden
    >
      <path d="M0,1 L1,0" />
      <polyline points={points.filter(([, y]) => Number.isFinite(y)).join(" ")} />
    </svg>
  );
}
