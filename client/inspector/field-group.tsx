import { ChevronRight } from "lucide-react";
import { type ReactNode, useState } from "react";

interface FieldGroupProps {
  readonly title: string;
  readonly initially?: "open" | "closed";
  /** Buttons beside the title. */
  readonly tools?: ReactNode;
  readonly children: ReactNode;
}

/** Rows that fold away under a title. */
export function FieldGroup({
  title,
  initially = "open",
  tools,
  children,
}: FieldGroupProps): ReactNode {
  const [isOpen, setOpen] = useState(initially === "open");
  return (
    <div className="field-group">
      <div className="row group-heading">
        <button
          type="button"
          className="row grow"
          aria-expanded={isOpen}
          onClick={() => setOpen(!isOpen)}
        >
          <ChevronRight />
          <span className="truncate">{title}</span>
        </button>
        {tools}
      </div>
      {isOpen && children}
    </div>
  );
}
