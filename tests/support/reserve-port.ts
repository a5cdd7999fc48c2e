import { randomInt } from "node:crypto";
import { LOOPBACK, tryPort } from "../../server/ports.ts";

/**
 * A free port for a process that will be killed and started again. It lies below the range that the
 * system hands out, so that no other test is given it meanwhile.
 */
export function reservePort(): Promise<number> {
  return tryPort(LOOPBACK, randomInt(10_000, 32_000)).catch(reservePort);
}
