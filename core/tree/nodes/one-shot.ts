import {
  isClearlyGreater,
  isClearlyLess,
  isGreaterOrNear,
  isLessOrNear,
  isZero,
} from "../../math/scalar.ts";
import {
  asStep,
  isRestart,
  lift,
  type Report,
  type Request,
  remainingTime,
  seekTo,
} from "../flow.ts";
import { BOOL, FLOAT, INT } from "../parameters.ts";
import { curveOf, numberOf } from "../settings.ts";
import { FilteringNode } from "./filtering-node.ts";

const ShotRequest = { none: 0, fire: 1, abort: 2, fadeOut: 3 } as const;

/** The shot within one evaluation. A probe works on this too, and stores none of it. */
interface Shot {
  phase: "playing" | "leaving";
  readonly hasJustFired: boolean;
  /** Seconds left of each fade. */
  fadeIn: number;
  fadeOut: number;
}

/** Plays input 1 once over input 0, on request. */
export class OneShotNode extends FilteringNode {
  readonly #request = this.define("request", INT, ShotRequest.none);
  readonly #isActive = this.define("active", BOOL, false, "output");
  readonly #isPlaying = this.define("internal_active", BOOL, false, "output");
  readonly #fadeInLeft = this.define("fade_in_remaining", FLOAT, 0, "state");
  readonly #fadeOutLeft = this.define("fade_out_remaining", FLOAT, 0, "state");
  readonly #untilRestart = this.define("time_to_restart", FLOAT, -1, "state");

  readonly #adds = numberOf(this.site.resource, "mix_mode") === 1;
  readonly #fadeInTime = numberOf(this.site.resource, "fadein_time");
  readonly #fadeOutTime = numberOf(this.site.resource, "fadeout_time");
  readonly #fadeInCurve = curveOf(this.site, this.site.resource, "fadein_curve");
  readonly #fadeOutCurve = curveOf(this.site, this.site.resource, "fadeout_curve");
  readonly #ending = { breaksLoop: this.site.resource.getBoolean("break_loop_at_end") };

  protected override run(request: Request): Report {
    const wasPlaying = this.#isPlaying.value;
    const shot = this.#takeEvents(request);
    if (!shot) return this.mix(0, request, 1, "plain");

    const fade = this.#fadeOf(shot);
    const share = fade ?? 1;
    const follows = this.isSynced || fade !== undefined;
    const main = this.#adds
      ? this.mix(0, request, 1, "plain")
      : this.mix(0, follows ? request : asStep(request), 1 - share, "base");

    let own = request;
    if (shot.hasJustFired) own = seekTo(request, 0);
    else if (request.isSeek) own = seekTo(request, this.position.value);
    const report = this.evaluateInput(1, this.weigh(own, lift(share), "layer"));
    this.#prepareNextFrame(shot, report, request);
    return shot.hasJustFired || wasPlaying ? report : main;
  }

  /** Nothing when the node is idle in this frame. */
  #takeEvents(request: Request): Shot | undefined {
    const asked = this.#request.value;
    const isActive = this.#isActive.value;
    const isPlaying = this.#isPlaying.value;
    const isLeaving = isActive && !isPlaying;
    const timers = { fadeIn: this.#fadeInLeft.value, fadeOut: this.#fadeOutLeft.value };
    let fires = asked === ShotRequest.fire || (isRestart(request) && isPlaying);
    let leaves = isLeaving;
    this.write(this.#request, ShotRequest.none);

    if (asked === ShotRequest.abort || (isRestart(request) && isLeaving && !fires)) {
      this.#becomeIdle();
      this.write(this.#untilRestart, -1);
      this.write(this.#fadeOutLeft, 0);
      return undefined;
    }
    if (asked === ShotRequest.fadeOut && !isLeaving) {
      this.write(this.#isPlaying, false);
      this.write(this.#untilRestart, -1);
      if (!isActive) return undefined;
      leaves = true;
      Object.assign(timers, { fadeIn: 0, fadeOut: this.#fadeOutTime });
    } else if (!isActive && !fires) {
      fires = this.#countDown(request);
      if (!fires) return undefined;
    }
    if (!fires) return { phase: leaves ? "leaving" : "playing", hasJustFired: false, ...timers };

    this.write(this.#isActive, true);
    this.write(this.#isPlaying, true);
    const fadeIn = isPlaying ? timers.fadeIn : this.#fadeInTime;
    return { phase: "playing", hasJustFired: true, fadeIn, fadeOut: 0 };
  }

  /** Whether an automatic restart is due. */
  #countDown({ isSeek, delta }: Request): boolean {
    if (isSeek || !isGreaterOrNear(this.#untilRestart.value, 0)) return false;
    const left = this.#untilRestart.value - Math.abs(delta);
    this.write(this.#untilRestart, left);
    return isClearlyLess(left, 0);
  }

  /** The shot's share while a fade is under way. */
  #fadeOf({ phase, fadeIn, fadeOut }: Shot): number | undefined {
    if (phase === "leaving") {
      if (!isClearlyGreater(this.#fadeOutTime, 0)) return 0;
      const left = fadeOut / this.#fadeOutTime;
      return this.#fadeOutCurve ? 1 - this.#fadeOutCurve(1 - left) : left;
    }
    if (!isClearlyGreater(fadeIn, 0) || !isClearlyGreater(this.#fadeInTime, 0)) return undefined;
    const done = 1 - fadeIn / this.#fadeInTime;
    return this.#fadeInCurve?.(done) ?? done;
  }

  #prepareNextFrame(shot: Shot, report: Report, request: Request): void {
    const elapsed = Math.abs(request.delta);
    const remaining = remainingTime(report, this.#ending);
    if (shot.phase === "playing" && !shot.hasJustFired && isLessOrNear(shot.fadeIn, 0)) {
      // The shot may run under a TimeScale, which its own delta gives away.
      const pace = isZero(elapsed) || isZero(report.delta) ? 1 : elapsed / Math.abs(report.delta);
      if (isLessOrNear(remaining * pace, this.#fadeOutTime)) {
        Object.assign(shot, { phase: "leaving", fadeIn: 0, fadeOut: remaining * pace + elapsed });
        this.write(this.#isPlaying, false);
      }
    }
    if (!request.isSeek) {
      const hasLeft = shot.phase === "leaving" && isLessOrNear(shot.fadeOut, 0);
      if (hasLeft || isLessOrNear(remaining, 0)) this.#finish();
      if (!shot.hasJustFired) shot.fadeIn = Math.max(0, shot.fadeIn - elapsed);
      shot.fadeOut = Math.max(0, shot.fadeOut - elapsed);
    }
    this.write(this.#fadeInLeft, shot.fadeIn);
    this.write(this.#fadeOutLeft, shot.fadeOut);
  }

  #finish(): void {
    const { resource, context } = this.site;
    this.#becomeIdle();
    if (!resource.getBoolean("autorestart")) return;
    const extra = context.random() * numberOf(resource, "autorestart_random_delay");
    this.write(this.#untilRestart, numberOf(resource, "autorestart_delay", 1) + extra);
  }

  #becomeIdle(): void {
    this.write(this.#isActive, false);
    this.write(this.#isPlaying, false);
  }
}
