import { toRadians } from "../../../math/scalar.ts";
import type { Curve } from "../../../scene/curve.ts";
import type { Rgba } from "../pictures.ts";
import { type Properties, type Warn, WHITE } from "../properties.ts";
import { readCurve } from "../resources/curve.ts";
import { type Ramp, readRamp } from "../resources/gradient.ts";

export const MAX_PARTICLES = 4096;

/** Each particle draws a value between the limits, which the curve scales over its life. */
export interface Parameter {
  readonly min: number;
  readonly max: number;
  readonly curve: Curve | undefined;
}

export type EmissionShape =
  | { readonly kind: "ball" | "shell"; readonly radius: number }
  | { readonly kind: "box"; readonly extents: readonly number[] }
  | { readonly kind: "points"; readonly points: Float32Array }
  | {
      readonly kind: "ring";
      readonly axis: readonly number[];
      readonly height: number;
      readonly radius: number;
      readonly innerRadius: number;
    };

/** The settings of any of Godot's four particle nodes. Vectors have three components. */
export interface Emitter {
  readonly isFlat: boolean;
  readonly amount: number;
  readonly lifetime: number;
  readonly lifetimeRandomness: number;
  readonly oneShot: boolean;
  readonly preprocess: number;
  readonly explosiveness: number;
  readonly randomness: number;
  readonly shape: EmissionShape;
  readonly shapeOffset: readonly number[];
  readonly shapeScale: readonly number[];
  readonly direction: readonly number[];
  /** Radians to each side of the direction. */
  readonly spread: number;
  readonly flatness: number;
  readonly gravity: readonly number[];
  readonly speed: Parameter;
  readonly linearAcceleration: Parameter;
  readonly radialAcceleration: Parameter;
  readonly tangentialAcceleration: Parameter;
  readonly damping: Parameter;
  /** Degrees, and degrees a second. */
  readonly angle: Parameter;
  readonly spin: Parameter;
  readonly scale: Parameter;
  /** Turns of the sheet in a lifetime, and where in the sheet it starts. */
  readonly sheetSpeed: Parameter;
  readonly sheetOffset: Parameter;
  readonly loopsSheet: boolean;
  readonly alignsToVelocity: boolean;
  readonly color: Rgba;
  readonly colorOverLife: Ramp | undefined;
  readonly colorAtBirth: Ramp | undefined;
  readonly alphaOverLife: Curve | undefined;
}

export function readEmitter(node: Properties, warn: Warn): Emitter | undefined {
  const isGpu = node.className.startsWith("GPU");
  const process = isGpu ? node.resource("process_material") : node;
  if (!process) return undefined;
  if (isGpu && process.className !== "ParticleProcessMaterial") {
    warn(`its particles are moved by a ${process.label}, which cannot be run; none are drawn`);
    return undefined;
  }
  const amount = Math.floor(node.number("amount", 8) * node.number("amount_ratio", 1));
  if (amount > MAX_PARTICLES) warn(`only ${MAX_PARTICLES} of its ${amount} particles are drawn`);
  const isPlanar = process.className === "CPUParticles2D";
  const vector = (name: string, fallback: number[]): readonly number[] =>
    isPlanar ? [...process.vector(name, fallback.slice(0, 2)), 0] : process.vector(name, fallback);
  const parameter = (name: string, fallback = 0): Parameter => ({
    min: process.number(`${name}_min`, fallback),
    max: process.number(`${name}_max`, fallback),
    curve: readCurve(process.resource(`${name}_curve`)),
  });
  return {
    isFlat: node.className.endsWith("2D") || process.isOn("particle_flag_disable_z"),
    amount: Math.max(0, Math.min(MAX_PARTICLES, amount)),
    lifetime: Math.max(0.001, node.number("lifetime", 1)),
    lifetimeRandomness: process.number("lifetime_randomness", 0),
    oneShot: node.isOn("one_shot"),
    preprocess: node.number("preprocess", 0),
    explosiveness: node.number("explosiveness", 0),
    randomness: node.number("randomness", 0),
    shape: readShape(
      process,
      vector(isPlanar ? "emission_rect_extents" : "emission_box_extents", [1, 1, 1]),
    ),
    shapeOffset: process.vector("emission_shape_offset", [0, 0, 0]),
    shapeScale: process.vector("emission_shape_scale", [1, 1, 1]),
    direction: vector("direction", [1, 0, 0]),
    spread: toRadians(process.number("spread", 45)),
    flatness: process.number("flatness", 0),
    gravity: vector("gravity", isPlanar ? [0, 980, 0] : [0, -9.8, 0]),
    speed: parameter("initial_velocity"),
    linearAcceleration: parameter("linear_accel"),
    radialAcceleration: parameter("radial_accel"),
    tangentialAcceleration: parameter("tangential_accel"),
    damping: parameter("damping"),
    angle: parameter("angle"),
    spin: parameter("angular_velocity"),
    scale: parameter(isGpu ? "scale" : "scale_amount", 1),
    sheetSpeed: parameter("anim_speed"),
    sheetOffset: parameter("anim_offset"),
    loopsSheet: node.resource("material")?.isOn("particles_anim_loop") ?? false,
    alignsToVelocity: process.isOn("particle_flag_align_y"),
    color: process.vector("color", WHITE),
    colorOverLife: readRamp(process.resource("color_ramp")),
    colorAtBirth: readRamp(process.resource("color_initial_ramp")),
    alphaOverLife: readCurve(process.resource("alpha_curve")),
  };
}

function readShape(process: Properties, extents: readonly number[]): EmissionShape {
  const kind = process.choice("emission_shape", [
    "point",
    "ball",
    "shell",
    "box",
    "points",
    "points",
    "ring",
  ] as const);
  const isPlanar = process.className === "CPUParticles2D";
  switch (kind) {
    case "point":
      return { kind: "ball", radius: 0 };
    case "box":
      return { kind, extents };
    case "points": {
      const given = process.floats("emission_points");
      const points = isPlanar
        ? Float32Array.from([...given].flatMap((x, i) => (i % 2 ? [x, 0] : x)))
        : given;
      return { kind, points };
    }
    case "ring":
      return {
        kind,
        axis: process.vector("emission_ring_axis", [0, 0, 1]),
        height: process.number("emission_ring_height", 1),
        radius: process.number("emission_ring_radius", 1),
        innerRadius: process.number("emission_ring_inner_radius", 0),
      };
    default:
      return { kind, radius: process.number("emission_sphere_radius", 1) };
  }
}
