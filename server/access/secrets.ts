import { createHash, randomBytes } from "node:crypto";

/** For tokens and links. The prefix lets logs and secret scanners recognise one. */
export function createSecret(): string {
  return `ibw_${randomBytes(32).toString("base64url")}`;
}

/** Only this is stored. A secret is random, so a fast hash is enough. */
export function hashSecret(secret: string): string {
  return createHash("sha256").update(secret).digest("hex");
}
