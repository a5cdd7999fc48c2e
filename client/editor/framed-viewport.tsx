import type { ReactNode } from "react";
import { ReviewFrame } from "../review/review-frame.tsx";
import { ViewportPanel } from "../viewport/viewport-panel.tsx";

/** All that needs three.js, which loads apart from the rest of the editor. */
export function FramedViewport(): ReactNode {
  return (
    <ReviewFrame>
      <ViewportPanel />
    </ReviewFrame>
  );
}
