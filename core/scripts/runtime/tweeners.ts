// The steps of a tween.
import { tweenCurve } from "../../math/easing.ts";
import { float, lookUp, type Methods, whole } from "../library/arguments.ts";
import { convertLike } from "../library/convert-type.ts";
import { interpolate } from "../library/interpolate.ts";
import { operate } from "../library/operators.ts";
import { Entity, type Value } from "../library/values.ts";
import { callFrom } from "./call-from.ts";
import { type Callable, callable, methodOf } from "./callable.ts";
import { readPath, writePath } from "./members.ts";
import { Signal } from "./signal.ts";

export interface Curve {
  transition: number;
  ease: number;
}

/** A table of methods that each give back the object that they were called on. */
export function chaining<Self extends Entity>(methods: Methods<Self>): Methods<Self> {
  return Object.fromEntries(
    Object.entries(methods).map(([name, method]) => [
      name,
      (self: Self, ...args: Value[]) => {
        method(self, ...args);
        return self;
      },
    ]),
  );
}

/** A method that keeps its argument in a field. */
export function setting<Self, Field extends keyof Self>(
  field: Field,
  read: (value: Value | undefined) => Self[Field],
): (self: Self, value?: Value) => void {
  return (self, value) => {
    self[field] = read(value);
  };
}

const METHODS = chaining<Tweener>({
  set_delay: setting("delay", float),
  set_trans: setting("transition", whole),
  set_ease: setting("ease", whole),
  set_custom_interpolator: setting("customCurve", callable),
  as_relative: setting("isRelative", () => true),
  from: setting("from", (value) => value),
});

/** On its own it only waits, as an interval does. */
export class Tweener extends Entity implements Curve {
  readonly className = "Tweener";
  delay = 0;
  transition: number;
  ease: number;
  customCurve: Callable | undefined;
  isRelative = false;
  from: Value | undefined;
  readonly #finished = new Signal("finished");
  readonly #duration: number;
  #elapsed = 0;
  #isDone = false;

  constructor(duration: number, { transition, ease }: Curve) {
    super();
    this.#duration = duration;
    this.transition = transition;
    this.ease = ease;
  }

  /** Shows the step at a weight that is 1 at its end. */
  protected show?(weight: number): void;

  protected get hasLostTarget(): boolean {
    return false;
  }

  get(name: string): Value | undefined {
    if (name === "finished") return this.#finished;
    return name === "from_current" || lookUp(METHODS, name) ? methodOf(this, name) : undefined;
  }

  call(name: string, args: Value[]): Value {
    return callFrom(METHODS, this, name, args);
  }

  start(): void {
    this.#elapsed = 0;
    this.#isDone = false;
  }

  /** Gives the part of `delta` that is left over, or undefined while the step goes on. */
  advance(delta: number): number | undefined {
    if (this.#isDone || this.hasLostTarget) return delta;
    this.#elapsed += delta;
    const time = this.#elapsed - this.delay;
    if (time < 0) return undefined;
    if (time < this.#duration) {
      const share = time / this.#duration;
      const custom = this.customCurve?.invoke([share]);
      this.show?.(
        custom === undefined ? tweenCurve(share, this.transition, this.ease) : float(custom),
      );
      return undefined;
    }
    this.#isDone = true;
    this.show?.(float(this.customCurve?.invoke([1]) ?? 1));
    this.#finished.emit([]);
    return time - this.#duration;
  }
}

export class CallTweener extends Tweener {
  readonly #target: Callable;
  readonly #argumentsAt: (weight: number) => Value[];

  constructor(
    target: Callable,
    argumentsAt: (weight: number) => Value[],
    duration: number,
    curve: Curve,
  ) {
    super(duration, curve);
    this.#target = target;
    this.#argumentsAt = argumentsAt;
  }

  protected override get hasLostTarget(): boolean {
    return !this.#target.isValid;
  }

  protected override show(weight: number): void {
    this.#target.invoke(this.#argumentsAt(weight));
  }
}

interface PropertyGoal {
  readonly object: Entity;
  readonly path: string;
  readonly value: Value;
}

export class PropertyTweener extends Tweener {
  readonly #goal: PropertyGoal;
  /** The property's value when the step was made. */
  readonly #original: Value;
  #start: Value = null;
  #end: Value = null;
  #readsStartLate = false;

  constructor(goal: PropertyGoal, duration: number, curve: Curve) {
    super(duration, curve);
    this.#original = readPath(goal.object, goal.path);
    this.#goal = { ...goal, value: convertLike(this.#original, goal.value) };
  }

  protected override get hasLostTarget(): boolean {
    return !this.#goal.object.isValid;
  }

  override call(name: string, args: Value[]): Value {
    return name === "from_current" ? super.call("from", [this.#original]) : super.call(name, args);
  }

  override start(): void {
    super.start();
    if (this.hasLostTarget) return;
    const { object, path, value } = this.#goal;
    this.#readsStartLate = this.from === undefined && this.delay > 0;
    const present = this.#readsStartLate ? this.#original : readPath(object, path);
    this.#start = convertLike(this.#original, this.from ?? present);
    this.#end = this.isRelative ? operate("+", this.#start, value) : value;
  }

  protected override show(weight: number): void {
    const { object, path } = this.#goal;
    if (this.#readsStartLate) this.#start = readPath(object, path);
    this.#readsStartLate = false;
    writePath(object, path, weight === 1 ? this.#end : interpolate(this.#start, this.#end, weight));
  }
}
