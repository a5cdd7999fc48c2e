export function formatDate(timestamp: string): string {
  return new Date(timestamp).toLocaleDateString(undefined, { dateStyle: "medium" });
}

/** `1 key`, `1,200 keys`. */
export function countOf(count: number, noun: string): string {
  // Not `toLocaleString`, whose first call holds up the editor's first frame.
  const grouped = String(count).replace(/\B(?=(\d{3})+$)/g, ",");
  return `${grouped} ${noun}${count === 1 ? "" : "s"}`;
}

/** Orders names as people do: `run2` before `run10`, whatever the case. */
export const compareNames: (a: string, b: string) => number = new Intl.Collator("en", {
  numeric: true,
}).compare;
