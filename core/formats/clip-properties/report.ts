/** How a reader of properties tells of a problem. The file's format knows where each property is. */
export interface PropertyReport {
  warn(property: string, reason: string): void;
  fail(property: string, reason: string): never;
}
