import { applyBasis, type Basis, invertBasis } from "../../../math/basis.ts";
import type { Subject } from "../subject.ts";
import { readEmitter } from "./emitter.ts";
import { seedOf } from "./random.ts";
import { type EmissionClock, type Swarm, simulate } from "./simulate.ts";

/** The living particles of an emitter whose axes in the world are `basis`. */
export function readSwarm(subject: Subject, basis: Basis): Swarm | undefined {
  const clock = (subject.node as { emission?: EmissionClock }).emission;
  const emitter = clock && readEmitter(subject, subject.warn);
  if (!emitter) return undefined;
  const seed = subject.isOn("use_fixed_seed")
    ? subject.number("seed", 0)
    : seedOf(subject.node.path);
  // Unless the particles are local to the emitter, turning it does not turn gravity.
  const gravity = subject.isOn("local_coords")
    ? emitter.gravity
    : applyBasis(invertBasis(basis), emitter.gravity);
  const swarm = simulate({ ...emitter, gravity }, clock, seed);
  return swarm.particles.length > 0 ? swarm : undefined;
}
