import { asObject, type SignalListener } from "../../scene/scene-object.ts";
import { InputError } from "../../variant/input-error.ts";
import { asEntries, asText } from "../../variant/read.ts";
import { stringName, type Variant } from "../../variant/variant.ts";
import type { Animation } from "../animation.ts";
import { AnimationLibrary, byCodePoint, fullName, isValidName } from "../library.ts";

/** What has happened to a mixer's animations. Names are as the mixer knows them. */
export type LibraryChange =
  | { readonly kind: "libraries" | "list" | "content" }
  | { readonly kind: "rename"; readonly from: string; readonly to: string };

interface Entry {
  readonly library: AnimationLibrary;
  readonly listeners: Readonly<Record<string, SignalListener>>;
}

const PREFIX = "libraries/";

/** A mixer's libraries. An animation is called `library/name`, or `name` in the library "". */
export class LibrarySet {
  readonly #entries = new Map<string, Entry>();
  readonly #onChange: (change: LibraryChange) => void;
  #animations: ReadonlyMap<string, Animation> | undefined;

  constructor(onChange: (change: LibraryChange) => void) {
    this.#onChange = onChange;
  }

  get names(): string[] {
    return [...this.#entries.keys()].sort(byCodePoint);
  }

  /** Every animation, in order of name. */
  get animations(): ReadonlyMap<string, Animation> {
    this.#animations ??= new Map(
      [...this.#entries]
        .flatMap(([name, { library }]) =>
          library.names.map((own) => [fullName(name, own), library.find(own)!] as const),
        )
        .sort(([a], [b]) => byCodePoint(a, b)),
    );
    return this.#animations;
  }

  find(name: string): AnimationLibrary | undefined {
    return this.#entries.get(name)?.library;
  }

  nameOf(animation: Animation): string | undefined {
    return [...this.animations].find(([, other]) => other === animation)?.[0];
  }

  add(name: string, library: AnimationLibrary): void {
    this.#checkFree(name);
    this.#hold(name, library);
    this.#announce({ kind: "libraries" });
  }

  remove(name: string): void {
    this.#release(name);
    this.#announce({ kind: "libraries" });
  }

  rename(name: string, newName: string): void {
    if (name === newName) return;
    this.#checkFree(newName);
    const library = this.#release(name);
    this.#hold(newName, library);
    for (const own of library.names) {
      this.#onChange({ kind: "rename", from: fullName(name, own), to: fullName(newName, own) });
    }
    this.#announce({ kind: "libraries" });
  }

  /** The property `libraries` or `libraries/NAME`. */
  get(property: string): Variant | undefined {
    if (property.startsWith(PREFIX)) return this.find(property.slice(PREFIX.length))?.asValue;
    if (property !== "libraries") return undefined;
    const entries = this.names.map((name) => [stringName(name), this.find(name)!.asValue] as const);
    return { type: "Dictionary", entries };
  }

  /** Takes a property in any spelling that lists animations. False for any other property. */
  store(property: string, value: Variant): boolean {
    if (property === "libraries") {
      for (const name of this.names) this.remove(name);
      for (const [name, library] of asEntries(value) ?? []) this.#replace(asText(name), library);
    } else if (property.startsWith(PREFIX)) this.#replace(property.slice(PREFIX.length), value);
    else if (property.startsWith("anims/")) {
      if (!this.find("")) this.add("", new AnimationLibrary());
      this.find("")!.adopt(property.split("/")[1], value);
    } else return false;
    return true;
  }

  #replace(name: string | undefined, value: Variant): void {
    if (name === undefined || !isValidName(name)) return;
    if (this.find(name)) this.remove(name);
    const library = asObject(value);
    if (library instanceof AnimationLibrary) this.add(name, library);
  }

  #checkFree(name: string): void {
    if (!isValidName(name)) throw new InputError(`a library's name cannot have / : , or [`);
    if (this.find(name)) throw new InputError(`there is already a library "${name}"`);
  }

  #hold(name: string, library: AnimationLibrary): void {
    const inFull = (own: Variant | undefined): string => fullName(name, asText(own) ?? "");
    const listeners: Entry["listeners"] = {
      animation_added: () => this.#announce({ kind: "list" }),
      animation_removed: () => this.#announce({ kind: "list" }),
      animation_changed: () => this.#onChange({ kind: "content" }),
      animation_renamed: ([from, to]) => {
        this.#onChange({ kind: "rename", from: inFull(from), to: inFull(to) });
        this.#announce({ kind: "list" });
      },
    };
    for (const [signal, listener] of Object.entries(listeners)) library.connect(signal, listener);
    this.#entries.set(name, { library, listeners });
  }

  #release(name: string): AnimationLibrary {
    const entry = this.#entries.get(name);
    if (!entry) throw new InputError(`there is no library "${name}"`);
    const { library, listeners } = entry;
    for (const [signal, listener] of Object.entries(listeners))
      library.disconnect(signal, listener);
    this.#entries.delete(name);
    return library;
  }

  #announce(change: LibraryChange): void {
    this.#animations = undefined;
    this.#onChange(change);
  }
}
