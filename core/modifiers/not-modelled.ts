/** The warning about a kind of modifier, modification or limitation that has no model. */
export function notModelled(className: string): string {
  return `${className} is not modelled: it stays in the file but has no effect here`;
}
