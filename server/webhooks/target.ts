// A webhook's URL comes from a user, and must not be a way into the server's own network.
import type { LookupAddress } from "node:dns";
import { lookup } from "node:dns/promises";
import ipaddr from "ipaddr.js";
import { InputError } from "../../core/variant/input-error.ts";

export type Resolve = (hostname: string) => Promise<LookupAddress[]>;

export interface TargetRules {
  /** Ranges that are let through although they are not public, such as `10.1.0.0/16`. */
  readonly allowed: readonly string[];
  readonly resolve?: Resolve;
}

export class RefusedTargetError extends InputError {
  override readonly name: string = "RefusedTargetError";
}

const resolveByDns: Resolve = (hostname) => lookup(hostname, { all: true });

/** The addresses of a URL's host, if all are allowed. Connect to these: a second lookup may differ. */
export async function resolveTarget(
  url: URL,
  { allowed, resolve = resolveByDns }: TargetRules,
): Promise<LookupAddress[]> {
  const host = url.hostname.replace(/^\[|\]$/g, "");
  const addresses = ipaddr.isValid(host)
    ? [{ address: host, family: host.includes(":") ? 6 : 4 }]
    : await resolve(host);
  if (addresses.every(({ address }) => isAllowed(address, allowed))) return addresses;
  throw new RefusedTargetError(
    `${url.host} is a private or loopback address, which only the operator can allow (INBETWEEN_WEBHOOK_ALLOW)`,
  );
}

function isAllowed(text: string, allowed: readonly string[]): boolean {
  const address = ipaddr.process(text);
  const isIn = (range: string): boolean => {
    const [base, bits] = ipaddr.parseCIDR(range);
    return base.kind() === address.kind() && address.match(base, bits);
  };
  // Outside 2000::/3, IPv6 has only reserved space, some of which wraps IPv4 addresses.
  const isPublic = address.range() === "unicast" && (address.kind() === "ipv4" || isIn("2000::/3"));
  return isPublic || allowed.some(isIn);
}
