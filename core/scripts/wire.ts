// Values as they cross into and out of the isolate, and as effects carry them: JSON that keeps types.

/** A finite float is a number. Every other type that JSON lacks is a list that starts with a tag. */
export type Wire = null | boolean | number | string | Tagged;
type Tagged = readonly Wire[];

/** How deep a value that crosses may be nested. */
export const MAX_WIRE_DEPTH = 32;
/** How long a message that crosses may be, as JSON. */
export const MAX_WIRE_LENGTH = 1_000_000;

export const TOO_DEEP = `a value that is nested more than ${MAX_WIRE_DEPTH} deep cannot cross between a script and the scene`;
export const TOO_LARGE = `a value of more than ${MAX_WIRE_LENGTH} characters cannot cross between a script and the scene`;

export function floatToWire(value: number): Wire {
  return Number.isFinite(value) ? value : ["float", String(value)];
}

export function floatFromWire(wire: Wire): number {
  return Number(typeof wire === "object" ? wire?.[1] : wire);
}
