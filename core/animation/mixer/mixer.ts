import { hasMinusSign } from "../../math/scalar.ts";
import { methodFrom } from "../../scene/method-table.ts";
import { Node } from "../../scene/node.ts";
import type { Method } from "../../scene/scene-object.ts";
import { variantsEqual } from "../../variant/equals.ts";
import type { Variant } from "../../variant/variant.ts";
import type { Animation } from "../animation.ts";
import { Blender } from "./blender.ts";
import { Capture, type CaptureOptions, captureTracksOf } from "./capture.ts";
import type { ClipInstance } from "./instance.ts";
import { type LibraryChange, LibrarySet } from "./library-set.ts";
import { MIXER_METHODS, type MixerApi } from "./mixer-methods.ts";
import { NO_ROOT_MOTION, type RootMotion } from "./root-motion.ts";
import type { KeyValueHook, Update } from "./targets/target.ts";
import { enterUpdate, leaveUpdate } from "./workspace.ts";

/** The names that properties had before Godot 4.2. */
const RENAMED = new Map([
  ["playback_active", "active"],
  ["playback_process_mode", "callback_mode_process"],
  ["process_callback", "callback_mode_process"],
  ["method_call_mode", "callback_mode_method"],
]);
const CLEARING_PROPERTIES = new Set([
  "active",
  "deterministic",
  "callback_mode_discrete",
  "root_node",
]);
const MANUAL_PROCESS = 2;

const FORWARD: Update = { isSilent: false, isRewinding: false };
const BACKWARD: Update = { isSilent: false, isRewinding: true };

/** Godot's `AnimationMixer`. A subclass says what plays; this blends it and writes the result. */
export abstract class AnimationMixer extends Node implements MixerApi {
  readonly libraries = new LibrarySet((change) => this.librariesChanged(change));
  #isActive = true;
  #isManual = false;
  #hook: KeyValueHook | undefined;
  #blender: Blender | undefined;
  #capture: Capture | undefined;

  /**
   * Moves on by `delta` seconds and gives what to blend, in order. With undefined, the update
   * writes nothing.
   */
  protected abstract listInstances(delta: number): readonly ClipInstance[] | undefined;

  /** Called when an update's values have been written. */
  protected finishUpdate?(): void;

  get isActive(): boolean {
    return this.#isActive;
  }

  override get isProcessing(): boolean {
    return this.#isActive && (!this.#isManual || (this.scene?.advancesManualMixers ?? false));
  }

  /** The node at which track paths start. */
  get root(): Node | undefined {
    return this.findNode(this.getText("root_node"));
  }

  /**
   * The paths of all that the animations drive, as `ClipInstance.trackWeights` counts them. It is
   * the same array until the mixer is cleared.
   */
  get trackPaths(): readonly string[] {
    return this.#prepare()?.set.paths ?? [];
  }

  get rootMotion(): RootMotion {
    return this.#blender?.rootMotion ?? NO_ROOT_MOTION;
  }

  /** Godot's `_post_process_key_value`: sees each sampled value, and may replace it. */
  get postProcessKeyValue(): KeyValueHook | undefined {
    return this.#hook;
  }

  set postProcessKeyValue(hook: KeyValueHook | undefined) {
    this.#hook = hook;
    this.#blender?.rebind();
  }

  /** By `library/name`, or by `name` in the library "". */
  findAnimation(name: string): Animation | undefined {
    return this.libraries.animations.get(name);
  }

  /** Runs one update of `delta` seconds, now. */
  advance(delta: number): void {
    this.update(delta);
  }

  override process(delta: number): void {
    this.update(delta);
  }

  /** Fades from the present values of the properties that an animation's capture tracks drive. */
  capture(name: string, options: CaptureOptions): void {
    const { root } = this;
    const animation = this.requireAnimation(name);
    if (!animation || !root || !this.#isActive || !(options.duration > 0)) return;
    const tracks = captureTracksOf(animation.clip);
    this.#capture = tracks.length > 0 ? new Capture(root, tracks, options) : undefined;
  }

  /** Forgets what the tracks lead to, and stops the sounds and players that they started. */
  clearCaches(): void {
    const blender = this.#blender;
    this.#blender = undefined;
    this.#capture = undefined;
    blender?.release();
    this.emit("caches_cleared");
  }

  override leave(): void {
    this.clearCaches();
  }

  override get(property: string): Variant | undefined {
    return this.libraries.get(property) ?? super.get(RENAMED.get(property) ?? property);
  }

  override store(spelling: string, value: Variant): void {
    if (this.libraries.store(spelling, value)) return;
    const property = RENAMED.get(spelling) ?? spelling;
    const old = super.get(property);
    super.store(property, value);
    if (variantsEqual(old, super.get(property))) return;
    this.#isActive = this.getBoolean("active");
    this.#isManual = this.getNumber("callback_mode_process") === MANUAL_PROCESS;
    if (property === "root_motion_track") this.#blender?.rebind();
    if (!CLEARING_PROPERTIES.has(property)) return;
    if (property !== "active" || !this.#isActive) this.clearCaches();
    this.emit("mixer_updated");
  }

  override findMethod(name: string): Method | undefined {
    return methodFrom(MIXER_METHODS, this, name);
  }

  /** How fast a capture fades. */
  protected get speedScale(): number {
    return 1;
  }

  protected librariesChanged({ kind }: LibraryChange): void {
    if (kind === "rename") return;
    this.clearCaches();
    if (kind !== "content") this.emit("animation_list_changed");
    if (kind === "libraries") this.emit("animation_libraries_updated");
  }

  /** Like `findAnimation`, but an unknown name is reported. */
  protected requireAnimation(name: string): Animation | undefined {
    const animation = this.findAnimation(name);
    if (!animation) this.warn(`there is no animation "${name}"`);
    return animation;
  }

  protected stopStartedPlayers(): void {
    this.#blender?.releasePlayers();
  }

  protected update(delta: number, update = hasMinusSign(delta) ? BACKWARD : FORWARD): void {
    if (!enterUpdate()) {
      this.warn("players start one another without end; the chain is cut here");
      return;
    }
    try {
      this.#blend(delta, update);
    } finally {
      leaveUpdate();
    }
  }

  #blend(delta: number, update: Update): void {
    this.#prepare()?.begin();
    const listed = this.#blender && this.listInstances(delta);
    if (!listed) return;
    const captured = this.#capture?.mixInto(listed, delta * this.speedScale);
    if (!captured) this.#capture = undefined;
    this.#blender?.blend(captured ?? listed, update);
    this.finishUpdate?.();
    this.emit("mixer_applied");
  }

  #prepare(): Blender | undefined {
    if (this.#blender || !this.scene) return this.#blender;
    const { root } = this;
    if (root) this.#blender = new Blender(this, root, this.libraries.animations);
    else this.warn(`its root_node, ${this.getText("root_node")}, leads nowhere`);
    return this.#blender;
  }
}
