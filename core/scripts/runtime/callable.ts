import { list, lookUp, type Methods, refuse, whole } from "../library/arguments.ts";
import { Entity, ScriptError, type Value } from "../library/values.ts";
import { callFrom } from "./call-from.ts";

type Invoke = (args: Value[]) => Value;

/** What a callable is of. Two callables are equal when these are, whatever is bound to them. */
export interface Origin {
  readonly object: Entity | undefined;
  /** Absent for a lambda. */
  readonly method?: string;
}

/** The calls that wait for the end of the frame. */
export const deferredCalls: (() => unknown)[] = [];

const METHODS: Methods<Callable> = {
  call: (callable, ...args) => callable.invoke(args),
  callv: (callable, args) => callable.invoke(list(args)),
  call_deferred: (callable, ...args) => callable.defer(args),
  bind: (callable, ...bound) => callable.adapted((args) => [...args, ...bound]),
  bindv: (callable, bound) => callable.adapted((args) => [...args, ...list(bound)]),
  unbind: (callable, count) => callable.adapted((args) => args.slice(0, -whole(count))),
  is_valid: (callable) => callable.isValid,
  is_null: (callable) => !callable.isValid,
  get_object: ({ origin }) => origin.object,
  get_method: ({ origin }) => origin.method ?? "<anonymous lambda>",
};

export class Callable extends Entity {
  readonly className = "Callable";
  readonly origin: Origin;
  readonly invoke: Invoke;

  constructor(origin: Origin, invoke: Invoke) {
    super();
    this.origin = origin;
    this.invoke = invoke;
  }

  override get variantType(): string {
    return "Callable";
  }

  override get isValid(): boolean {
    return this.origin.object?.isValid ?? true;
  }

  get(name: string): Value | undefined {
    return lookUp(METHODS, name) && methodOf(this, name);
  }

  call(name: string, args: Value[]): Value {
    return callFrom(METHODS, this, name, args);
  }

  override equals(other: Entity): boolean {
    if (!(other instanceof Callable)) return false;
    const [a, b] = [this.origin, other.origin];
    return a === b || (a.method !== undefined && a.method === b.method && a.object === b.object);
  }

  defer(args: Value[]): void {
    deferredCalls.push(() => this.isValid && this.invoke(args));
  }

  adapted(adapt: (args: Value[]) => Value[]): Callable {
    return new Callable(this.origin, (args) => this.invoke(adapt(args)));
  }
}

class EmptyCallable extends Callable {
  override get isValid(): boolean {
    return false;
  }
}

/** `Callable()`, and what a variable of that type holds at first. */
export const EMPTY_CALLABLE: Callable = new EmptyCallable({ object: undefined }, () => {
  throw new ScriptError("cannot call an empty Callable");
});

/** A built-in method as a value. */
export function methodOf(object: Entity, method: string): Callable {
  return new Callable({ object, method }, (args) => object.call(method, args));
}

export function callable(value: Value | undefined): Callable {
  return value instanceof Callable ? value : refuse(value, "a callable");
}
