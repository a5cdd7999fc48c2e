import { hasMinusSign, mod } from "../../../math/scalar.ts";
import type { Node } from "../../../scene/node.ts";
import { asObject } from "../../../scene/scene-object.ts";
import { durationOf, type Voice } from "../../../scene/voice.ts";
import { asFinite, field } from "../../../variant/read.ts";
import { LoopMode } from "../../clip.ts";
import { keyValue } from "../../keys.ts";
import { crossedKeys } from "../../sampling/crossed-keys.ts";
import type { ClipInstance } from "../instance.ts";
import { keyInEffect } from "./key-in-effect.ts";
import type { Blend, MixerNode, Target, TrackSource } from "./target.ts";

interface Sound {
  readonly voice: Voice;
  readonly source: TrackSource;
  readonly key: number;
  /** The animation's time when the sound began. */
  readonly startTime: number;
  /** 1 if the animation was running forward then, -1 if backward. */
  readonly direction: number;
  /** How far the animation may still travel before the key's `end_offset` cuts the sound. */
  remaining: number;
}

/** An AudioStreamPlayer, and the sounds that audio tracks have started on it. */
export class AudioTarget implements Target {
  readonly #mixer: MixerNode;
  readonly #player: Node;
  #sounds: Sound[] = [];
  /** For each track that this update has reached: its summed weight, and its latest instance. */
  readonly #reached = new Map<TrackSource, { weight: number; instance: ClipInstance }>();

  constructor(mixer: MixerNode, player: Node) {
    this.#mixer = mixer;
    this.#player = player;
  }

  bind(source: TrackSource): Blend {
    const { clip, track } = source;
    const { times } = track.keys;
    return (instance, weight, { isSilent }) => {
      const earlier = this.#reached.get(source);
      this.#reached.set(source, { weight: weight + (earlier?.weight ?? 0), instance });
      if (!earlier) this.#follow(source, instance);
      if (isSilent) return;
      if (instance.seek === "none") {
        this.#start(source, crossedKeys(clip, times, instance).at(-1) ?? -1, instance);
        return;
      }
      const key = keyInEffect(clip, times, instance.time);
      this.#stop((sound) => sound.source === source && sound.key === key);
      this.#start(source, key, instance);
    };
  }

  begin(): void {
    this.#reached.clear();
  }

  apply(): void {
    this.#stop(({ voice }) => voice.stoppedAt !== undefined);
    for (const { voice, source } of this.#sounds) {
      voice.volume = source.track.useBlend ? (this.#reached.get(source)?.weight ?? 0) : 1;
    }
  }

  release(): void {
    this.#stop(() => true);
  }

  /** Cuts the sounds that the animation has moved away from. */
  #follow(source: TrackSource, { time, delta }: ClipInstance): void {
    const own = this.#sounds.filter((sound) => sound.source === source);
    for (const sound of own) sound.remaining -= Math.abs(delta);
    const hasGoneBack = ({ startTime, direction }: Sound): boolean =>
      source.clip.loopMode === LoopMode.none && (time - startTime) * direction < 0;
    this.#stop((sound) => own.includes(sound) && (sound.remaining < 0 || hasGoneBack(sound)));
  }

  #start(source: TrackSource, key: number, { time, delta, seek }: ClipInstance): void {
    const { scene } = this.#player;
    const value = key < 0 ? null : keyValue("audio", source.track.keys, key);
    const stream = asObject(field(value, "stream"));
    if (!scene || !stream) return;
    const pastKey = time - source.track.keys.times[key]!;
    const lateness = seek === "none" ? 0 : pastKey;
    const overdue = seek === "none" ? mod(pastKey * Math.sign(delta), source.clip.length) : 0;
    const offset = Math.max(0, (asFinite(field(value, "start_offset")) ?? 0) + lateness);
    const endOffset = Math.max(0, asFinite(field(value, "end_offset")) ?? 0);
    const left = durationOf(stream) - offset - endOffset;
    if (left <= 0 || !this.#makeRoom()) return;
    const voice = scene.startVoice({
      player: this.#player,
      stream,
      offset,
      endOffset,
      volume: 1,
      overdue: overdue <= Math.abs(delta) ? overdue : 0,
    });
    const remaining = endOffset > 0 ? left : Number.POSITIVE_INFINITY;
    const direction = hasMinusSign(delta) ? -1 : 1;
    this.#sounds.push({ voice, source, key, startTime: time, direction, remaining });
  }

  /** A sound beyond the polyphony is dropped. But one of unknown length has probably run out. */
  #makeRoom(): boolean {
    this.#stop(({ voice }) => voice.stoppedAt !== undefined);
    if (this.#sounds.length < this.#mixer.getNumber("audio_max_polyphony")) return true;
    const unmeasured = this.#sounds.find(({ voice }) => voice.stream.getNumber("length") <= 0);
    this.#stop((sound) => sound === unmeasured);
    return unmeasured !== undefined;
  }

  #stop(isOver: (sound: Sound) => boolean): void {
    if (!this.#sounds.some(isOver)) return;
    const over = this.#sounds.filter(isOver);
    this.#sounds = this.#sounds.filter((sound) => !over.includes(sound));
    for (const { voice } of over) this.#player.scene?.stopVoice(voice);
  }
}
