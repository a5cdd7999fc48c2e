import type { FastifyRequest } from "fastify";
import type { WebSocket } from "ws";
import { CloseCode } from "../../core/document/sync-protocol.ts";
import type { Services } from "../services.ts";
import { coalesce } from "../sync/coalesce.ts";
import { findRole, identify } from "./caller.ts";
import type { ProjectPermission } from "./permission.ts";

/** Whose access may have changed. */
type Affected = { readonly userId: string } | { readonly projectId: string };

const CHANNEL = "access";
/** Finds sessions that have expired, and peers that have vanished without closing. */
const SWEEP_MS = 60_000;
/** While Redis is away, this is the only way to learn what other servers have revoked. */
const UNAIDED_CHECK_MS = 2_000;
const MAX_PONG_BACKLOG = 2 ** 16;

/** Keeps each socket open only while its request would still be let in with the same role. */
export class GuardedSockets {
  readonly #services: Services;
  readonly #requests = new Map<WebSocket, FastifyRequest>();
  readonly #awaitingPong = new WeakSet<WebSocket>();
  readonly #cleanup = new DisposableStack();

  constructor(services: Services) {
    this.#services = services;
    const { bus } = services;
    const checkAll = coalesce(() => this.#checkAll());
    this.#cleanup.defer(bus.subscribe<Affected>(CHANNEL, (affected) => this.#checkSome(affected)));
    this.#cleanup.defer(bus.onGap(checkAll));
    this.#cleanup.use(setInterval(() => bus.isConnected || checkAll(), UNAIDED_CHECK_MS).unref());
    this.#cleanup.use(setInterval(checkAll, SWEEP_MS).unref());
    this.#cleanup.use(setInterval(() => this.#pingAll(), SWEEP_MS).unref());
  }

  get size(): number {
    return this.#requests.size;
  }

  /** Starts watching a socket. It checks once more, as access may have ended during the upgrade. */
  async admit(socket: WebSocket, request: FastifyRequest): Promise<void> {
    this.#requests.set(socket, request);
    socket.on("close", () => this.#requests.delete(socket));
    socket.on("pong", () => this.#awaitingPong.delete(socket));
    socket.on("ping", (data) => socket.bufferedAmount < MAX_PONG_BACKLOG && socket.pong(data));
    await this.#check(socket, request);
  }

  /** Call after taking access away, and before answering. Other servers are told to do the same. */
  async recheck(affected: Affected): Promise<void> {
    this.#services.bus.publish(CHANNEL, affected);
    await this.#checkSome(affected);
  }

  close(): void {
    this.#cleanup.dispose();
  }

  async #checkSome(affected: Affected): Promise<void> {
    const matches = ({ caller, access }: FastifyRequest): boolean =>
      "userId" in affected
        ? caller.user.id === affected.userId
        : access.projectId === affected.projectId;
    const sockets = [...this.#requests].filter(([, request]) => matches(request));
    await Promise.all(sockets.map(([socket, request]) => this.#check(socket, request)));
  }

  /** One at a time, so that saves never queue behind it for a connection. */
  async #checkAll(): Promise<void> {
    for (const [socket, request] of this.#requests) await this.#check(socket, request);
  }

  async #check(socket: WebSocket, request: FastifyRequest): Promise<void> {
    const { access, params, routeOptions } = request;
    const { database } = this.#services;
    const { findProject } = routeOptions.config.permission as ProjectPermission;
    try {
      const exists = await findProject(params as Record<string, string>, database);
      const caller = await identify(request, this.#services);
      const role = caller && (await findRole(database, caller, access.projectId));
      if (!role) socket.close(CloseCode.accessRevoked, "your access has ended");
      else if (!exists) socket.close(CloseCode.deleted, "it has been deleted");
      else if (role !== access.role) socket.close(CloseCode.roleChanged, "your role has changed");
    } catch (error) {
      request.log.error(error, "could not check a socket's access");
      socket.close(CloseCode.unavailable, "your access could not be checked");
    }
  }

  #pingAll(): void {
    for (const socket of this.#requests.keys()) {
      if (this.#awaitingPong.has(socket)) socket.terminate();
      else {
        this.#awaitingPong.add(socket);
        socket.ping();
      }
    }
  }
}
