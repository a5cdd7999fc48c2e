import { hasMinusSign, isClearlyLess, isNear, isZero } from "../../math/scalar.ts";
import type { Variant } from "../../variant/variant.ts";
import type { Animation } from "../animation.ts";
import type { ClipInstance } from "../mixer/instance.ts";
import { AnimationMixer } from "../mixer/mixer.ts";
import { Fades } from "./fades.ts";
import type { SeekOptions } from "./play-options.ts";
import { Playback, WHOLE } from "./playback.ts";

/** How an update has brought the current animation to its end. */
export interface Ending {
  readonly animation: Animation;
  /** False if it stood there already, as after a seek. */
  readonly isAnnounced: boolean;
}

type Playhead = Pick<Playback, "position" | "section">;

/** The half of an AnimationPlayer that keeps time: it moves the playheads and lists them. */
export abstract class PlayerClock extends AnimationMixer {
  /** The name of the animation that is playing, or was last. */
  protected assigned = "";
  protected current: Playback | undefined;
  protected readonly fades = new Fades();
  /** What the next update is, if not an ordinary step. */
  protected pendingSeek: ClipInstance["seek"] = "none";
  /** The first update after `play` shows the position as it stands. */
  protected isStartDue = false;
  /** What is left of the playback after a stop. */
  #parked: Playhead = { position: 0, section: WHOLE };
  readonly #instances: ClipInstance[] = [];
  #ending: Ending | undefined;
  #speedScale = 1;

  protected abstract reachEnd(ending: Ending): void;

  /** Seconds into the current animation. */
  get position(): number {
    return this.current?.position ?? 0;
  }

  override advance(delta: number): void {
    if (this.isStartDue) this.update(0);
    this.update(delta);
  }

  /** Jumps to `time`. The keys on the way are not fired. */
  seek(time: number, options: SeekOptions = {}): void {
    this.jump(time, "external", options);
  }

  override store(property: string, value: Variant): void {
    super.store(property, value);
    if (property === "speed_scale") this.#speedScale = Math.fround(this.getNumber(property));
  }

  protected override get speedScale(): number {
    return this.#speedScale;
  }

  protected get playhead(): Playhead {
    return this.current ?? this.#parked;
  }

  /** Leaves no playback current. A later seek takes the assigned animation up again. */
  protected park(position: number): void {
    this.#parked = { position, section: this.playhead.section };
    this.current = undefined;
  }

  protected jump(time: number, kind: "internal" | "external", options: SeekOptions): void {
    if (!this.isActive || !Number.isFinite(time)) return;
    const isRewinding = isClearlyLess(time, this.playhead.position);
    if (this.isStartDue) this.update(0);
    this.isStartDue = false;
    const animation = this.findAnimation(this.assigned);
    this.current ??= animation && Object.assign(new Playback(animation), this.#parked);
    if (!this.current) return;
    this.current.position = time;
    this.pendingSeek = kind;
    if (!options.update) return;
    this.update(isRewinding ? -0 : 0, { isRewinding, isSilent: options.updateOnly ?? false });
    this.pendingSeek = "none";
  }

  protected listInstances(delta: number): readonly ClipInstance[] | undefined {
    const { current, isStartDue, speedScale } = this;
    if (!current) return undefined;
    const { instance, position: origin } = current;
    instance.seek = isStartDue ? "internal" : this.pendingSeek;
    instance.weight = this.fades.weightLeft;
    this.isStartDue = false;
    if (!isZero(delta)) this.pendingSeek = "none";

    current.move(isStartDue ? 0 : delta, speedScale);
    const bound = current.finishFrom(origin, speedScale);
    this.#ending = undefined;
    if (bound !== undefined) {
      this.#ending = { animation: current.animation, isAnnounced: !isNear(origin, bound) };
      instance.time = bound;
      instance.weight = 1;
      this.fades.clear();
    }
    if (isStartDue) {
      instance.time = origin;
      instance.delta = hasMinusSign(speedScale * current.speed) ? -0 : 0;
    }
    const instances = this.#instances;
    instances[0] = instance;
    this.fades.advance(delta, speedScale, instances);
    return instances;
  }

  protected override finishUpdate(): void {
    const ending = this.#ending;
    this.#ending = undefined;
    // A method key may have started something else meanwhile.
    if (ending && ending.animation === this.current?.animation) this.reachEnd(ending);
  }
}
