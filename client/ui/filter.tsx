import type { ReactNode } from "react";
import "./form.css";

interface FilterInputProps {
  readonly label: string;
  /** The label, unless there is no room for it. */
  readonly placeholder?: string;
  readonly value: string;
  readonly onChange: (filter: string) => void;
}

export function FilterInput({
  label,
  placeholder = label,
  value,
  onChange,
}: FilterInputProps): ReactNode {
  return (
    <input
      className="input filter-input"
      type="search"
      aria-label={label}
      placeholder={placeholder}
      value={value}
      onChange={(event) => onChange(event.target.value)}
    />
  );
}

/** Whether every word of `filter` is in `text`, whatever the case. */
export function matchesFilter(text: string, filter: string): boolean {
  const lowered = text.toLowerCase();
  return filter
    .toLowerCase()
    .split(/\s+/)
    .every((word) => lowered.includes(word));
}
