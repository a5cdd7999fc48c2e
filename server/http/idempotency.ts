import { createCipheriv, createDecipheriv, createHash, randomBytes } from "node:crypto";
import type { FastifyReply, FastifyRequest } from "fastify";
import type { Database } from "../database/database.ts";
import { Problem } from "./problem.ts";
import type { App } from "./route.ts";

interface Claim {
  readonly id: string;
  /** Made from what only the caller knows, and never stored. */
  readonly cipherKey: Buffer;
}

interface Answer {
  readonly status: number;
  readonly headers: Readonly<Record<string, unknown>>;
  readonly body: string | undefined;
}

const KEPT_MS = 24 * 60 * 60 * 1000;
const KEPT_HEADERS = ["content-type", "etag", "location"];
const CIPHER = "aes-256-gcm";
const NONCE_BYTES = 12;
const TAG_BYTES = 16;

/** Makes a write that is repeated with the same `Idempotency-Key` happen once. */
export function honourIdempotencyKeys(app: App, database: Database): void {
  const claims = new WeakMap<FastifyRequest, Claim>();
  const requests = database.idempotentRequest;

  app.addHook("preValidation", async (request, reply) => {
    const claim = claimOf(request);
    if (!claim) return;
    const { id } = claim;
    const fingerprint = fingerprintOf(request);
    await requests.deleteMany({ where: { createdAt: { lt: new Date(Date.now() - KEPT_MS) } } });
    const { count } = await requests.createMany({
      data: { id, fingerprint },
      skipDuplicates: true,
    });
    if (count > 0) {
      claims.set(request, claim);
      return;
    }
    const first = await requests.findUnique({ where: { id } });
    if (first && first.fingerprint !== fingerprint) {
      throw new Problem(422, "this Idempotency-Key was used for a different request");
    }
    if (!first?.answer) {
      throw new Problem(409, "the first request with this Idempotency-Key has not finished");
    }
    return replay(reply, unseal(first.answer, claim));
  });

  app.addHook("onSend", async (request, reply, body) => {
    const claim = claims.get(request);
    if (!claim || !claims.delete(request)) return body;
    const where = { id: claim.id };
    // A request that failed may be tried again under its key.
    if (reply.statusCode >= 400) await requests.deleteMany({ where });
    else await requests.updateMany({ where, data: { answer: seal(answerOf(reply, body), claim) } });
    return body;
  });
}

function claimOf({ headers, method, caller }: FastifyRequest): Claim | undefined {
  const key = headers["idempotency-key"];
  if (!key || !caller || method === "GET" || method === "HEAD") return undefined;
  const owner = [caller.user.id, headers.authorization, key];
  const derive = (purpose: string): Buffer =>
    createHash("sha256")
      .update(JSON.stringify([purpose, ...owner]))
      .digest();
  return { id: derive("id").toString("hex"), cipherKey: derive("cipher") };
}

function fingerprintOf({ method, url, body }: FastifyRequest): string {
  const content = body instanceof Uint8Array ? body : JSON.stringify(body ?? null);
  return createHash("sha256").update(`${method} ${url}\n`).update(content).digest("hex");
}

function answerOf(reply: FastifyReply, body: unknown): Answer {
  const names = KEPT_HEADERS.filter((name) => reply.hasHeader(name));
  return {
    status: reply.statusCode,
    headers: Object.fromEntries(names.map((name) => [name, reply.getHeader(name)])),
    body: body === undefined || body === null ? undefined : String(body),
  };
}

function replay(reply: FastifyReply, { status, headers, body }: Answer): FastifyReply {
  for (const [name, value] of Object.entries(headers)) reply.header(name, value);
  return reply.status(status).header("idempotent-replayed", "true").send(body);
}

function seal(answer: Answer, { cipherKey }: Claim): Uint8Array<ArrayBuffer> {
  const nonce = randomBytes(NONCE_BYTES);
  const cipher = createCipheriv(CIPHER, cipherKey, nonce);
  const text = [cipher.update(JSON.stringify(answer)), cipher.final()];
  return Buffer.concat([nonce, ...text, cipher.getAuthTag()]);
}

function unseal(sealed: Uint8Array, { cipherKey }: Claim): Answer {
  const decipher = createDecipheriv(CIPHER, cipherKey, sealed.subarray(0, NONCE_BYTES));
  decipher.setAuthTag(sealed.subarray(-TAG_BYTES));
  const text = [decipher.update(sealed.subarray(NONCE_BYTES, -TAG_BYTES)), decipher.final()];
  return JSON.parse(Buffer.concat(text).toString());
}
