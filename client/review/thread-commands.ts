import { batch } from "@preact/signals-core";
import { MessageSquarePlus } from "lucide-react";
import type { Command } from "../editor/command.ts";
import type { Editor } from "../editor/editor.ts";
import { NO_KEYS } from "../editor/key-selection.ts";
import { mayReview } from "./clip-address.ts";
import { returnToView } from "./drawing-view.ts";
import { reviewedPath, type Thread } from "./threads.ts";

export const newComment = {
  label: "Comment",
  icon: MessageSquarePlus,
  shortcuts: ["C"],
  isEnabled: (editor) => mayReview(editor) && editor.entry.value !== undefined,
  run(editor) {
    editor.playback.pause();
    editor.showTab("Comments");
    editor.comments.openThreadId.value = undefined;
    editor.comments.wantsFocus.value = true;
  },
} satisfies Command;

/** Opens a thread, and shows what its author saw: the clip, the time, the key and the view. */
export function goToThread(editor: Editor, thread: Thread): void {
  const { scene, comments, playback, timeline, selection, viewport } = editor;
  const { id, clipId, trackId, trackPath, keyId, time, drawing } = thread;
  const path = reviewedPath(editor);
  const entry = scene.entries
    .peek()
    .find(({ source }) => source?.path === path && source?.sectionId === clipId);
  // Before the rest, because opening a clip resets the playhead and the selection.
  if (entry && entry.identity !== editor.entry.peek()?.identity) {
    editor.choice.value = { player: entry.player, name: entry.name };
  }
  batch(() => {
    editor.showTab("Comments");
    comments.openThreadId.value = id;
    comments.isDrawing.value = false;
    if (!entry) return;
    if (time !== null) {
      playback.pause();
      playback.seek(time);
      timeline.reveal(time);
    }
    if (trackId !== null && trackPath !== null) timeline.goToTrack(trackId, trackPath);
    const isOnKey = trackId !== null && keyId !== null && !thread.isDetached;
    selection.value = isOnKey ? new Map([[trackId, new Set([keyId])]]) : NO_KEYS;
    if (drawing) returnToView(viewport, drawing.view);
  });
}
