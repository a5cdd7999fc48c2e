import { nodePathOf, type Section } from "../../formats/section.ts";

/** Paths from the root of the file. */
export interface NodeMove {
  readonly from: string;
  readonly to: string;
}

export function isAtOrBelow(path: string, ancestor: string): boolean {
  return ancestor === "." || path === ancestor || path.startsWith(`${ancestor}/`);
}

export function childPath(parent: string, name: string): string {
  return parent === "." ? name : `${parent}/${name}`;
}

/** Rewrites node paths for one move. A `base` is a path from the root, as it was before the move. */
export class PathFollower {
  readonly #move: NodeMove;
  /** The paths of the nodes that have a unique name, by `%Name`. */
  readonly #unique: ReadonlyMap<string, string>;

  /** `sections` are the scene's, before the move. */
  constructor(sections: readonly Section[], move: NodeMove) {
    this.#move = move;
    const paths = sections
      .filter(({ properties }) => properties.get("unique_name_in_owner") === true)
      .map(nodePathOf);
    this.#unique = new Map(paths.map((path) => [uniqueNameOf(path), path]));
  }

  /** Where `path` led from `base`. */
  resolve(base: string, path: string): string {
    let names = namesOf(base);
    for (const name of namesOf(path)) {
      const unique = this.#unique.get(name);
      if (unique !== undefined) names = namesOf(unique);
      else if (name === ".." && names.length > 0 && names.at(-1) !== "..") names.pop();
      else names.push(name);
    }
    return names.join("/") || ".";
  }

  /** A path that still leads to the same node keeps its spelling, and a `%Name` stays one. */
  follow(base: string, text: string): string {
    const [nodes = "", ...subnames] = text.split(":");
    if (nodes === "" || nodes.startsWith("/")) return text;
    let start = base;
    const legs = nodes.split(/\/(?=%)/).map((leg) => {
      const followed = leg.startsWith("%")
        ? this.#followUnique(leg)
        : this.#followSteps(start, leg);
      start = this.resolve(start, leg);
      return followed;
    });
    return [legs.join("/"), ...subnames].join(":");
  }

  #followUnique(leg: string): string {
    const [name = "", ...steps] = leg.split("/");
    const anchor = this.#unique.get(name);
    // The name is an instanced scene's, whose nodes do not move here.
    if (anchor === undefined) return leg;
    const renamed = uniqueNameOf(this.#afterMove(anchor));
    return steps.length > 0 ? `${renamed}/${this.#followSteps(anchor, steps.join("/"))}` : renamed;
  }

  #followSteps(base: string, steps: string): string {
    const newBase = this.#afterMove(base);
    const target = this.#afterMove(this.resolve(base, steps));
    if (this.resolve(newBase, steps) === target) return steps;
    const [above, below] = [namesOf(newBase), namesOf(target)];
    while (above.length > 0 && above[0] === below[0]) {
      above.shift();
      below.shift();
    }
    return [...above.map(() => ".."), ...below].join("/") || ".";
  }

  #afterMove(path: string): string {
    const { from, to } = this.#move;
    return isAtOrBelow(path, from) ? to + path.slice(from.length) : path;
  }
}

function namesOf(path: string): string[] {
  return path.split("/").filter((name) => name !== "." && name !== "");
}

function uniqueNameOf(path: string): string {
  return `%${path.split("/").at(-1)}`;
}
