/** A document may hold any text, and Postgres may not (D3). */
export function storable(text: string): string {
  return text.toWellFormed().replaceAll("\0", "\uFFFD");
}
