import { setTimeout } from "node:timers/promises";
import { InputError } from "../../../core/variant/input-error.ts";

/** The server refused a request. With a status of 0, it could not be reached. */
export class RemoteError extends InputError {
  override readonly name: string = "RemoteError";
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

/** A server's API, called with one token. */
export class Remote {
  /** Its origin. */
  readonly server: string;
  readonly authorization: string;

  constructor(server: string, token: string) {
    if (!/^[ -~]+$/.test(token)) throw new InputError("that is not an API token");
    this.server = server;
    this.authorization = `Bearer ${token}`;
  }

  /** Throws a `RemoteError` unless the answer is a success. A rate limit is waited out. */
  async send(
    method: string,
    route: string,
    headers: Record<string, string> = {},
    body?: Uint8Array | string,
  ): Promise<Response> {
    for (;;) {
      const response = await fetch(`${this.server}/api/v1${route}`, {
        method,
        headers: { ...headers, authorization: this.authorization },
        body,
        redirect: "error",
      }).catch(this.#unreachable);
      if (response.ok) return response;
      const text = await response.text();
      const delay = Number(response.headers.get("retry-after"));
      if (response.status !== 429 || !delay) throw this.#refusal(response.status, text);
      await setTimeout(delay * 1000);
    }
  }

  async json<Answer>(method: string, route: string, body?: object): Promise<Answer> {
    const response = await this.send(
      method,
      route,
      { "content-type": "application/json" },
      JSON.stringify(body),
    );
    if (response.headers.get("content-type")?.includes("json"))
      return JSON.parse(Buffer.from(await this.bytesOf(response)).toString());
    throw new RemoteError(0, `${this.server} is not an Inbetween server`);
  }

  async bytesOf(response: Response): Promise<Uint8Array> {
    return new Uint8Array(await response.arrayBuffer().catch(this.#unreachable));
  }

  readonly #unreachable = (error: Error): never => {
    const { message, code } = (error.cause ?? error) as NodeJS.ErrnoException;
    throw new RemoteError(0, `${this.server} cannot be reached: ${message || code}`);
  };

  #refusal(status: number, text: string): RemoteError {
    if (status === 401) {
      return new RemoteError(
        status,
        `the token is unknown or revoked: run inbetween login ${this.server}`,
      );
    }
    try {
      return new RemoteError(status, JSON.parse(text).detail.toString());
    } catch {
      return new RemoteError(status, `${this.server} answered ${status}`);
    }
  }
}

export function toOrigin(url: string): string {
  const parsed = URL.parse(url);
  if (parsed && /^https?:$/.test(parsed.protocol)) return parsed.origin;
  throw new InputError(`${url} is not a server's address: it must start with http:// or https://`);
}
