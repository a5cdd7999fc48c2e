// The timers and tweens of a preview. They move only when the host says that a frame has passed.
import { float, text } from "../library/arguments.ts";
import { Entity, unsupported, type Value } from "../library/values.ts";
import { attempt } from "./host-link.ts";
import { currentPlace, type Place, runAs, running } from "./running.ts";
import { Signal } from "./signal.ts";
import { Tween } from "./tween.ts";

class SceneTreeTimer extends Entity {
  readonly className = "SceneTreeTimer";
  readonly timeout = new Signal("timeout");
  timeLeft: number;

  constructor(seconds: number) {
    super();
    this.timeLeft = seconds;
  }

  get(name: string): Value | undefined {
    if (name === "time_left") return Math.max(this.timeLeft, 0);
    return name === "timeout" ? this.timeout : undefined;
  }

  override set(name: string, value: Value): void {
    if (name === "time_left") this.timeLeft = float(value);
    else super.set(name, value);
  }

  call(name: string, args: Value[]): Value {
    const isConnecting = name === "connect" && text(args[0]) === "timeout";
    return isConnecting
      ? this.timeout.call(name, args.slice(1))
      : unsupported(`SceneTreeTimer.${name}()`);
  }
}

class Clock {
  /** Seconds since the scene started. */
  time = 0;
  /** Of the last frame that scripts took part in. */
  delta = 1 / 60;
  readonly #timers = new Set<SceneTreeTimer>();
  /** A tween acts for the script that made it. */
  readonly #tweens = new Map<Tween, { actor: Entity | undefined; place: Place }>();
  /** What awaits `process_frame`: a frame that has not yet begun. */
  readonly frameSignal = new Signal("process_frame", {
    listen: () => {
      this.#frameAwaitedSince = this.time;
    },
    announce: () => {},
  });
  #frameAwaitedSince = 0;
  #advancing: Tween | undefined;

  get needsFrames(): boolean {
    return this.#timers.size + this.#tweens.size > 0 || this.frameSignal.hasConnections;
  }

  get tweens(): Tween[] {
    return [...this.#tweens.keys()];
  }

  createTimer(seconds: number): SceneTreeTimer {
    const timer = new SceneTreeTimer(seconds);
    this.#timers.add(timer);
    return timer;
  }

  createTween(boundTo?: Entity): Tween {
    const tween = new Tween();
    tween.boundTo = boundTo;
    this.#tweens.set(tween, { actor: running.actor, place: currentPlace() });
    return tween;
  }

  /** A timer that is made while timers fire waits for the next frame, and so it is with tweens. */
  advance(delta: number): void {
    this.delta = delta;
    if (this.time !== this.#frameAwaitedSince) attempt(() => this.frameSignal.deliver([]));
    for (const timer of [...this.#timers]) {
      timer.timeLeft -= delta;
      if (timer.timeLeft > 0) continue;
      this.#timers.delete(timer);
      attempt(() => timer.timeout.emit([]));
    }
    for (const [tween, { actor, place }] of [...this.#tweens]) {
      attempt(() => runAs(actor, place, () => this.#advanceTween(tween, delta)));
      this.dropFailedTween();
      if (!tween.isAlive) this.#tweens.delete(tween);
    }
  }

  /** A tween whose step threw, or ran out of time, would only do so again. */
  dropFailedTween(): void {
    this.#advancing?.kill();
    this.#advancing = undefined;
  }

  #advanceTween(tween: Tween, delta: number): void {
    this.#advancing = tween;
    tween.advance(delta);
    this.#advancing = undefined;
  }
}

export const clock = new Clock();
