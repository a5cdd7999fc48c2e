import type { ReactNode } from "react";
import { useEditor } from "../editor/editor-context.ts";
import type { KeyPlace } from "../editor/key-selection.ts";
import { useSignal } from "../ui/use-signal.ts";
import { VerdictIcon } from "./verdict-icon.tsx";
import { CALL_MARKS } from "./verdict-marks.ts";
import "./calls.css";

/** What becomes of a method key in previews, and why. */
export function VerdictLine({ place }: { readonly place: KeyPlace }): ReactNode {
  const { mark, reason } = useSignal(useEditor().calls.verdicts)(place.track, place.index);
  return (
    <div className="verdict-line">
      <VerdictIcon mark={mark} />
      <p>
        <strong>{CALL_MARKS[mark].label}</strong> <span className="soft">{reason}</span>
      </p>
    </div>
  );
}
