// An update can set off others, through immediate calls and animation tracks. Players that set one
// another off would never return, so a chain is cut when it grows too deep or too wide.

const MAX_DEPTH = 32;
const MAX_UPDATES = 10_000;

let depth = 0;
let updates = 0;

/** Whether another update may begin. If so, `leaveUpdate` must follow. */
export function enterUpdate(): boolean {
  if (depth === 0) updates = 0;
  if (depth >= MAX_DEPTH || ++updates > MAX_UPDATES) return false;
  depth++;
  return true;
}

export function leaveUpdate(): void {
  depth--;
}
