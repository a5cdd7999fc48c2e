import { computed, type ReadonlySignal, signal } from "@preact/signals-core";
import type { Clip } from "../../core/animation/clip.ts";
import type { ProjectScene } from "../../core/preview/load-scene.ts";
import { setIndexed } from "../../core/scene/node-path.ts";
import type { Effect } from "../../core/scripts/effects.ts";
import { replayEffects } from "../../core/scripts/replay.ts";
import { sequencesEqual } from "../../core/variant/equals.ts";
import type { PropertyAddress } from "../posing/posing.ts";
import { settleModifiers } from "../posing/settle-modifiers.ts";
import { ClipRun } from "./clip-run.ts";
import type { Editor } from "./editor.ts";

/**
 * The open scene as it looks at the playhead. It plays copies, never the documents, and only when
 * someone asks: however often the playhead moves within a frame, the scene moves once.
 */
export class Preview {
  /** A scene in which a tree is playing, set anew in each frame. It shows in place of the clip. */
  readonly takeover = signal<{ readonly scene: ProjectScene }>();
  readonly #editor: Editor;
  #latest: { basis: readonly unknown[]; run?: ClipRun; scene: ProjectScene } | undefined;
  #posed: { inputs: unknown; time: number; scene: ProjectScene } | undefined;

  constructor(editor: Editor) {
    this.#editor = editor;
  }

  /** Changes whenever the picture may have. */
  readonly inputs: ReadonlySignal<readonly unknown[]> = computed(() => {
    const { scene, entry, gesture, calls, playback } = this.#editor;
    return [
      scene.state.value,
      entry.value,
      gesture.value,
      calls.recording.value,
      playback.time.value,
      this.takeover.value,
      this.#editor.posing.shown.value,
    ];
  });

  /** The open clip, with the gesture in progress. */
  readonly clip = computed((): Clip => {
    const { gesture, clip } = this.#editor;
    return gesture.value?.(clip.value) ?? clip.value;
  });

  /** The running scene, brought to the playhead. Do not keep it: going back may replace it. */
  current(): ProjectScene | undefined {
    const { scene: open, playback, posing } = this.#editor;
    if (!open.loaded.peek()) return undefined;
    const takeover = this.takeover.peek();
    if (takeover) return takeover.scene;
    const [before, inputs, time] = [this.#posed, this.inputs.peek(), playback.time.peek()];
    if (before?.inputs === inputs) return before.scene;
    const changes = posing.shown.peek();
    const scene = this.#play(changes);
    for (const { node, property, value } of changes) {
      const target = scene.root.findNode(node);
      if (target) setIndexed(target, property.split(":"), value);
    }
    const isPlayingOn =
      playback.direction.peek() > 0 && scene === before?.scene && time > before.time;
    if (!isPlayingOn) settleModifiers(scene);
    this.#posed = { inputs, time, scene };
    return scene;
  }

  /** A change cannot be taken off a scene, so another set of changed properties needs a new copy. */
  #play(changes: readonly PropertyAddress[]): ProjectScene {
    const { scene: open, entry, calls, playback } = this.#editor;
    const changed = [...new Set(changes.map(({ node, property }) => `${node}:${property}`))].join();
    const [shown, clip, time] = [entry.peek(), this.clip.peek(), playback.time.peek()];
    const { effects } = calls.recording.peek();
    const others = open.entries
      .peek()
      .flatMap((other) => (other.identity === shown?.identity ? [] : other.clip));
    const basis = [open.loaded.peek(), shown?.player, shown?.name, effects, changed, ...others];
    const latest = this.#latest;
    if (latest && sequencesEqual(latest.basis, basis) && (latest.run?.goTo(clip, time) ?? true)) {
      return latest.scene;
    }
    const run = this.startRun(effects);
    run?.goTo(clip, time);
    this.#latest = { basis, run, scene: run?.scene ?? this.#atRest() };
    return this.#latest.scene;
  }

  /** The open clip at its start, in a copy of its own. */
  startRun(effects: readonly Effect[] = []): ClipRun | undefined {
    const entry = this.#editor.entry.peek();
    if (entry?.player === undefined) return undefined;
    const [scene, clip] = [this.instantiate(effects), this.clip.peek()];
    if (entry.source) scene.replaceClip(entry.source.path, entry.source.sectionId, clip);
    return new ClipRun(scene, entry, clip, effects);
  }

  /** A copy of the open scene, not yet started, with every clip as it is now. Nothing autoplays. */
  instantiate(effects: readonly Effect[] = []): ProjectScene {
    const { loaded, scripts, entries } = this.#editor.scene;
    const scene = loaded.peek()!.instantiate();
    for (const { source, clip } of entries.peek()) {
      if (source) scene.replaceClip(source.path, source.sectionId, clip);
    }
    const state = this.#editor.scene.state.peek();
    if (state.kind === "open") scene.viewportSize = state.display.viewport;
    scene.autoplays = false;
    replayEffects(scene, scripts.peek()!, effects);
    return scene;
  }

  #atRest(): ProjectScene {
    const scene = this.instantiate();
    scene.start();
    scene.runDeferred();
    return scene;
  }
}
