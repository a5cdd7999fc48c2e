import type { ReactNode } from "react";
import "./history.css";

/** A line of a diff, such as "run: Hip:position, 3 keys moved", with its subject set off. */
export function ChangeText({ text }: { readonly text: string }): ReactNode {
  const subjectEnd = text.indexOf(": ") + 1;
  return (
    <span className="change-text">
      <b>{text.slice(0, subjectEnd)}</b>
      {text.slice(subjectEnd).replaceAll(" -> ", " → ")}
    </span>
  );
}
