import { QueryObserver } from "@tanstack/react-query";
import { queryClient } from "../api/query-client.ts";
import type { Editor } from "../editor/editor.ts";
import { showToast } from "../ui/toasts.tsx";
import { type Draft, draftsQuery } from "./drafts.ts";

const LEFT_BEHIND =
  "Your last changes came too late. Reopen the draft in this browser to get them back.";

/**
 * Starts on the draft that a link names, and moves back to the file when the open draft is merged
 * or discarded. The list of drafts must have been fetched. Gives a function that stops it.
 */
export function followDrafts(
  { projectId, checkout, files }: Editor,
  linkedId: string | undefined,
): () => void {
  const observer = new QueryObserver(queryClient, {
    ...draftsQuery(projectId),
    refetchOnMount: false,
  });
  const linked = observer.getCurrentResult().data?.find(({ id }) => id === linkedId);
  if (linked?.status === "open") checkout.startOnDraft(linked);
  else if (linked) tellClosed(linked);
  else if (linkedId !== undefined)
    showToast("There is no such draft. This is the file itself.", "error");

  return observer.subscribe(({ data, isFetching }) => {
    const draft = data?.find(({ id }) => id === checkout.draft.peek()?.id);
    if (!draft || isFetching) return;
    if (draft.status === "open") return checkout.update({ draft });
    const isSaved = files.standIn.peek()?.live.unsaved.peek() === "none";
    checkout.leave();
    tellClosed(draft);
    if (!isSaved) showToast(LEFT_BEHIND, "error");
  });
}

function tellClosed({ name, status, path }: Draft): void {
  showToast(`The draft “${name}” was ${status}. You are now on ${path ?? "the project"} itself.`);
}
