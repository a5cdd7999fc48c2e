import { type MethodTable, methodFrom } from "../scene/method-table.ts";
import { Resource } from "../scene/resource.ts";
import { asObject, type Method, type SignalListener } from "../scene/scene-object.ts";
import { InputError } from "../variant/input-error.ts";
import { asEntries, asText } from "../variant/read.ts";
import { array, stringName, type Variant } from "../variant/variant.ts";
import { Animation } from "./animation.ts";

const METHODS: MethodTable<AnimationLibrary> = {
  add_animation: (library, args) => {
    library.add(args.text(0), args.object(1, Animation));
    return 0n;
  },
  get_animation: (library, args) => library.find(args.text(0))?.asValue,
  get_animation_list: (library) => array(library.names.map(stringName)),
  get_animation_list_size: (library) => BigInt(library.names.length),
  has_animation: (library, args) => library.find(args.text(0)) !== undefined,
  remove_animation: (library, args) => library.remove(args.text(0)),
  rename_animation: (library, args) => library.rename(args.text(0), args.text(1)),
};

/** Godot's `AnimationLibrary`: animations by name. */
export class AnimationLibrary extends Resource {
  readonly #entries = new Map<string, { animation: Animation; onChanged: SignalListener }>();

  constructor() {
    super("AnimationLibrary");
  }

  get names(): string[] {
    return [...this.#entries.keys()].sort(byCodePoint);
  }

  find(name: string): Animation | undefined {
    return this.#entries.get(name)?.animation;
  }

  /** Replaces any animation of that name. */
  add(name: string, animation: Animation): void {
    checkName(name);
    if (this.#entries.has(name)) this.remove(name);
    this.#hold(name, animation);
    this.emit("animation_added", [stringName(name)]);
  }

  /** Adds what a file has stored. An entry that Godot would refuse is left out. */
  adopt(name: string | undefined, value: Variant): void {
    const animation = asObject(value);
    if (name && isValidName(name) && animation instanceof Animation) this.add(name, animation);
  }

  remove(name: string): void {
    this.#release(name);
    this.emit("animation_removed", [stringName(name)]);
  }

  rename(name: string, newName: string): void {
    checkName(newName);
    if (this.#entries.has(newName)) throw new InputError(`"${newName}" is already in the library`);
    this.#hold(newName, this.#release(name));
    this.emit("animation_renamed", [stringName(name), stringName(newName)]);
  }

  override store(property: string, value: Variant): void {
    if (property !== "_data") {
      super.store(property, value);
      return;
    }
    for (const name of this.names) this.remove(name);
    for (const [name, animation] of asEntries(value) ?? []) this.adopt(asText(name), animation);
  }

  override findMethod(name: string): Method | undefined {
    return methodFrom(METHODS, this, name);
  }

  #hold(name: string, animation: Animation): void {
    const onChanged = (): void => this.emit("animation_changed", [stringName(name)]);
    animation.connect("changed", onChanged);
    this.#entries.set(name, { animation, onChanged });
  }

  #release(name: string): Animation {
    const entry = this.#entries.get(name);
    if (!entry) throw new InputError(`the library has no animation "${name}"`);
    entry.animation.disconnect("changed", entry.onChanged);
    this.#entries.delete(name);
    return entry.animation;
  }
}

/** Whether a library, or if it is not empty an animation, may be called this. */
export function isValidName(name: string): boolean {
  return !/[/:,[]/.test(name);
}

/** What a mixer calls an animation: "library/name" for all but the default library. */
export function fullName(library: string, animation: string): string {
  return library === "" ? animation : `${library}/${animation}`;
}

/** The order in which Godot lists names. */
export function byCodePoint(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return (a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1);
}

function checkName(name: string): void {
  if (name && isValidName(name)) return;
  throw new InputError(`"${name}" cannot name an animation: it is empty or has one of / : , [`);
}
