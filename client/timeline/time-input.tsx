import type { ReactNode } from "react";
import { useEditor } from "../editor/editor-context.ts";
import { parseNumber } from "../inspector/parse-number.ts";
import { TypedInput } from "../ui/typed-input.tsx";
import { useSignal } from "../ui/use-signal.ts";
import { formatTime } from "./time-grid.ts";

interface TimeInputProps {
  readonly label: string;
  /** Seconds, here and in `onCommit`. */
  readonly time: number;
  readonly width?: number;
  readonly readOnly?: boolean;
  readonly onCommit: (time: number) => void;
}

/** A time, in the unit that the timeline shows. */
export function TimeInput({ time, onCommit, ...rest }: TimeInputProps): ReactNode {
  const { timeline } = useEditor();
  const unitRate = useSignal(timeline.unitRate);
  const isInFrames = useSignal(timeline.unit) === "frames";
  return (
    <TypedInput
      {...rest}
      text={isInFrames ? String(Number((time * unitRate).toFixed(2))) : formatTime(time)}
      affix={isInFrames ? "f" : "s"}
      onCommit={(text) => onCommit(parseNumber(text) / unitRate)}
    />
  );
}
