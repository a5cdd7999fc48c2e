// The importer's naming rules, as they have been since Godot 4.5.

export function cleanNodeName(name: string): string {
  return name.replace(/[.:@/"%]/g, "_");
}

export function cleanBoneName(name: string): string {
  return name.replace(/[:/]/g, "_");
}

export function cleanClipName(name: string): string {
  return cleanNodeName(name).replace(/[,[]/g, "_");
}

/** Names that must differ. A taken one gets `separator` and the first free number from 2. */
export class NameScope {
  readonly #separator: string;
  readonly #outer: NameScope | undefined;
  /** For each taken name, the number to try next, so that many equal names stay cheap. */
  readonly #nextNumbers = new Map<string, number>();

  /** The names of `outer` count as taken too. */
  constructor(separator = "", outer?: NameScope) {
    this.#separator = separator;
    this.#outer = outer;
  }

  has(name: string): boolean {
    return this.#nextNumbers.has(name) || (this.#outer?.has(name) ?? false);
  }

  claim(wanted: string): string {
    let name = wanted;
    let number = this.#nextNumbers.get(wanted) ?? 2;
    while (this.has(name)) name = `${wanted}${this.#separator}${number++}`;
    this.#nextNumbers.set(name, 2);
    this.#nextNumbers.set(wanted, number);
    return name;
  }
}

/**
 * `name` without an import hint, or undefined when it has none. A hint ends the name after "-" or
 * "_", in any case, or stands anywhere after "$". Blender's numbering may follow: `Run-loop_001`.
 */
export function withoutHint(name: string, hint: string): string | undefined {
  let end = name.length;
  while (end > 0 && /[\d\s_]/.test(name[end - 1]!)) end--;
  const stem = name.slice(0, end);
  const pattern = new RegExp(`\\$${hint}|[-_]${hint}$`, "i");
  return pattern.test(stem) ? stem.replace(pattern, "") + name.slice(end) : undefined;
}
