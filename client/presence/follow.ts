import { batch, effect, untracked } from "@preact/signals-core";
import { sequencesEqual } from "../../core/variant/equals.ts";
import type { Editor } from "../editor/editor.ts";
import { showToast } from "../ui/toasts.tsx";
import type { PresenceState } from "./presence-state.ts";

/** Seconds that playback may drift before it jumps. Presence is too coarse to play by. */
const MAX_DRIFT = 0.2;

/** Mirrors the followed peer's file, clip, view and playback. Gives a function that stops it. */
export function followPeer(editor: Editor): () => void {
  return effect(() => {
    const id = editor.following.value;
    if (id === undefined) return;
    const peer = editor.peers.all.value.find(({ editorId }) => editorId === id);
    // What cannot be mirrored while a scene loads is mirrored once it is there.
    const isReady = editor.entry.value?.identity === peer?.clip?.identity;
    // The view frames each scene as it opens, and must then be put back.
    editor.viewport.freeView.value;
    untracked(() => {
      if (peer) batch(() => mirror(editor, peer, isReady ? peer.clip : undefined));
      else {
        editor.following.value = undefined;
        showToast("The person you were following has left.");
      }
    });
  });
}

function mirror(editor: Editor, peer: PresenceState, clip: PresenceState["clip"]): void {
  const { viewport, timeline, playback } = editor;
  const { file, camera, freeView } = peer;
  if (file === undefined || peer.following === editor.peers.ownId) return;
  if (!clip) {
    const { player, name, identity } = peer.clip ?? {};
    const isChosen =
      file === editor.scene.path.peek() && editor.choice.peek()?.identity === identity;
    if (!isChosen)
      editor.openScene(file, name === undefined ? undefined : { player, name, identity });
  } else if (file !== editor.scene.path.peek()) {
    editor.openScene(file, clip);
  }
  editor.selectedNode.value = peer.node;
  const view = viewport.view.peek();
  if (camera !== (view.kind === "camera" ? view.node : undefined)) {
    viewport.view.value =
      camera === undefined ? { kind: "free" } : { kind: "camera", node: camera };
  }
  if (freeView.length > 0 && !sequencesEqual(freeView, viewport.freeView.peek())) {
    viewport.freeView.value = freeView;
  }
  if (!clip) return;

  const { time, direction, shown, scrollTop } = clip;
  timeline.zoomed.value = shown && {
    start: shown.start,
    scale: timeline.width.peek() / shown.duration,
  };
  timeline.scrollTop.value = scrollTop;
  if (direction === 0) playback.pause();
  if (direction === 0 || Math.abs(time - playback.time.peek()) > MAX_DRIFT) playback.seek(time);
  if (direction !== 0 && direction !== playback.direction.peek()) playback.play(direction);
}
