import type { Variant } from "../../variant/variant.ts";
import { accessorsFor, type MethodTable, methodFrom } from "../method-table.ts";
import type { Node } from "../node.ts";
import type { Method } from "../scene-object.ts";
import type { NodeClass } from "./node-class.ts";

/** How long an emitter has been going. The particles themselves follow from this. */
export interface Emission {
  /** Seconds since emission began, at the emitter's speed. */
  age: number;
  /** The age after which no particle is born. */
  stoppedAt: number | undefined;
}

const METHODS: MethodTable<Node & { restart(): void }> = {
  ...accessorsFor({ emitting: ["is_emitting", "set_emitting"] }),
  restart: (emitter) => emitter.restart(),
};

/** Makes the class of CPU or GPU particles that extends `Base`. */
export function particlesOf(Base: NodeClass): NodeClass {
  return class Particles extends Base {
    /** Undefined while no particle is alive. */
    emission: Emission | undefined;

    override get isProcessing(): boolean {
      return this.emission !== undefined;
    }

    override ready(): void {
      if (this.getBoolean("emitting")) this.restart();
    }

    restart(): void {
      super.store("emitting", true);
      this.emission = { age: 0, stoppedAt: undefined };
    }

    override process(delta: number): void {
      const emission = this.emission!;
      const lifetime = this.getNumber("lifetime");
      emission.age += delta * this.getNumber("speed_scale");
      if (this.getBoolean("one_shot") && emission.age > lifetime) this.store("emitting", false);
      if (emission.stoppedAt === undefined) return;
      const births = this.getBoolean("one_shot")
        ? Math.min(emission.stoppedAt, lifetime * (1 - this.getNumber("explosiveness")))
        : emission.stoppedAt;
      if (emission.age <= births + lifetime) return;
      this.emission = undefined;
      if (this.getBoolean("one_shot")) this.emit("finished");
    }

    override store(property: string, value: Variant): void {
      const wasEmitting = this.getBoolean("emitting");
      super.store(property, value);
      if (wasEmitting === this.getBoolean("emitting") || !this.scene) return;
      if (wasEmitting && this.emission) this.emission.stoppedAt = this.emission.age;
      else if (!wasEmitting) this.restart();
    }

    override findMethod(name: string): Method | undefined {
      return methodFrom(METHODS, this, name);
    }
  };
}
