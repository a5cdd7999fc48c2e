import type { FastifyRequest } from "fastify";
import type { WebSocket } from "ws";
import { CloseCode } from "../../core/document/sync-protocol.ts";
import type { Services } from "../services.ts";
import { findRole, identify } from "./caller.ts";

/** Whose access may have changed. */
export type Affected = { readonly userId: string } | { readonly projectId: string };

const SWEEP_MS = 60_000;

/** Keeps each socket open only while its request would still be let in with the same role. */
export class GuardedSockets {
  readonly #services: Services;
  readonly #requests = new Map<WebSocket, FastifyRequest>();
  readonly #awaitingPong = new WeakSet<WebSocket>();
  readonly #sweeper = setInterval(() => this.#sweep(), SWEEP_MS).unref();

  constructor(services: Services) {
    this.#services = services;
  }

  get size(): number {
    return this.#requests.size;
  }

  /** Starts watching a socket. It checks once more, as access may have ended during the upgrade. */
  async admit(socket: WebSocket, request: FastifyRequest): Promise<void> {
    this.#requests.set(socket, request);
    socket.on("close", () => this.#requests.delete(socket));
    socket.on("pong", () => this.#awaitingPong.delete(socket));
    await this.#check(socket, request);
  }

  /** Call after taking access away, and before answering. */
  async recheck(affected: Affected): Promise<void> {
    const matches = ({ caller, access }: FastifyRequest): boolean =>
      "userId" in affected
        ? caller.user.id === affected.userId
        : access.projectId === affected.projectId;
    const sockets = [...this.#requests].filter(([, request]) => matches(request));
    await Promise.all(sockets.map(([socket, request]) => this.#check(socket, request)));
  }

  close(): void {
    clearInterval(this.#sweeper);
  }

  async #check(socket: WebSocket, request: FastifyRequest): Promise<void> {
    const { access } = request;
    try {
      const caller = await identify(request, this.#services);
      const role = caller && (await findRole(this.#services.database, caller, access.projectId));
      if (!role) socket.close(CloseCode.accessRevoked, "your access has ended");
      else if (role !== access.role) socket.close(CloseCode.roleChanged, "your role has changed");
    } catch (error) {
      request.log.error(error, "could not check a socket's access");
      socket.close(CloseCode.unavailable, "your access could not be checked");
    }
  }

  /** Finds sessions that have expired, and peers that have vanished without closing. */
  async #sweep(): Promise<void> {
    for (const [socket, request] of [...this.#requests]) {
      if (this.#awaitingPong.has(socket)) socket.terminate();
      else {
        this.#awaitingPong.add(socket);
        socket.ping();
        await this.#check(socket, request);
      }
    }
  }
}
