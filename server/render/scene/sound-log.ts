import type { Sound } from "../../../core/preview/render/page-protocol.ts";
import type { Scene } from "../../../core/scene/scene.ts";
import { soundFileOf, type Voice, volumeOf } from "../../../core/scene/voice.ts";

interface Entry extends Sound {
  stop?: number;
  readonly volumes: [time: number, volume: number][];
}

const MOST_SOUNDS = 10_000;

/** Follows a scene's voices from frame to frame, and writes them down on the video's clock. */
export class SoundLog {
  readonly sounds: Sound[] = [];
  readonly #begun: Voice[] = [];
  readonly #sounding = new Map<Voice, Entry>();

  constructor(scene: Scene) {
    scene.onVoice = (voice) => this.#begun.push(voice);
  }

  /** Call after each frame, with the time at which the video shows it. */
  noteFrame(time: number): void {
    for (const voice of this.#begun.splice(0)) this.#begin(voice, time);
    for (const [voice, entry] of this.#sounding) {
      if (voice.stoppedAt !== undefined) {
        entry.stop = time;
        this.#sounding.delete(voice);
        continue;
      }
      const volume = volumeOf(voice);
      if (volume === entry.volumes.at(-1)?.[1]) continue;
      entry.volumes.push([entry.volumes.length === 0 ? entry.start : time, volume]);
    }
  }

  #begin(voice: Voice, time: number): void {
    const { player, offset, endOffset, overdue = 0 } = voice;
    const file = soundFileOf(voice);
    if (!file) {
      player.warn(`its ${voice.stream.className} is not a sound file, and is not heard`);
      return;
    }
    if (this.sounds.length >= MOST_SOUNDS) {
      player.scene?.warn(`only the first ${MOST_SOUNDS} sounds are heard`);
      return;
    }
    const entry: Entry = {
      ...file,
      start: time - overdue,
      startOffset: offset,
      endOffset,
      pitch: Math.max(0.01, player.getNumber("pitch_scale") || 1),
      volumes: [],
    };
    this.sounds.push(entry);
    this.#sounding.set(voice, entry);
  }
}
