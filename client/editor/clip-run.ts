import { type Clip, LoopMode, UpdateMode } from "../../core/animation/clip.ts";
import { AnimationMixer } from "../../core/animation/mixer/mixer.ts";
import { AnimationPlayer } from "../../core/animation/player/player.ts";
import type { ProjectScene } from "../../core/preview/load-scene.ts";
import type { Node } from "../../core/scene/node.ts";
import type { Effect } from "../../core/scripts/effects.ts";
import type { ClipEntry } from "../clips/clip-entries.ts";

const FRAME = 1 / 60;
/** A longer way is covered in longer steps. */
const MAX_STEPS = 90;

/** One copy of a scene, in which one clip plays from its start. */
export class ClipRun {
  readonly scene: ProjectScene;
  readonly #entry: ClipEntry;
  readonly #player: AnimationPlayer | undefined;
  readonly #hasEffects: boolean;
  #clip: Clip;
  #time = 0;

  /** `scene` must be fresh, hold `clip` already, and replay `effects`. */
  constructor(scene: ProjectScene, entry: ClipEntry, clip: Clip, effects: readonly Effect[] = []) {
    this.#hasEffects = effects.length > 0;
    this.scene = scene;
    this.#entry = entry;
    this.#clip = clip;
    this.#player = playerFor(scene.root.findNode(entry.player ?? ""));
    for (const tree of treesIn(scene.root)) tree.store("active", false);
    scene.advancesManualMixers = true;
    scene.start();
    this.#player?.store("active", true);
    this.#player?.store("speed_scale", 1);
    this.#player?.play(entry.name);
    this.#player?.clearQueue();
    this.#player?.advance(0);
    scene.runDeferred();
  }

  /**
   * Makes the scene show what playing `clip` to `time` shows. Returns false if only a new run can:
   * scripts, sounds and discrete keys leave traces that cannot be taken back.
   */
  goTo(clip: Clip, time: number): boolean {
    const shown = Math.min(time, lastShownTime(clip));
    const delta = shown - this.#time;
    const isEdited = clip !== this.#clip;
    if ((isEdited || delta < 0 || delta > MAX_STEPS * FRAME) && this.#canSeek(clip)) {
      const { source } = this.#entry;
      if (isEdited && source) this.scene.replaceClip(source.path, source.sectionId, clip);
      this.#player?.play(this.#entry.name, { blend: 0 });
      this.#player?.clearQueue();
      this.#player?.seek(shown, { update: true });
      this.scene.runDeferred();
    } else if (isEdited || delta < 0) {
      return false;
    } else {
      const steps = Math.min(MAX_STEPS, Math.ceil(delta / FRAME - 0.1));
      for (let step = 0; step < Math.max(steps, Math.sign(delta)); step++) {
        this.scene.advance(delta / Math.max(1, steps));
      }
    }
    this.#clip = clip;
    this.#time = shown;
    return true;
  }

  /** Whether the pose follows from the time alone, and the same properties are driven as before. */
  #canSeek({ tracks }: Clip): boolean {
    const before = this.#clip.tracks;
    return (
      !this.#hasEffects &&
      tracks.length === before.length &&
      tracks.every(({ type, updateMode, path, enabled, keys }, index) => {
        const old = before[index]!;
        const isTimed = ["method", "audio", "animation"].includes(type);
        const isSame =
          old.path === path && old.enabled === enabled && old.updateMode === updateMode;
        const isEmptied = keys.times.length === 0 && old.keys.times.length > 0;
        return !isTimed && updateMode === UpdateMode.continuous && isSame && !isEmptied;
      })
    );
  }
}

/** At its very end, a looping clip would show its start again. */
export function lastShownTime({ length, loopMode }: Clip): number {
  return loopMode === LoopMode.none ? length : length - 2e-5 * Math.max(1, length);
}

/** Trees would fight the player for the same nodes, so a clip is shown with them off. */
export function treesIn(root: Node): Node[] {
  return root.subtree().filter((node) => node.isA("AnimationTree"));
}

/** A tree cannot play one of its own animations alone, so it lends them to a player beside it. */
function playerFor(mixer: Node | undefined): AnimationPlayer | undefined {
  if (mixer instanceof AnimationPlayer) return mixer;
  if (!(mixer instanceof AnimationMixer)) return undefined;
  const player = new AnimationPlayer();
  player.store("libraries", mixer.get("libraries") ?? null);
  player.store("root_node", `../${mixer.getText("root_node")}`);
  mixer.addChild(player);
  return player;
}
