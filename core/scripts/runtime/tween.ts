import { Ease, Transition } from "../../math/easing.ts";
import { float, lookUp, type Methods, refuse, text, whole } from "../library/arguments.ts";
import { isTruthy } from "../library/compare.ts";
import { interpolate } from "../library/interpolate.ts";
import { Entity, ScriptError, type Value } from "../library/values.ts";
import { callFrom } from "./call-from.ts";
import { callable, methodOf } from "./callable.ts";
import { Signal } from "./signal.ts";
import {
  CallTweener,
  type Curve,
  chaining,
  PropertyTweener,
  setting,
  Tweener,
} from "./tweeners.ts";

const METHODS: Methods<Tween> = {
  tween_property(tween, object, path, value, duration) {
    const goal = { object: entity(object), path: text(path), value };
    return tween.append(new PropertyTweener(goal, float(duration), tween));
  },
  tween_method(tween, target, from, to, duration) {
    const valueAt = (weight: number): Value[] => [
      weight === 1 ? to : interpolate(from, to, weight),
    ];
    return tween.append(new CallTweener(callable(target), valueAt, float(duration), tween));
  },
  tween_callback: (tween, target) =>
    tween.append(new CallTweener(callable(target), () => [], 0, tween)),
  tween_interval: (tween, duration) => tween.append(new Tweener(float(duration), tween)),
  ...chaining<Tween>({
    parallel: setting("joinsNext", () => true),
    chain: setting("joinsNext", () => false),
    set_parallel(tween, isParallel = true) {
      tween.isParallel = isTruthy(isParallel);
      tween.joinsNext = tween.isParallel;
    },
    set_loops: setting("loops", (count) => whole(count ?? 0)),
    set_speed_scale: setting("speed", float),
    set_trans: setting("transition", whole),
    set_ease: setting("ease", whole),
    bind_node: setting("boundTo", entity),
    // A preview has one clock, and it is never paused.
    set_process_mode: () => {},
    set_pause_mode: () => {},
    set_ignore_time_scale: () => {},
  }),
  play: setting("isRunning", () => true),
  pause: setting("isRunning", () => false),
  stop: (tween) => tween.stop(),
  kill: (tween) => tween.kill(),
  custom_step(tween, delta) {
    const wasRunning = tween.isRunning;
    tween.isRunning = true;
    tween.advance(float(delta));
    tween.isRunning &&= wasRunning;
    return tween.isAlive;
  },
  is_running: (tween) => tween.isRunning,
  is_valid: (tween) => tween.isAlive,
  get_total_elapsed_time: (tween) => tween.elapsed,
  get_loops_left: (tween) => BigInt(tween.loops > 0 ? tween.loops - tween.loopsDone : -1),
};

export class Tween extends Entity implements Curve {
  readonly className = "Tween";
  transition: number = Transition.linear;
  ease: number = Ease.inOut;
  speed = 1;
  /** 0 is for ever. */
  loops = 1;
  loopsDone = 0;
  elapsed = 0;
  isRunning = true;
  isParallel = false;
  /** Whether the next tweener joins the last step. */
  joinsNext = false;
  boundTo: Entity | undefined;
  readonly #signals = new Map(
    ["finished", "loop_finished", "step_finished"].map((name) => [name, new Signal(name)]),
  );
  readonly #steps: Tweener[][] = [];
  /** Undefined until it starts. */
  #stepIndex: number | undefined;
  #isKilled = false;

  get isAlive(): boolean {
    return !this.#isKilled && (this.boundTo?.isValid ?? true);
  }

  get(name: string): Value | undefined {
    return this.#signals.get(name) ?? (lookUp(METHODS, name) && methodOf(this, name));
  }

  call(name: string, args: Value[]): Value {
    if (name !== "connect") return callFrom(METHODS, this, name, args);
    return entity(this.#signals.get(text(args[0]))).call(name, args.slice(1));
  }

  append(tweener: Tweener): Tweener {
    if (this.#stepIndex !== undefined || !this.isAlive) {
      throw new ScriptError("a tween that has started or ended takes no more steps");
    }
    if (!this.joinsNext || this.#steps.length === 0) this.#steps.push([]);
    this.#steps.at(-1)!.push(tweener);
    this.joinsNext = this.isParallel;
    return tweener;
  }

  stop(): void {
    this.isRunning = false;
    this.#stepIndex = undefined;
    this.elapsed = 0;
    this.loopsDone = 0;
  }

  kill(): void {
    this.isRunning = false;
    this.#isKilled = true;
  }

  /** Time that one step leaves over goes to the next, in the same frame. */
  advance(delta: number): void {
    if (this.#steps.length === 0) this.kill();
    if (!this.isRunning || !this.isAlive) return;
    if (this.#stepIndex === undefined) this.#begin(0);
    let left = delta * this.speed;
    let leftAtLastLoop: number | undefined;
    this.elapsed += left;
    while (left > 0 && this.isRunning) {
      const index = this.#stepIndex!;
      const leftovers = this.#steps[index]!.map((tweener) => tweener.advance(left));
      if (!leftovers.every((leftover) => leftover !== undefined)) return;
      left = Math.min(...leftovers);
      this.#emit("step_finished", BigInt(index));
      if (index + 1 < this.#steps.length) this.#begin(index + 1);
      else {
        if (this.loops <= 0 && left === leftAtLastLoop) {
          throw new ScriptError("a tween that loops for ever must take some time");
        }
        leftAtLastLoop = left;
        this.#endLoop();
      }
    }
  }

  #endLoop(): void {
    if (++this.loopsDone === this.loops) {
      this.kill();
      this.#emit("finished");
      return;
    }
    this.#emit("loop_finished", BigInt(this.loopsDone));
    this.#begin(0);
  }

  #begin(index: number): void {
    this.#stepIndex = index;
    for (const tweener of this.#steps[index]!) tweener.start();
  }

  #emit(name: string, ...args: Value[]): void {
    this.#signals.get(name)!.emit(args);
  }
}

function entity(value: Value | undefined): Entity {
  return value instanceof Entity ? value : refuse(value, "an object");
}
