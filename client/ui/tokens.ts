const values = new Map<string, string>();

/** A value of `tokens.css`, for code that draws on a canvas. */
export function readToken(name: `--${string}`): string {
  let value = values.get(name);
  if (value === undefined) {
    value = getComputedStyle(document.documentElement).getPropertyValue(name).trim();
    values.set(name, value);
  }
  return value;
}
