import type { ComponentProps, ReactNode } from "react";
import "./fields.css";

/** A scrolling column of `FieldRow`s, as in the inspector. */
export function Fields({ className = "", children }: ComponentProps<"div">): ReactNode {
  return <div className={`fields ${className}`}>{children}</div>;
}

export function FieldHeading({ children }: { readonly children: ReactNode }): ReactNode {
  return <h3 className="field-heading row">{children}</h3>;
}

interface FieldRowProps {
  /** For the eye only: each control names itself. */
  readonly label: string;
  readonly children: ReactNode;
}

export function FieldRow({ label, children }: FieldRowProps): ReactNode {
  return (
    <div className="field-row">
      <span className="soft truncate" title={label}>
        {label}
      </span>
      <div className="row">{children}</div>
    </div>
  );
}
