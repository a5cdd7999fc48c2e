import type { ReactNode } from "react";

/** The time of day, and the date too unless it is today's. */
export function When({ timestamp }: { readonly timestamp: string }): ReactNode {
  const date = new Date(timestamp);
  const now = new Date();
  const isToday = date.toDateString() === now.toDateString();
  const year = date.getFullYear() === now.getFullYear() ? undefined : "numeric";
  const day = isToday ? {} : ({ year, month: "short", day: "numeric" } as const);
  return (
    <time className="faint numeric" dateTime={timestamp} title={date.toLocaleString()}>
      {date.toLocaleString(undefined, { ...day, hour: "numeric", minute: "2-digit" })}
    </time>
  );
}
