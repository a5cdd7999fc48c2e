// Particles keep no state between frames. Each is worked out afresh from the seed and its age, so
// a frame looks the same however the time was reached.
import { clamp, lerp, mod, toRadians } from "../../../math/scalar.ts";
import { add, cross, length, normalize, scale, type Vector } from "../../../math/vector.ts";
import { multiplyColors, WHITE } from "../properties.ts";
import type { Emitter, Parameter } from "./emitter.ts";
import { pickDirection, pickPosition } from "./launch.ts";
import { type Random, randomFor } from "./random.ts";

export interface EmissionClock {
  /** Seconds since emission began. */
  readonly age: number;
  /** The age after which no particle is born. */
  readonly stoppedAt?: number | undefined;
}

export interface Swarm {
  /** `PARTICLE_STRIDE` numbers each, in the emitter's space. */
  readonly particles: Float32Array;
  readonly headings?: Float32Array | undefined;
}

/** A parameter as one particle drew it, at a share of its life. */
type Drawn = (life: number) => number;

/** Forces that depend on the motion are summed in this many steps, whatever the age. */
const STEPS = 12;

export function simulate(emitter: Emitter, clock: EmissionClock, seed: number): Swarm {
  const { amount, lifetime, preprocess, explosiveness } = emitter;
  const now = clock.age + preprocess;
  const lastBirth = (clock.stoppedAt ?? Number.POSITIVE_INFINITY) + preprocess;
  const particles: number[] = [];
  const headings: number[] = [];
  for (let slot = 0; slot < amount; slot++) {
    const jitter = emitter.randomness * randomFor(seed, slot, -1)();
    const firstBirth = ((slot + jitter) / amount) * (1 - explosiveness) * lifetime;
    const cycle = Math.floor((now - firstBirth) / lifetime);
    const birth = firstBirth + cycle * lifetime;
    if (cycle < 0 || (emitter.oneShot && cycle > 0) || birth > lastBirth) continue;
    const random = randomFor(seed, slot, cycle);
    const span = lifetime * (1 - emitter.lifetimeRandomness * random());
    if (now - birth < span) addParticle(particles, headings, emitter, random, now - birth, span);
  }
  return {
    particles: Float32Array.from(particles),
    headings: emitter.alignsToVelocity && !emitter.isFlat ? Float32Array.from(headings) : undefined,
  };
}

function addParticle(
  particles: number[],
  headings: number[],
  emitter: Emitter,
  random: Random,
  age: number,
  span: number,
): void {
  const life = age / span;
  const { position, velocity } = fly(emitter, random, age, span);
  const sample = (parameter: Parameter): number => draw(parameter, random)(life);
  const turned = toRadians(sample(emitter.angle) + sample(emitter.spin) * age);
  const isAligned = emitter.alignsToVelocity && emitter.isFlat;
  const angle = isAligned ? Math.atan2(-velocity[0]!, velocity[1]!) : -turned;
  const phase = sample(emitter.sheetOffset) + sample(emitter.sheetSpeed) * life;
  const tint = multiplyColors(emitter.colorAtBirth?.(random()) ?? WHITE, emitter.color);
  const [red, green, blue, alpha] = multiplyColors(emitter.colorOverLife?.(life) ?? WHITE, tint);
  const opacity = clamp(alpha! * (emitter.alphaOverLife?.(life) ?? 1), 0, 1);
  const sheetPhase = emitter.loopsSheet ? mod(phase, 1) : clamp(phase, 0, 1);
  const record = [
    ...position,
    angle,
    sample(emitter.scale),
    sheetPhase,
    red!,
    green!,
    blue!,
    opacity,
  ];
  if (!record.every(Number.isFinite)) return;
  particles.push(...record);
  headings.push(...(velocity.some(Boolean) ? normalize(velocity) : [0, 1, 0]));
}

function fly(
  emitter: Emitter,
  random: Random,
  age: number,
  span: number,
): Record<"position" | "velocity", Vector> {
  let position = pickPosition(emitter, random);
  let velocity = scale(pickDirection(emitter, random), draw(emitter.speed, random)(0));
  const gravity = emitter.isFlat ? emitter.gravity.with(2, 0) : emitter.gravity;
  const forces = [
    emitter.linearAcceleration,
    emitter.radialAcceleration,
    emitter.tangentialAcceleration,
    emitter.damping,
  ];
  const [linear, radial, tangential, damping] = forces.map((force) => draw(force, random));
  // Under gravity alone, one step of the trapezoid rule is exact.
  const steps = forces.some(({ min, max }) => min !== 0 || max !== 0) ? STEPS : 1;
  const delta = age / steps;
  const swirlAxis = emitter.isFlat ? [0, 0, -1] : normalize(gravity);
  for (let step = 0; step < steps; step++) {
    const life = ((step + 0.5) * delta) / span;
    let next = add(velocity, scale(gravity, delta));
    if (steps > 1) {
      const outward = normalize(position);
      next = add(next, scale(normalize(velocity), linear!(life) * delta));
      next = add(next, scale(outward, radial!(life) * delta));
      next = add(next, scale(normalize(cross(outward, swirlAxis)), tangential!(life) * delta));
      next = scale(normalize(next), Math.max(0, length(next) - damping!(life) * delta));
    }
    position = add(position, scale(add(velocity, next), delta / 2));
    velocity = next;
  }
  return { position, velocity };
}

function draw({ min, max, curve }: Parameter, random: Random): Drawn {
  const value = lerp(min, max, random());
  return (life) => value * (curve?.(life) ?? 1);
}
