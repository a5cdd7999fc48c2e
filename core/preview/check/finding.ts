/** An error is something that fails in the game. A warning may be meant. */
export const SEVERITIES = {
  unreadable: "error",
  "broken-path": "error",
  "missing-method": "error",
  "missing-file": "warning",
  "unknown-property": "warning",
  "key-past-end": "warning",
  "missing-reset": "warning",
  script: "warning",
  import: "warning",
} as const;

export type Rule = keyof typeof SEVERITIES;

export interface Finding {
  readonly rule: Rule;
  readonly message: string;
  readonly animation?: string;
  /** A track's path. */
  readonly track?: string;
}
