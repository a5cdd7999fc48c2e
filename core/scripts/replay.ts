import type { SceneObject } from "../scene/scene-object.ts";
import type { CallOutcome, MethodKey } from "../scene/script-host.ts";
import { InputError } from "../variant/input-error.ts";
import type { Variant } from "../variant/variant.ts";
import { type Effect, identifyKey, type Operation } from "./effects.ts";
import type { Permit } from "./judge-call.ts";
import { PreviewHost } from "./preview-host.ts";
import { variantFromWire, variantToWire } from "./world/variant-wire.ts";
import type { LoadedScripts } from "./world/world.ts";
import type { SpawningScene } from "./world/world-method.ts";

/** Sums of frame times drift. */
const TIME_TOLERANCE = 1e-6;

/**
 * Has a fresh copy of a scene show recorded effects as it plays. No script runs. With the steps of
 * the recording, every frame is the recorded one; with others, each effect comes at its time.
 */
export function replayEffects(
  scene: SpawningScene,
  loaded: LoadedScripts,
  effects: readonly Effect[],
): void {
  scene.host = new ReplayHost(scene, loaded, effects);
}

class ReplayHost extends PreviewHost {
  readonly #effects: readonly Effect[];
  readonly #objects = new Map<number, SceneObject>();
  #next = 0;
  #isApplying = false;

  constructor(scene: SpawningScene, loaded: LoadedScripts, effects: readonly Effect[]) {
    super(scene, loaded);
    this.#effects = effects;
    this.#objects.set(0, scene.root);
  }

  advance(): void {
    // A key's effect waits for that key, though not beyond this frame.
    const overdue = this.world.scene.time - TIME_TOLERANCE;
    this.#applyBefore(this.#findDue(({ key, time }) => key !== undefined && time >= overdue).index);
  }

  protected override callScript(key: MethodKey, _target: SceneObject, permit: Permit): CallOutcome {
    const identity = identifyKey(key);
    const { index, isFound } = this.#findDue((effect) => effect.key === identity);
    if (isFound) this.#applyBefore(index + 1);
    return permit;
  }

  /** The first due effect that passes the test, or else the first that is not yet due. */
  #findDue(test: (effect: Effect) => boolean): { index: number; isFound: boolean } {
    const now = this.world.scene.time + TIME_TOLERANCE;
    for (let index = this.#next; ; index++) {
      const effect = this.#effects[index];
      if (!effect || effect.time > now) return { index, isFound: false };
      if (test(effect)) return { index, isFound: true };
    }
  }

  #applyBefore(end: number): void {
    if (this.#isApplying) return;
    this.#isApplying = true;
    try {
      while (this.#next < end) {
        for (const operation of this.#effects[this.#next++]!.operations) this.#apply(operation);
      }
    } finally {
      this.#isApplying = false;
    }
  }

  #apply({ target, method, args, yields }: Operation): void {
    try {
      const object = target === undefined ? undefined : this.#objectOf(target);
      const values = args.map((wire) => variantFromWire(wire, this.#objectOf));
      const result = this.world.perform(object, method, values);
      if (yields && result) this.#number(result, [...yields]);
    } catch (error) {
      // The scene may have been edited since the recording; a new one is then on its way.
      if (!(error instanceof InputError)) throw error;
    }
  }

  #number(result: Variant, numbers: number[]): void {
    variantToWire(result, (object) => {
      const number = numbers.shift() ?? -1;
      this.#objects.set(number, object);
      return number;
    });
  }

  readonly #objectOf = (number: number): SceneObject => {
    const object = this.#objects.get(number);
    if (!object) throw new InputError(`the recording has no object ${number}`);
    return object;
  };
}
