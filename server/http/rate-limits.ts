import type { FastifyReply, FastifyRequest } from "fastify";
import { Problem } from "./problem.ts";
import type { App } from "./route.ts";

interface RateLimit {
  readonly perMinute: number;
  /** What is counted, and the setting behind `perMinute`, for the refusal to name. */
  readonly name: string;
  readonly setting: string;
  /** Requests with one key share an allowance. */
  readonly keyOf: (request: FastifyRequest) => string;
}

export type LimitHook = (request: FastifyRequest, reply: FastifyReply) => Promise<void>;

/** A hook that refuses with 429 and `Retry-After`. Each server counts for itself. */
export function limitRate(app: App, { perMinute, name, setting, keyOf }: RateLimit): LimitHook {
  const count = app.createRateLimit({
    max: perMinute,
    timeWindow: "1 minute",
    keyGenerator: keyOf,
  });
  return async (request, reply) => {
    const usage = await count(request);
    if (usage.isAllowed || !usage.isExceeded) return;
    const seconds = Math.max(1, usage.ttlInSeconds);
    reply.header("retry-after", seconds);
    throw new Problem(429, `too many ${name}: try again in ${seconds} s (${setting})`);
  };
}
