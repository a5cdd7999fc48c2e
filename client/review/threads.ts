import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import { useMemo } from "react";
import { pinLocator } from "../../core/document/locate-pin.ts";
import { api, type ItemOf, itemsOf } from "../api/api.ts";
import { refetch } from "../api/query-client.ts";
import type { Editor } from "../editor/editor.ts";
import { useEditor } from "../editor/editor-context.ts";
import { useDerived, useSignal } from "../ui/use-signal.ts";

export type Thread = ItemOf<"/projects/{projectId}/threads">;
export type Drawing = NonNullable<Thread["drawing"]>;

/** The file whose threads are shown: the one that holds the open clip. Reads signals. */
export function reviewedPath({ entry, scene }: Editor): string | undefined {
  return entry.value?.source?.path ?? scene.path.value;
}

export function useThreadsQuery(): UseQueryResult<Thread[]> {
  const editor = useEditor();
  const { projectId, checkout } = editor;
  const documentId = useDerived(() => checkout.documentIdOf(reviewedPath(editor)));
  return useQuery({
    queryKey: ["projects", projectId, "threads", documentId],
    queryFn: () =>
      itemsOf(
        api.GET("/projects/{projectId}/threads", {
          params: { path: { projectId }, query: { documentId } },
        }),
      ),
    enabled: documentId !== undefined,
    // The project's events keep it fresh.
    staleTime: Infinity,
  });
}

/** That file's threads, each at the place that its clip, track and key have at this moment. */
export function useThreads(): readonly Thread[] {
  const editor = useEditor();
  const { data } = useThreadsQuery();
  const path = useDerived(() => reviewedPath(editor)) ?? "";
  const live = useSignal(editor.files.documents).get(path);
  const revision = useDerived(() => (data?.length ? live?.revision.value : undefined));
  return useMemo(() => {
    if (!data || !live || !revision) return data ?? [];
    const locate = pinLocator(editor.scene.sectionsOf(path));
    return data.map((thread) => {
      const { animation = null, trackPath = null, keyTime, isDetached } = locate(thread);
      return { ...thread, animation, trackPath, isDetached, time: keyTime ?? thread.firstTime };
    });
  }, [data, editor, path, live, revision]);
}

/** Waits for a change to a thread, and then for the list to show it. */
export async function changeThreads({ projectId }: Editor, call: Promise<unknown>): Promise<void> {
  await call;
  await refetch(["projects", projectId, "threads"]);
}
