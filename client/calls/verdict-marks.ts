/** How a method key looks: its verdict, or why it has none to show. */
export type CallMark = "ran" | "blocked" | "missing" | "failed" | "muted" | "unknown";

/** Shapes differ as well as colours. Paths fill a 14 by 14 box, by the even-odd rule. */
export const CALL_MARKS: Record<CallMark, { label: string; color: `--${string}`; path: string }> = {
  ran: { label: "Runs in previews.", color: "--good", path: "M3 1.5 13 7 3 12.5z" },
  blocked: {
    label: "Blocked.",
    color: "--warn",
    path: "M4.5 1h5L13 4.5v5L9.5 13h-5L1 9.5v-5zM3.5 6v2h7V6z",
  },
  missing: {
    label: "Missing.",
    color: "--unknown",
    path: "M7 1.5a5.5 5.5 0 1 0 0 11 5.5 5.5 0 0 0 0-11zm0 2a3.5 3.5 0 1 1 0 7 3.5 3.5 0 0 1 0-7z",
  },
  failed: {
    label: "Failed.",
    color: "--bad",
    path: "M3.5 1.5 7 5l3.5-3.5 2 2L9 7l3.5 3.5-2 2L7 9l-3.5 3.5-2-2L5 7 1.5 3.5z",
  },
  muted: { label: "Muted.", color: "--text-faint", path: "M3 2.5h3v9H3zm5 0h3v9H8z" },
  unknown: { label: "No scene.", color: "--text-soft", path: "M3 3h8v8H3z" },
};
