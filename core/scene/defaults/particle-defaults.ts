import { math } from "../../variant/variant.ts";
import { type DefaultsByClass, ONE_2D, ONE_3D, WHITE } from "./values.ts";

const EMITTER = {
  emitting: true,
  amount: 8n,
  lifetime: 1,
  one_shot: false,
  preprocess: 0,
  speed_scale: 1,
  explosiveness: 0,
  randomness: 0,
  local_coords: false,
};
/** What a CPU emitter keeps itself, and a GPU one in its process material. */
const MOTION = {
  color: WHITE,
  spread: 45,
  emission_sphere_radius: 1,
  ...range("initial_velocity", 0),
  ...range("angular_velocity", 0),
  ...range("linear_accel", 0),
  ...range("radial_accel", 0),
  ...range("tangential_accel", 0),
  ...range("damping", 0),
  ...range("angle", 0),
};
const MOTION_2D = {
  ...MOTION,
  emission_rect_extents: ONE_2D,
  direction: math("Vector2", [1, 0]),
  gravity: math("Vector2", [0, 980]),
};
const MOTION_3D = {
  ...MOTION,
  emission_box_extents: ONE_3D,
  direction: math("Vector3", [1, 0, 0]),
  gravity: math("Vector3", [0, -9.8, 0]),
};

export const PARTICLE_DEFAULTS: DefaultsByClass = {
  CPUParticles2D: { ...EMITTER, ...MOTION_2D, ...range("scale_amount", 1) },
  CPUParticles3D: { ...EMITTER, ...MOTION_3D, ...range("scale_amount", 1) },
  GPUParticles2D: { ...EMITTER, amount_ratio: 1 },
  GPUParticles3D: { ...EMITTER, amount_ratio: 1 },
  ParticleProcessMaterial: { ...MOTION_3D, ...range("scale", 1) },
};

function range(name: string, value: number): Record<string, number> {
  return { [`${name}_min`]: value, [`${name}_max`]: value };
}
