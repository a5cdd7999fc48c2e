import { clamp, TAU } from "./scalar.ts";

/** Godot's `Tween.TransitionType`. */
export const Transition = {
  linear: 0,
  sine: 1,
  quint: 2,
  quart: 3,
  quad: 4,
  expo: 5,
  elastic: 6,
  cubic: 7,
  circ: 8,
  bounce: 9,
  back: 10,
  spring: 11,
} as const;

/** Godot's `Tween.EaseType`. */
export const Ease = { in: 0, out: 1, inOut: 2, outIn: 3 } as const;

type Curve = (x: number) => number;
type Family = Readonly<Record<"in" | "out" | "inOut", Curve>>;

const BACK_OVERSHOOT = 1.70158;

const FAMILIES: Readonly<Record<number, Family>> = {
  [Transition.linear]: family((x) => x),
  [Transition.sine]: family((x) => 1 - Math.cos((x * Math.PI) / 2)),
  [Transition.quint]: family((x) => x ** 5),
  [Transition.quart]: family((x) => x ** 4),
  [Transition.quad]: family((x) => x ** 2),
  [Transition.cubic]: family((x) => x ** 3),
  [Transition.circ]: family((x) => 1 - Math.sqrt(1 - x * x)),
  [Transition.bounce]: family(mirror(bounceOut)),
  [Transition.spring]: family(mirror(springOut)),
  [Transition.elastic]: { ...family(elasticIn(0.3)), inOut: family(elasticIn(0.45)).inOut },
  [Transition.back]: {
    ...family(backIn(BACK_OVERSHOOT)),
    inOut: family(backIn(BACK_OVERSHOOT * 1.525)).inOut,
  },
  [Transition.expo]: {
    in: (x) => (x === 0 ? 0 : 2 ** (10 * x - 10) - 0.001),
    out: (x) => (x === 1 ? 1 : 1.001 * (1 - 2 ** (-10 * x))),
    inOut: (x) =>
      x < 0.5 ? 2 ** (20 * x - 10) / 2 - 0.0005 : 1.0005 * (1 - 2 ** (10 - 20 * x) / 2),
  },
};

/** Bends progress in [0, 1] by a key's transition: above 1 eases in, below 1 out, below 0 both. */
export function ease(progress: number, transition: number): number {
  const x = clamp(progress, 0, 1);
  if (transition >= 1) return x ** transition;
  if (transition > 0) return 1 - (1 - x) ** (1 / transition);
  if (transition < 0) {
    return x < 0.5 ? (2 * x) ** -transition / 2 : 1 - (2 - 2 * x) ** -transition / 2;
  }
  return 0;
}

/** A tween's curve at `x` in [0, 1]. An unknown transition is linear. */
export function tweenCurve(x: number, transition: number, easeType: number): number {
  if (x <= 0 || x >= 1) return clamp(x, 0, 1);
  const curves = FAMILIES[transition] ?? FAMILIES[Transition.linear]!;
  if (easeType === Ease.out) return curves.out(x);
  if (easeType === Ease.inOut) return curves.inOut(x);
  if (easeType === Ease.outIn) return join(curves.out, curves.in)(x);
  return curves.in(x);
}

function family(easeIn: Curve): Family {
  const easeOut = mirror(easeIn);
  return { in: easeIn, out: easeOut, inOut: join(easeIn, easeOut) };
}

function mirror(curve: Curve): Curve {
  return (x) => 1 - curve(1 - x);
}

function join(first: Curve, second: Curve): Curve {
  return (x) => (x < 0.5 ? first(2 * x) / 2 : 0.5 + second(2 * x - 1) / 2);
}

function elasticIn(period: number): Curve {
  return (x) =>
    x === 0 || x === 1
      ? x
      : -(2 ** (10 * x - 10)) * Math.sin(((x - 1 - period / 4) * TAU) / period);
}

function backIn(overshoot: number): Curve {
  return (x) => x * x * ((overshoot + 1) * x - overshoot);
}

function bounceOut(x: number): number {
  const y = 2.75 * x;
  if (y < 1) return y * y;
  if (y < 2) return (y - 1.5) ** 2 + 0.75;
  if (y < 2.5) return (y - 2.25) ** 2 + 0.9375;
  return (y - 2.625) ** 2 + 0.984375;
}

function springOut(x: number): number {
  return (Math.sin(Math.PI * x * (0.2 + 2.5 * x ** 3)) * (1 - x) ** 2.2 + x) * (2.2 - 1.2 * x);
}
