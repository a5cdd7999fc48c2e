import { clamp, isGreaterOrNear, isLessOrNear } from "../../math/scalar.ts";
import { methodFrom } from "../../scene/method-table.ts";
import type { Method } from "../../scene/scene-object.ts";
import { asText } from "../../variant/read.ts";
import { stringName, type Variant } from "../../variant/variant.ts";
import type { Animation } from "../animation.ts";
import { type CaptureOptions, captureTracksOf } from "../mixer/capture.ts";
import type { LibraryChange } from "../mixer/library-set.ts";
import { type PlayOptions, timeToCaptureKeys } from "./play-options.ts";
import { Playback, type Section, WHOLE } from "./playback.ts";
import { type Ending, PlayerClock } from "./player-clock.ts";
import { PLAYER_METHODS, type PlayerApi } from "./player-methods.ts";
import { Transitions } from "./transitions.ts";

const NOW_AND_SILENTLY = { update: true, updateOnly: true };

/** Godot's `AnimationPlayer`: plays one animation at a time, with cross-fades and a queue. */
export class AnimationPlayer extends PlayerClock implements PlayerApi {
  readonly transitions = new Transitions();
  #queue: string[] = [];
  #isPlaying = false;

  constructor(className = "AnimationPlayer", name = className) {
    super(className, name);
  }

  get isPlaying(): boolean {
    return this.#isPlaying;
  }

  override get isProcessing(): boolean {
    return this.#isPlaying && super.isProcessing;
  }

  get playingSpeed(): number {
    return this.#isPlaying ? Math.fround(this.speedScale * (this.current?.speed ?? 1)) : 0;
  }

  get queued(): readonly string[] {
    return this.#queue;
  }

  /** The animation that is playing, or "". Setting another plays it on at the present speed. */
  get currentAnimation(): string {
    return this.#isPlaying ? this.assigned : "";
  }

