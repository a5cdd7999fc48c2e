import type { ReactNode } from "react";
import { CALL_MARKS, type CallMark } from "./verdict-marks.ts";

export function VerdictIcon({ mark }: { readonly mark: CallMark }): ReactNode {
  const { color, path } = CALL_MARKS[mark];
  return (
    <svg className="lucide" viewBox="0 0 14 14" aria-hidden="true">
      <path d={path} fill={`var(${color})`} fillRule="evenodd" />
    </svg>
  );
}
