import { batch, computed, effect, untracked } from "@preact/signals-core";
import { LoopMode } from "../../core/animation/clip.ts";
import { type ClipEntry, suggestEntry } from "../clips/clip-entries.ts";
import { followDrafts } from "../drafts/follow-drafts.ts";
import { currentUpload } from "../files/upload.ts";
import { runGraphView } from "../graph/run-graph-view.ts";
import { followPeer } from "../presence/follow.ts";
import { sharePresence } from "../presence/share-presence.ts";
import { xOf } from "../timeline/timeline-view.ts";
import { showError, showToast } from "../ui/toasts.tsx";
import { reportDeletions } from "./deletions.ts";
import type { Editor } from "./editor.ts";
import { type EditorLink, formatLink } from "./editor-link.ts";
import { findFirstScene } from "./first-scene.ts";
import { NO_KEYS } from "./key-selection.ts";

type Stop = () => void;

/** Opens the place that a link names, and keeps the editor's parts in step until it is stopped. */
export function runEditor(editor: Editor, link: EditorLink): Stop {
  editor.files.openUnsaved();
  const stops = [
    editor.scene.run(),
    reportDeletions(editor),
    keepAClipOpen(editor),
    resetForEachClip(editor),
    followDrafts(editor, link.draft),
    openLink(editor, link),
    editor.checkout.run(),
    editor.comparison.run(),
    openFirstScene(editor),
    keepPlayheadInView(editor),
    releaseUnusedFiles(editor),
    showInAddressBar(editor),
    editor.calls.run(),
    editor.posing.run(),
    runGraphView(editor),
    sharePresence(editor),
    followPeer(editor),
    editor.peers.stop,
  ];
  return () => {
    for (const stop of stops) stop();
    editor.playback.pause();
    editor.files.close();
  };
}

function openLink(editor: Editor, { file, player, clip, time }: EditorLink): Stop {
  if (file === undefined) return () => undefined;
  editor.openScene(file, clip === undefined ? undefined : { player, name: clip });
  return onceLoaded(editor, () => {
    if (clip !== undefined && !editor.entry.peek()) {
      showToast(`${file} no longer has an animation named “${clip}”.`, "error");
      editor.choice.value = undefined;
    } else if (time !== undefined) editor.playback.seek(time);
  });
}

/** Runs `next` when the scene that is loading has opened, and its clip has been set up. */
function onceLoaded({ scene }: Editor, next: () => void): Stop {
  return effect(function (this: { dispose(): void }) {
    const { kind } = scene.state.value;
    if (kind === "loading") return;
    this.dispose();
    if (kind === "open") queueMicrotask(next);
  });
}

/** A loop plays by itself, as a welcome, unless the user has asked for less motion. */
function greet({ clip, playback }: Editor): void {
  const isCalm = matchMedia("(prefers-reduced-motion: reduce)").matches;
  if (!isCalm && clip.peek().loopMode !== LoopMode.none) playback.play(1);
}

/** Turns the page when playback runs out of a timeline that is zoomed in. */
function keepPlayheadInView({ playback, timeline }: Editor): Stop {
  let wasInView = false;
  return playback.time.subscribe((time) => {
    if (wasInView && playback.direction.peek() !== 0) timeline.reveal(time);
    const x = xOf(timeline.axis.peek(), time);
    wasInView = x >= 0 && x <= timeline.width.peek();
  });
}

/** While no scene is open, opens the best one: at first, and after an upload. */
function openFirstScene(editor: Editor): Stop {
  const isUploading = computed(() => currentUpload.value?.phase === "sending");
  return effect(() => {
    if (editor.scene.path.value !== undefined || isUploading.value) return undefined;
    if (editor.files.list.value.length === 0) return undefined;
    let isWanted = true;
    findFirstScene(editor.projectId, editor.files).then((path) => {
      if (!isWanted || path === undefined) return;
      editor.openScene(path);
      onceLoaded(editor, () => greet(editor));
    }, showError);
    return () => {
      isWanted = false;
    };
  });
}

/** Suggests a clip when none is chosen, and holds on to the chosen one through a rename. */
function keepAClipOpen({ scene, choice, entry }: Editor): Stop {
  return effect(() => {
    const open = choice.value ? entry.value : suggestEntry(scene.entries.value);
    if (open && !isChosen(open)) {
      choice.value = { player: open.player, name: open.name, identity: open.identity };
    }
  });

  function isChosen({ name, identity }: ClipEntry): boolean {
    return choice.peek()?.name === name && choice.peek()?.identity === identity;
  }
}

/** Playback goes on from clip to clip, so that one can look through them. */
function resetForEachClip({ entry, selection, playback, timeline }: Editor): Stop {
  return computed(() => entry.value?.identity).subscribe((identity) =>
    batch(() => {
      selection.value = NO_KEYS;
      playback.loopRange.value = undefined;
      playback.seek(0);
      if (identity === undefined) playback.pause();
      timeline.reset();
    }),
  );
}

function releaseUnusedFiles({ scene, scriptPath, files }: Editor): Stop {
  return effect(() => {
    if (scene.isLoading.value) return;
    const needed = new Set([...scene.dependencies.value, scene.previousPath, scriptPath.value]);
    untracked(() => files.keepOnly(needed));
  });
}

function showInAddressBar({ projectId, link, scene }: Editor): Stop {
  const address = computed(() =>
    scene.isLoading.value ? undefined : formatLink(projectId, link.value),
  );
  return address.subscribe((url) => {
    const isStillHere = location.pathname === `/projects/${projectId}`;
    const isNew = url !== location.href;
    if (url && isStillHere && isNew) history.replaceState(null, "", url);
  });
}
