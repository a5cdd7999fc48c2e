import { computed } from "@preact/signals-core";
import type { Editor } from "../editor/editor.ts";
import { graphPresence } from "../graph/graph-presence.ts";
import { shareDrag } from "../posing/shared-drag.ts";
import { throttle } from "../sync/throttle.ts";
import { runsOf } from "./key-runs.ts";
import type { PresenceState } from "./presence-state.ts";

const INTERVAL_MS = 50;

/** Tells the others where this editor is and what it holds. Gives a function that stops it. */
export function sharePresence(editor: Editor): () => void {
  const { scene, playback, timeline, viewport } = editor;
  const keys = computed(() => runsOf(editor.selected.value));
  const clip = computed((): PresenceState["clip"] => {
    if (!editor.entry.value) return undefined;
    const { identity, player, name } = editor.entry.value;
    const { start, scale, width } = timeline.axis.value;
    return {
      identity,
      player,
      name,
      time: playback.time.value,
      direction: playback.direction.value,
      keys: keys.value,
      retiming: editor.retiming.value,
      shown: timeline.zoomed.value && { start, duration: width / scale },
      scrollTop: timeline.scrollTop.value,
    };
  });
  const state = computed((): PresenceState => {
    const view = viewport.view.value;
    return {
      editorId: editor.peers.ownId,
      user: { id: editor.user.id, name: editor.user.name },
      file: scene.path.value,
      node: editor.selectedNode.value,
      bone: editor.posing.bone.value,
      drag: shareDrag(editor.posing.dragged.value?.at(-1)),
      following: editor.following.value,
      camera: view.kind === "camera" ? view.node : undefined,
      freeView: [...viewport.freeView.value],
      graph: graphPresence(editor),
      clip: clip.value,
    };
  });

  // A scene has many documents open, but one is present only in those that one is looking at.
  const audience = computed(() => {
    const { entry, scriptPath, files } = editor;
    const shown = [
      scene.path.value,
      scene.previousPath,
      entry.value?.source?.path,
      scriptPath.value,
    ];
    return [...files.documents.value].map(([path, { awareness }]) => ({
      awareness,
      isShown: shown.includes(path),
    }));
  });

  const send = throttle(INTERVAL_MS, () => {
    for (const { awareness, isShown } of audience.peek()) {
      // Whoever joins the room changes `peers.all`, and is told then.
      const hasListener = awareness.getStates().size > 1;
      const shared = isShown && hasListener ? state.peek() : undefined;
      if (awareness.getLocalState()?.editor !== shared)
        awareness.setLocalStateField("editor", shared);
    }
  });
  const stops = [
    ...[state, audience, editor.peers.all].map((source) => source.subscribe(send)),
    send.cancel,
  ];
  return () => {
    for (const stop of stops) stop();
  };
}
