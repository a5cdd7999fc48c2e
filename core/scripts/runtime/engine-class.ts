import { tweenCurve } from "../../math/easing.ts";
import { isKnownClass } from "../../scene/class-tree.ts";
import { type Functions, float, int, lookUp, text, whole } from "../library/arguments.ts";
import { constantOf } from "../library/constants.ts";
import { isPlainType } from "../library/convert-type.ts";
import { interpolate } from "../library/interpolate.ts";
import { operate } from "../library/operators.ts";
import { RANDOM_METHODS, Random, sharedRandom } from "../library/random.ts";
import { STATIC_METHODS } from "../library/static-methods.ts";
import { Entity, unsupported, type Value } from "../library/values.ts";
import { methodOf } from "./callable.ts";
import { clock } from "./clock.ts";
import { perform } from "./scene-handle.ts";

const FRAMES_A_SECOND = 60;

const STATICS: Functions = {
  ...STATIC_METHODS,
  // A preview shows what the game would do.
  "Engine.is_editor_hint": () => false,
  "Engine.get_frames_per_second": () => 1 / clock.delta,
  "Engine.get_process_frames": () => int(Math.round(clock.time * FRAMES_A_SECOND)),
  "Engine.get_physics_frames": () => int(Math.round(clock.time * FRAMES_A_SECOND)),
  "OS.is_debug_build": () => false,
  "OS.has_feature": () => false,
  "Time.get_ticks_msec": () => int(Math.round(clock.time * 1e3)),
  "Time.get_ticks_usec": () => int(Math.round(clock.time * 1e6)),
  "Time.get_unix_time_from_system": () => clock.time,
  "Tween.interpolate_value"(from, change, elapsed, duration, transition, ease) {
    const weight = tweenCurve(float(elapsed) / float(duration), whole(transition), whole(ease));
    return interpolate(from, operate("+", from, change), weight);
  },
  "RandomNumberGenerator.new": () => new RandomNumberGenerator(),
  "ResourceLoader.load": (path) => perform(undefined, "load", text(path).replace("res://", "")),
};
const WITH_STATICS = new Set(Object.keys(STATICS).map((name) => name.split(".")[0]));

/** One of Godot's classes or built-in types, as a value: `Tween` in `Tween.EASE_IN`. */
export class EngineClass extends Entity {
  readonly className: string;

  private constructor(className: string) {
    super();
    this.className = className;
  }

  static find(name: string): EngineClass | undefined {
    const exists = WITH_STATICS.has(name) || isPlainType(name) || isKnownClass(name);
    return exists ? new EngineClass(name) : undefined;
  }

  get(name: string): Value | undefined {
    if (name === "new" || lookUp(STATICS, `${this.className}.${name}`)) return methodOf(this, name);
    // An enum's members may be reached through its name, as in `Tween.EaseType.EASE_IN`.
    return constantOf(this.className, name) ?? (/^[A-Z][a-z]/.test(name) ? this : undefined);
  }

  call(name: string, args: Value[]): Value {
    const { className } = this;
    const method = lookUp(STATICS, `${className}.${name}`);
    if (method) return method(...args) ?? null;
    if (name === "new" && isKnownClass(className)) return perform(undefined, "new", className)!;
    return unsupported(`${className}.${name}()`);
  }
}

class RandomNumberGenerator extends Entity {
  readonly className = "RandomNumberGenerator";
  readonly #random = new Random(BigInt(sharedRandom.next()));

  get(name: string): Value | undefined {
    if (name === "seed" || name === "state") return BigInt.asIntN(64, this.#random[name]);
    return lookUp(RANDOM_METHODS, name) && methodOf(this, name);
  }

  override set(name: string, value: Value): void {
    if (name === "seed" || name === "state") this.#random[name] = BigInt.asUintN(64, int(value));
    else super.set(name, value);
  }

  call(name: string, args: Value[]): Value {
    if (name === "set_seed") {
      this.set("seed", args[0] ?? null);
      return null;
    }
    const method = lookUp(RANDOM_METHODS, name) ?? unsupported(`${this.className}.${name}()`);
    return method(this.#random, ...args) ?? null;
  }
}
