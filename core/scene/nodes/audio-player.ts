import { asBoolean } from "../../variant/read.ts";
import type { Variant } from "../../variant/variant.ts";
import { accessorsFor, type MethodTable, methodFrom } from "../method-table.ts";
import type { Node } from "../node.ts";
import type { Method } from "../scene-object.ts";
import type { Voice } from "../voice.ts";
import type { NodeClass } from "./node-class.ts";

interface SoundSource extends Node {
  readonly playbackPosition: number;
  play(from: number): void;
  stop(): void;
}

const METHODS: MethodTable<SoundSource> = {
  ...accessorsFor({ playing: ["is_playing", "set_playing"] }),
  play: (player, args) => player.play(args.number(0, 0)),
  stop: (player) => player.stop(),
  seek: (player, args) => {
    if (!player.getBoolean("playing")) return;
    player.stop();
    player.play(args.number(0));
  },
  get_playback_position: (player) => player.playbackPosition,
};

/** Makes the AudioStreamPlayer class that extends `Base`. Its sounds are the scene's voices. */
export function audioPlayerOf(Base: NodeClass): NodeClass {
  return class AudioPlayer extends Base implements SoundSource {
    /** The voice of the latest `play`, until its end has been announced. */
    #awaited: Voice | undefined;

    get playbackPosition(): number {
      const voice = this.#voices.at(-1);
      if (!voice || !this.scene) return 0;
      return voice.offset + (this.scene.time - voice.startedAt) * this.getNumber("pitch_scale");
    }

    override get isProcessing(): boolean {
      return this.#awaited?.stoppedAt !== undefined;
    }

    override ready(): void {
      if (this.getBoolean("autoplay") && this.scene?.autoplays) this.play(0);
    }

    play(offset: number): void {
      const { scene } = this;
      const stream = this.getObject("stream");
      if (!scene || !stream) return;
      const room = Math.max(1, this.getNumber("max_polyphony")) - 1;
      for (const voice of this.#voices.reverse().slice(room)) scene.stopVoice(voice);
      this.#awaited = scene.startVoice({ player: this, stream, offset, endOffset: 0, volume: 1 });
    }

    stop(): void {
      this.#awaited = undefined;
      for (const voice of this.#voices) this.scene?.stopVoice(voice);
    }

    override process(): void {
      this.#awaited = undefined;
      this.emit("finished");
    }

    override get(property: string): Variant | undefined {
      return property === "playing" ? this.#voices.length > 0 : super.get(property);
    }

    override store(property: string, value: Variant): void {
      if (property !== "playing") super.store(property, value);
      if (property === "playing" && asBoolean(value)) this.play(0);
      else if (property === "playing" || property === "stream") this.stop();
    }

    override findMethod(name: string): Method | undefined {
      return methodFrom(METHODS, this, name);
    }

    get #voices(): Voice[] {
      return [...(this.scene?.voices ?? [])].filter(({ player }) => player === this);
    }
  };
}