  set currentAnimation(name: string) {
    if (name === "" || name === "[stop]") {
      if (this.#isPlaying) this.scene?.defer(() => this.stop());
    } else if (!this.#isPlaying) this.play(name);
    else if (name !== this.assigned) this.assignedAnimation = name;
  }

  /** The animation that is playing or was last. Setting it starts nothing that was not playing. */
  get assignedAnimation(): string {
    return this.assigned;
  }

  set assignedAnimation(name: string) {
    const speed = this.current?.speed ?? 1;
    if (this.#isPlaying) {
      this.play(name, { speed, fromEnd: speed < 0 });
      return;
    }
    const animation = this.requireAnimation(name);
    if (!animation) return;
    this.current = Object.assign(new Playback(animation), { speed });
    this.assigned = name;
    this.emit("current_animation_changed", [stringName(name)]);
  }

  /** The bounds in force, or undefined when the whole animation plays. */
  get section(): Section | undefined {
    const { section } = this.playhead;
    if (section.start < 0 && section.end < 0) return undefined;
    const { start, end } = this.current ?? section;
    return { start, end };
  }

  /** Moves the playhead into the section, if need be. */
  set section(section: Section | undefined) {
    const { current } = this;
    if (!current || !this.#isSound(section ?? WHOLE)) return;
    current.section = section ?? WHOLE;
    if (section) current.position = clamp(current.position, current.start, current.end);
  }

  override ready(): void {
    const name = this.getText("autoplay");
    if (!this.scene?.autoplays || !this.findAnimation(name)) return;
    this.play(name);
    this.update(0);
  }

  /** Plays an animation, or with no name resumes the assigned one. */
  play(name = "", options: PlayOptions = {}): void {
    const chosen = name || this.assigned;
    const animation = this.requireAnimation(chosen);
    const { section = WHOLE, speed = 1, fromEnd = false } = options;
    if (!animation || !this.#isSound(section)) return;
    this.#captureFor(chosen, animation, options);
    this.#fadeOut(chosen, options.blend ?? -1);
    if (name !== this.currentAnimation) this.stopStartedPlayers();

    const position = this.playhead.position;
    const playback = new Playback(animation);
    this.current = Object.assign(playback, { position, section, speed: Math.fround(speed) });
    this.#queue = [];
    const { start, end } = playback;
    if (chosen !== this.assigned) {
      playback.position = fromEnd ? end : start;
      this.assigned = chosen;
      this.emit("current_animation_changed", [stringName(chosen)]);
    } else if (fromEnd ? isLessOrNear(position, start) : isGreaterOrNear(position, end)) {
      this.jump(fromEnd ? end : start, "internal", NOW_AND_SILENTLY);
    } else if (this.#isPlaying) return;

    this.#isPlaying = true;
    this.pendingSeek = "none";
    this.isStartDue = true;
    this.emit("animation_started", [stringName(chosen)]);
    const successor = this.transitions.next(name);
    if (this.findAnimation(successor)) this.#queue.push(successor);
  }

  /** Plays an animation when the current one and those queued before it have finished. */
  queue(name: string): void {
    if (!this.#isPlaying) this.play(name);
    else if (this.requireAnimation(name)) this.#queue.push(name);
  }

  clearQueue(): void {
    this.#queue = [];
  }

  /** Stops, and keeps the position. */
  pause(): void {
    this.clearCaches();
    this.#halt();
  }

  /** Stops and returns to the start, which is shown unless `keepState` is set. */
  stop({ keepState = false } = {}): void {
    this.clearCaches();
    this.fades.clear();
    const start = this.current?.start ?? 0;
    if (!keepState) this.jump(start, "internal", NOW_AND_SILENTLY);
    this.park(start);
    this.emit("current_animation_changed", [stringName("")]);
    this.#halt();
  }

  override get(property: string): Variant | undefined {
    switch (property) {
      case "current_animation":
        return stringName(this.currentAnimation);
      case "assigned_animation":
        return stringName(this.assigned);
      case "current_animation_position":
        return this.position;
      case "current_animation_length":
        return this.current?.animation.clip.length ?? 0;
      default:
        return this.transitions.get(property) ?? super.get(property);
    }
  }

  override store(property: string, value: Variant): void {
    if (property === "current_animation" || property === "playback/play") {
      this.currentAnimation = asText(value) ?? "";
    } else if (property === "assigned_animation") this.assignedAnimation = asText(value) ?? "";
    else if (!this.transitions.store(property, value)) super.store(property, value);
  }

  override findMethod(name: string): Method | undefined {
    return methodFrom(PLAYER_METHODS, this, name) ?? super.findMethod(name);
  }

  protected reachEnd({ isAnnounced }: Ending): void {
    const finished = this.assigned;
    if (this.#queue.length === 0) {
      this.clearCaches();
      this.#isPlaying = false;
      if (!isAnnounced) return;
      this.emit("animation_finished", [stringName(finished)]);
      this.emit("current_animation_changed", [stringName("")]);
      if (this.scene && this.getBoolean("movie_quit_on_finish")) this.scene.quitRequested = true;
      return;
    }
    if (isAnnounced) this.emit("animation_finished", [stringName(finished)]);
    const [next, ...later] = this.#queue;
    if (next === undefined) return;
    this.play(next);
    this.#queue = [...later, ...this.#queue];
    if (isAnnounced && next !== finished) {
      this.emit("animation_changed", [stringName(finished), stringName(next)]);
    }
  }

  protected override librariesChanged(change: LibraryChange): void {
    if (change.kind === "rename") {
      const { from, to } = change;
      this.transitions.rename(from, to);
      this.#queue = this.#queue.map((name) => (name === from ? to : name));
      if (this.assigned === from) this.assigned = to;
      if (this.getText("autoplay") === from) this.store("autoplay", to);
    } else if (change.kind !== "content") {
      const isHeld = (animation: Animation): boolean =>
        this.libraries.nameOf(animation) !== undefined;
      this.fades.keepOnly(isHeld);
      this.#queue = this.#queue.filter((name) => this.findAnimation(name));
      if (this.current && !isHeld(this.current.animation)) this.stop({ keepState: true });
    }
    super.librariesChanged(change);
  }

  #halt(): void {
    this.#queue = [];
    this.#isPlaying = false;
  }

  #isSound({ start, end }: Section): boolean {
    const isEmpty = start >= 0 && end >= 0 && isGreaterOrNear(start, end);
    if (isEmpty) this.warn(`a section cannot start at ${start} and end at ${end}`);
    return !isEmpty;
  }

  #fadeOut(successor: string, blend: number): void {
    if (!this.current) return;
    const duration =
      blend >= 0
        ? blend
        : this.transitions.blendTime(this.assigned, successor) ||
          this.getNumber("playback_default_blend_time");
    if (duration > 0) this.fades.add(this.current, duration);
    else this.fades.clear();
  }

  #captureFor(name: string, { clip }: Animation, options: PlayOptions): void {
    const capture = options.capture ?? (options.section ? undefined : this.#autoCapture);
    // With nothing to capture, an earlier capture goes on fading.
    if (!capture || captureTracksOf(clip).length === 0) return;
    const fresh = options.fromEnd ? clip.length : 0;
    const position = name === this.assigned ? this.playhead.position : fresh;
    const duration =
      capture.duration < 0 ? timeToCaptureKeys(clip, position, options) : capture.duration;
    this.capture(name, { ...capture, duration });
  }

  get #autoCapture(): CaptureOptions | undefined {
    if (!this.getBoolean("playback_auto_capture")) return undefined;
    return {
      duration: this.getNumber("playback_auto_capture_duration"),
      transition: this.getNumber("playback_auto_capture_transition_type"),
      ease: this.getNumber("playback_auto_capture_ease_type"),
    };
  }
}
