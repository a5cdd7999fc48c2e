import type { ReactNode } from "react";
import "./avatar.css";

// Light enough to carry dark text, and none is the accent, which always means "you".
const COLORS = ["#ff9f6b", "#ff8fc7", "#5ad8d0", "#c3e06a", "#d0a4ff", "#ffd666", "#7ee09b"];

export interface Person {
  readonly id: string;
  readonly name: string;
}

/** The same on every screen, so that people can say "the pink playhead". */
export function colorOf(person: Person): string {
  let hash = 0;
  for (const character of person.id) hash = (hash * 31 + character.codePointAt(0)!) >>> 0;
  return COLORS[hash % COLORS.length]!;
}

export function Avatar({ person }: { readonly person: Person }): ReactNode {
  const [initial = "?"] = person.name.trim();
  return (
    <span
      className="avatar"
      role="img"
      aria-label={person.name}
      style={{ background: colorOf(person) }}
    >
      {initial.toUpperCase()}
    </span>
  );
}
