/** The core and the API write clauses. One that begins with a name or a path keeps its case. */
const OPENING_WORD = /^(?:an?|the|there|this|that|no|only|you|your) /;

export function messageOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return OPENING_WORD.test(message) ? message[0]!.toUpperCase() + message.slice(1) : message;
}
