import { lookUp, type Methods, whole } from "../library/arguments.ts";
import { ConnectFlag } from "../library/constants.ts";
import { Entity, type Value } from "../library/values.ts";
import { callFrom } from "./call-from.ts";
import { Callable, callable, methodOf } from "./callable.ts";

/** How a signal of a scene's object reaches the scene, and hears from it. */
interface SignalRelay {
  listen(): void;
  announce(args: Value[]): void;
}

const OK = 0n;
const ALREADY_CONNECTED = 31n;

const METHODS: Methods<Signal> = {
  connect: (signal, target, flags = 0n) => signal.connect(callable(target), whole(flags)),
  disconnect: (signal, target) => signal.disconnect(callable(target)),
  is_connected: (signal, target) => signal.isConnected(callable(target)),
  has_connections: (signal) => signal.hasConnections,
  emit: (signal, ...args) => signal.emit(args),
  get_name: (signal) => signal.name,
};

export class Signal extends Entity {
  readonly className = "Signal";
  readonly name: string;
  readonly #relay: SignalRelay | undefined;
  /** Replaced, never changed, so that a listener may connect and disconnect. */
  #connections: readonly { readonly target: Callable; readonly flags: number }[] = [];

  constructor(name: string, relay?: SignalRelay) {
    super();
    this.name = name;
    this.#relay = relay;
  }

  override get variantType(): string {
    return "Signal";
  }

  get hasConnections(): boolean {
    return this.#connections.length > 0;
  }

  get(name: string): Value | undefined {
    return lookUp(METHODS, name) && methodOf(this, name);
  }

  call(name: string, args: Value[]): Value {
    return callFrom(METHODS, this, name, args);
  }

  isConnected(target: Callable): boolean {
    return this.#connections.some((connection) => connection.target.equals(target));
  }

  connect(target: Callable, flags: number): bigint {
    if (this.isConnected(target)) return ALREADY_CONNECTED;
    if (!this.hasConnections) this.#relay?.listen();
    this.#connections = [...this.#connections, { target, flags }];
    return OK;
  }

  disconnect(target: Callable): void {
    this.#connections = this.#connections.filter((connection) => !connection.target.equals(target));
  }

  /** Gives `resume` what `await` gives at the next emission, unless `waiter` is gone by then. */
  once(waiter: Entity | undefined, resume: (result: Value) => void): void {
    const listener = new Callable({ object: waiter }, (args) => {
      resume(args.length > 1 ? args : (args[0] ?? null));
      return null;
    });
    this.connect(listener, ConnectFlag.oneShot);
  }

  emit(args: Value[]): void {
    this.#relay?.announce(args);
    this.deliver(args);
  }

  /** Calls what scripts have connected. */
  deliver(args: Value[]): void {
    for (const { target, flags } of this.#connections) {
      if (flags & ConnectFlag.oneShot) this.disconnect(target);
      if (flags & ConnectFlag.deferred) target.defer(args);
      else if (target.isValid) target.invoke(args);
    }
  }
}
