import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import { type Answer, answerOf, api, itemsOf } from "../api/api.ts";

export type Project = Answer<"/projects/{projectId}">;

/** The parameters of a route that names only a project. */
export function inProject(projectId: string): { params: { path: { projectId: string } } } {
  return { params: { path: { projectId } } };
}

export function useProjects(): UseQueryResult<Project[]> {
  return useQuery({ queryKey: ["projects"], queryFn: () => itemsOf(api.GET("/projects")) });
}

export function projectQuery(id: string): { queryKey: string[]; queryFn(): Promise<Project> } {
  return {
    queryKey: ["projects", id],
    queryFn: () => answerOf(api.GET("/projects/{projectId}", inProject(id))),
  };
}
