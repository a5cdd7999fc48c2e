// Deliveries follow the Standard Webhooks specification, so its libraries can verify them.
import { createHmac, randomBytes } from "node:crypto";
import { once } from "node:events";
import http from "node:http";
import https from "node:https";
import { VERSION } from "../package-root.ts";
import { resolveTarget, type TargetRules } from "./target.ts";

export interface Message {
  /** The same for every attempt. */
  readonly id: string;
  readonly url: string;
  readonly secret: string;
  readonly body: string;
}

const SECRET_PREFIX = "whsec_";
const TIMEOUT_MS = 10_000;

export function createSigningSecret(): string {
  return SECRET_PREFIX + randomBytes(32).toString("base64");
}

/** Makes one attempt, and gives the status of the answer. A redirect is not followed. */
export async function postEvent(
  { id, url, secret, body }: Message,
  rules: TargetRules,
): Promise<number> {
  const target = new URL(url);
  const addresses = await resolveTarget(target, rules);
  const timestamp = Math.floor(Date.now() / 1000);
  const key = Buffer.from(secret.slice(SECRET_PREFIX.length), "base64");
  const signature = createHmac("sha256", key).update(`${id}.${timestamp}.${body}`).digest("base64");
  const request = (target.protocol === "https:" ? https : http).request(target, {
    method: "POST",
    agent: false,
    signal: AbortSignal.timeout(TIMEOUT_MS),
    lookup(_host, { all }, done) {
      if (all) done(null, addresses);
      else done(null, addresses[0]!.address, addresses[0]!.family);
    },
    headers: {
      "content-type": "application/json",
      "user-agent": `Inbetween/${VERSION}`,
      "webhook-id": id,
      "webhook-timestamp": timestamp,
      "webhook-signature": `v1,${signature}`,
    },
  });
  const [response] = (await once(request.end(body), "response")) as [http.IncomingMessage];
  request.on("error", () => {});
  response.destroy();
  return response.statusCode!;
}
