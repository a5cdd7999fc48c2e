import { asFinite, asItems, asText } from "../../variant/read.ts";
import { array, stringName, type Variant } from "../../variant/variant.ts";

interface BlendTime {
  readonly from: string;
  readonly to: string;
  readonly seconds: number;
}

const NEXT = "next/";

/** What a player knows of going from one animation to another: blend times and successors. */
export class Transitions {
  #blendTimes: BlendTime[] = [];
  #successors = new Map<string, string>();

  /** 0 when none is set. */
  blendTime(from: string, to: string): number {
    return this.#blendTimes.find((pair) => pair.from === from && pair.to === to)?.seconds ?? 0;
  }

  setBlendTime(from: string, to: string, seconds: number): void {
    this.#blendTimes = this.#blendTimes.filter((pair) => pair.from !== from || pair.to !== to);
    if (seconds > 0) this.#blendTimes.push({ from, to, seconds });
  }

  /** The animation that is queued whenever `name` is played, or "". */
  next(name: string): string {
    return this.#successors.get(name) ?? "";
  }

  setNext(name: string, successor: string): void {
    this.#successors.set(name, successor);
  }

  rename(oldName: string, newName: string): void {
    const renamed = (name: string): string => (name === oldName ? newName : name);
    this.#blendTimes = this.#blendTimes.map(({ from, to, seconds }) => ({
      from: renamed(from),
      to: renamed(to),
      seconds,
    }));
    this.#successors = new Map(
      [...this.#successors].map(([name, next]) => [renamed(name), renamed(next)]),
    );
  }

  /** The property `blend_times` or `next/NAME`. */
  get(property: string): Variant | undefined {
    if (property.startsWith(NEXT)) return stringName(this.next(nameIn(property)));
    if (property !== "blend_times") return undefined;
    return array(
      this.#blendTimes.flatMap(({ from, to, seconds }) => [
        stringName(from),
        stringName(to),
        seconds,
      ]),
    );
  }

  /** False for a property that is none of those. */
  store(property: string, value: Variant): boolean {
    if (property.startsWith(NEXT)) this.setNext(nameIn(property), asText(value) ?? "");
    else if (property === "blend_times") {
      const items = asItems(value) ?? [];
      for (let at = 0; at + 2 < items.length; at += 3) {
        const [from, to, seconds] = items.slice(at, at + 3);
        this.setBlendTime(asText(from) ?? "", asText(to) ?? "", asFinite(seconds) ?? 0);
      }
    } else return false;
    return true;
  }
}

/** Godot saves `next/library/name`, but reads back only as far as the second slash. */
function nameIn(property: string): string {
  return property.split("/")[1]!;
}
