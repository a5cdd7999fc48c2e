import { clamp } from "../../math/scalar.ts";
import { asBoolean, asFinite, asItems, asText, field } from "../../variant/read.ts";
import type { Variant } from "../../variant/variant.ts";
import { type MethodTable, methodFrom } from "../method-table.ts";
import type { Node } from "../node.ts";
import type { Method, SceneObject } from "../scene-object.ts";
import type { NodeClass } from "./node-class.ts";

/** One animation of a SpriteFrames. */
export interface Flipbook {
  readonly fps: number;
  readonly loops: boolean;
  /** Of each frame, in frames. */
  readonly durations: readonly number[];
  readonly textures: readonly Variant[];
}

interface FlipbookPlayer extends Node {
  readonly playingSpeed: number;
  play(name: string, options: { speed: number; fromEnd: boolean }): void;
  pause(): void;
  stop(): void;
}

const METHODS: MethodTable<FlipbookPlayer> = {
  play: (sprite, args) =>
    sprite.play(args.text(0, ""), { speed: args.number(1, 1), fromEnd: args.boolean(2, false) }),
  play_backwards: (sprite, args) => sprite.play(args.text(0, ""), { speed: -1, fromEnd: true }),
  pause: (sprite) => sprite.pause(),
  stop: (sprite) => sprite.stop(),
  set_frame_and_progress(sprite, args) {
    sprite.store("frame", args.number(0));
    sprite.store("frame_progress", args.number(1));
  },
  is_playing: (sprite) => sprite.isProcessing,
  get_playing_speed: (sprite) => sprite.playingSpeed,
};

/** Makes the AnimatedSprite class that extends `Base`. */
export function animatedSpriteOf(Base: NodeClass): NodeClass {
  return class AnimatedSprite extends Base implements FlipbookPlayer {
    #isPlaying = false;
    #speed = 1;

    override get isProcessing(): boolean {
      return this.#isPlaying;
    }

    get playingSpeed(): number {
      return this.#isPlaying ? this.#speed * this.getNumber("speed_scale") : 0;
    }

    override ready(): void {
      const name = this.getText("autoplay");
      if (name && this.scene?.autoplays) this.play(name, { speed: 1, fromEnd: false });
    }

    play(given: string, { speed, fromEnd }: { speed: number; fromEnd: boolean }): void {
      const name = given || this.getText("animation");
      const last = (flipbookOf(this, name)?.durations.length ?? 0) - 1;
      if (last < 0) {
        this.warn(`its SpriteFrames have no frames for "${name}"`);
        return;
      }
      this.#isPlaying = true;
      this.#speed = speed;
      const place = this.getNumber("frame") + this.getNumber("frame_progress");
      const isOver = fromEnd
        ? this.playingSpeed < 0 && place <= 0
        : this.playingSpeed >= 0 && place >= last + 1;
      if (name === this.getText("animation") && !isOver) return;
      this.store("animation", name);
      if (fromEnd) this.#show(last, 1);
      else this.#show(0, 0);
    }

    pause(): void {
      this.#isPlaying = false;
    }

    stop(): void {
      this.pause();
      this.#speed = 1;
      this.#show(0, 0);
    }

    override process(delta: number): void {
      const flipbook = flipbookOf(this, this.getText("animation"));
      if (!flipbook) return;
      let remaining = delta;
      // Like Godot, a frame of the scene goes at most once round the flipbook.
      for (let turns = 0; remaining > 0 && turns <= flipbook.durations.length; turns++) {
        const speed = flipbook.fps * this.playingSpeed;
        if (speed === 0) return;
        const goal = speed > 0 ? 1 : 0;
        if (
          this.getNumber("frame_progress") === goal &&
          !this.#turnPage(flipbook, Math.sign(speed))
        )
          return;
        const rate = speed / (flipbook.durations[this.getNumber("frame")] ?? 1);
        const progress = this.getNumber("frame_progress");
        super.store("frame_progress", clamp(progress + remaining * rate, 0, 1));
        remaining -= (goal - progress) / rate;
      }
    }

    override store(property: string, value: Variant): void {
      const animation = this.getText("animation");
      if (property === "frame") this.#show(asFinite(value) ?? 0, this.playingSpeed < 0 ? 1 : 0);
      else super.store(property, value);
      if (animation === this.getText("animation")) return;
      this.emit("animation_changed");
      this.store("frame", this.playingSpeed < 0 ? Number.MAX_SAFE_INTEGER : 0);
    }

    override findMethod(name: string): Method | undefined {
      return methodFrom(METHODS, this, name);
    }

    /** False when the animation has ended instead. */
    #turnPage({ durations, loops }: Flipbook, direction: number): boolean {
      const next = this.getNumber("frame") + direction;
      const isOutside = next < 0 || next >= durations.length;
      if (isOutside && !loops) {
        this.pause();
        this.emit("animation_finished");
        return false;
      }
      if (isOutside) this.emit("animation_looped");
      this.#show((next + durations.length) % (durations.length || 1), direction > 0 ? 0 : 1);
      return true;
    }

    #show(frame: number, progress: number): void {
      const count = flipbookOf(this, this.getText("animation"))?.durations.length;
      const old = this.getNumber("frame");
      super.store("frame", clamp(frame, 0, count === undefined ? frame : count - 1));
      super.store("frame_progress", progress);
      if (this.getNumber("frame") !== old) this.emit("frame_changed");
    }
  };
}

export function findFlipbook(spriteFrames: SceneObject, name: string): Flipbook | undefined {
  const animations = asItems(spriteFrames.get("animations"));
  const found = animations?.find((entry) => asText(field(entry, "name")) === name);
  if (!found) return undefined;
  const frames = asItems(field(found, "frames")) ?? [];
  return {
    fps: asFinite(field(found, "speed")) ?? 5,
    loops: asBoolean(field(found, "loop")) ?? true,
    durations: frames.map((frame) => Math.max(0.01, asFinite(field(frame, "duration")) ?? 1)),
    textures: frames.map((frame) => field(frame, "texture") ?? frame),
  };
}

function flipbookOf(sprite: Node, name: string): Flipbook | undefined {
  const spriteFrames = sprite.getObject("sprite_frames");
  return spriteFrames && findFlipbook(spriteFrames, name);
}
