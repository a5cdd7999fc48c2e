import { randomBytes } from "node:crypto";
import { EventEmitter, once } from "node:events";
import { Redis } from "ioredis";
import * as decoding from "lib0/decoding";
import * as encoding from "lib0/encoding";
import type { Logger } from "pino";
import type { Bus } from "./bus.ts";

export interface RedisBusOptions {
  readonly url: string;
  /** Keeps apart installations that share a Redis, even a restored copy with the same ids. */
  readonly installationId: string;
  readonly log: Logger;
}

const GAP = "gap";
const RETRY_MS = 250;
const PING_MS = 5_000;
/** Redis is taken for lost when it owes an answer for this long. */
const SILENCE_MS = 15_000;

/** Redis's publish and subscribe. It stores nothing there, and reconnects for as long as it takes. */
export class RedisBus implements Bus {
  readonly #senderId = randomBytes(8).toString("hex");
  readonly #prefix: string;
  readonly #log: Logger;
  readonly #redis: Redis;
  readonly #listeners = new EventEmitter().setMaxListeners(0);
  readonly #pinger = setInterval(() => this.#send((redis) => redis.ping()), PING_MS).unref();
  #hasWarned = false;

  constructor({ url, installationId, log }: RedisBusOptions) {
    this.#prefix = `inbetween:1:${installationId}:`;
    this.#log = log;
    // With RESP3, one connection can both publish and subscribe.
    this.#redis = new Redis(url, {
      protocol: 3,
      enableOfflineQueue: false,
      autoResubscribe: false,
      autoResendUnfulfilledCommands: false,
      socketTimeout: SILENCE_MS,
      retryStrategy: () => RETRY_MS,
    });
    this.#redis.on("error", (error) => this.#warnOnce(error));
    this.#redis.on("ready", () => this.#resume());
    this.#redis.on("messageBuffer", (channel, bytes) => this.#receive(channel.toString(), bytes));
  }

  get isConnected(): boolean {
    return this.#redis.status === "ready";
  }

  /** Resolves when the first attempt to connect has ended, well or not. */
  async firstAttempt(): Promise<void> {
    // A proxy with no Redis behind it closes the connection without any error.
    await Promise.race([once(this.#redis, "ready"), once(this.#redis, "close")]).catch(() => {});
  }

  publish(channel: string, message: object): void {
    const bytes = encoding.encode((encoder) => {
      encoding.writeVarString(encoder, this.#senderId);
      encoding.writeAny(encoder, message as encoding.AnyEncodable);
    });
    this.#send((redis) => redis.publish(this.#prefix + channel, Buffer.from(bytes)));
  }

  subscribe<Message>(channel: string, listener: (message: Message) => void): () => void {
    const name = this.#prefix + channel;
    if (this.#listeners.listenerCount(name) === 0) this.#send((redis) => redis.subscribe(name));
    this.#listeners.on(name, listener);
    return () => {
      this.#listeners.off(name, listener);
      if (this.#listeners.listenerCount(name) === 0) this.#send((redis) => redis.unsubscribe(name));
    };
  }

  onGap(listener: () => void): () => void {
    return this.subscribe(GAP, listener);
  }

  async close(): Promise<void> {
    clearInterval(this.#pinger);
    await this.#redis.quit().catch(() => {});
    this.#redis.disconnect();
  }

  /** Others have missed what this process would have sent, just as it has missed their messages. */
  #resume(): void {
    this.#hasWarned = false;
    const names = this.#listeners.eventNames().map(String);
    if (names.length === 0) return;
    this.#send(async (redis) => {
      await redis.subscribe(...names);
      this.publish(GAP, {});
      this.#listeners.emit(this.#prefix + GAP);
    });
  }

  #receive(name: string, bytes: Uint8Array): void {
    try {
      const decoder = decoding.createDecoder(new Uint8Array(bytes));
      if (decoding.readVarString(decoder) === this.#senderId) return;
      this.#listeners.emit(name, decoding.readAny(decoder));
    } catch (error) {
      this.#log.error(error, "could not handle a message from Redis");
    }
  }

  #send(command: (redis: Redis) => Promise<unknown>): void {
    if (this.isConnected) command(this.#redis).catch((error) => this.#warnOnce(error));
  }

  #warnOnce(error: unknown): void {
    if (!this.#hasWarned)
      this.#log.warn(error, "Redis is away: following Postgres until it is back");
    this.#hasWarned = true;
  }
}
