import { TAU } from "../../math/scalar.ts";
import { float, int, list, type Methods } from "./arguments.ts";

const MULTIPLIER = 6364136223846793005n;
const INCREMENT = (1442695040888963407n << 1n) | 1n;
const RANGE = 2 ** 32;

/** PCG32 on the stream that Godot uses, so that a script's own seed gives the game's numbers. */
export class Random {
  state = 0n;
  #seed = 0n;

  constructor(seed: bigint) {
    this.seed = seed;
  }

  get seed(): bigint {
    return this.#seed;
  }

  set seed(seed: bigint) {
    this.#seed = seed;
    this.state = BigInt.asUintN(64, INCREMENT + seed);
    this.next();
  }

  /** 32 bits. */
  next(): number {
    const { state } = this;
    this.state = BigInt.asUintN(64, state * MULTIPLIER + INCREMENT);
    const mixed = Number(BigInt.asUintN(32, ((state >> 18n) ^ state) >> 27n));
    const turn = Number(BigInt.asUintN(64, state) >> 59n);
    return ((mixed >>> turn) | (mixed << (-turn & 31))) >>> 0;
  }

  /** In [0, bound), evenly. */
  below(bound: number): number {
    if (bound >= RANGE) return this.next();
    let drawn: number;
    do drawn = this.next();
    while (drawn < RANGE % bound);
    return drawn % bound;
  }

  /** In [0, 1], from one draw for the exponent and one or two for the digits. */
  fraction(precision: "single" | "double"): number {
    const scale = 2 ** -Math.clz32(this.next());
    const high = (this.next() | 0x80000000) >>> 0;
    if (precision === "single") return Math.fround(((high | 1) >>> 0) / RANGE) * scale;
    return ((high + this.next() / RANGE) / RANGE) * scale;
  }
}

/** What `randi`, `shuffle` and `Math.random` draw from. A preview seeds it. */
export const sharedRandom = new Random(0n);

export const RANDOM_METHODS: Methods<Random> = {
  // The same request has to give the same frames.
  randomize: () => {},
  randi: (random) => BigInt(random.next()),
  randf: (random) => random.fraction("single"),
  randf_range: (random, from, to) =>
    random.fraction("single") * (float(to) - float(from)) + float(from),
  randi_range(random, from, to) {
    const [low, high] = int(from) < int(to) ? [int(from), int(to)] : [int(to), int(from)];
    return low === high ? low : low + BigInt(random.below(Number(high - low) + 1));
  },
  randfn(random, mean = 0, deviation = 1) {
    const radius = Math.sqrt(-2 * Math.log(Math.max(random.fraction("single"), 1e-5)));
    return float(mean) + float(deviation) * radius * Math.cos(TAU * random.fraction("single"));
  },
  rand_weighted(random, weights) {
    const shares = list(weights).map(float);
    let left = random.fraction("single") * shares.reduce((sum, share) => sum + share, 0);
    for (const [index, share] of shares.entries()) {
      left -= share;
      if (left < 0) return BigInt(index);
    }
    return BigInt(shares.findLastIndex((share) => share > 0));
  },
};
