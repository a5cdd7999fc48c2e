import type { ReactNode } from "react";
import type { Drawing } from "./threads.ts";

/** One unit high and wider than any frame, so that slicing it scales by the height alone. */
const FRAME_BOX = "-50 -0.5 100 1";

interface StrokesProps extends Pick<Drawing, "strokes"> {
  readonly label: string;
}

export function Strokes({ label, strokes }: StrokesProps): ReactNode {
  return (
    <svg
      className="strokes"
      role="img"
      aria-label={label}
      viewBox={FRAME_BOX}
      preserveAspectRatio="xMidYMid slice"
    >
      {strokes.map(({ color, points }, index) => (
        // The first point comes twice, so that a lone one shows as a dot.
        <polyline key={index} stroke={color} points={[points[0], ...points].join(" ")} />
      ))}
    </svg>
  );
}
