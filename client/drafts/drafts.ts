import type { QueryObserverOptions } from "@tanstack/react-query";
import { api, type ItemOf, itemsOf } from "../api/api.ts";
import { inProject } from "../projects/projects.ts";

export type Draft = ItemOf<"/projects/{projectId}/drafts">;

export function draftsKey(projectId: string): string[] {
  return ["projects", projectId, "drafts"];
}

/** All of a project's drafts, newest first. */
export function draftsQuery(projectId: string): QueryObserverOptions<Draft[]> {
  return {
    queryKey: draftsKey(projectId),
    queryFn: () => itemsOf(api.GET("/projects/{projectId}/drafts", inProject(projectId))),
  };
}

export function ofDraft({ id }: Draft): { params: { path: { draftId: string } } } {
  return { params: { path: { draftId: id } } };
}
