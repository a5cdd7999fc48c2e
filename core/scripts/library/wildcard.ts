/** `*` is any run of characters, and `?` any one but a dot. */
export function wildcard(pattern: string, flags: string): RegExp {
  const source = quote(pattern)
    .replace(/(\\\*)+/g, ".*")
    .replaceAll("\\?", "[^.]");
  return new RegExp(`^${source}$`, flags);
}

/** Text as a regular expression, or one of its character classes, matches it. */
export function quote(literal: string): string {
  return literal.replace(/[.*+?^${}()|[\]\\-]/g, "\\$&");
}
