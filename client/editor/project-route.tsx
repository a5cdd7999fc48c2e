import { useQuery } from "@tanstack/react-query";
import { FolderX } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { SESSION_QUERY, type Session, type User } from "../accounts/session.ts";
import { api, itemsOf } from "../api/api.ts";
import { queryClient } from "../api/query-client.ts";
import { QueryResult } from "../api/query-result.tsx";
import { ApiError } from "../api/request.ts";
import { draftsQuery } from "../drafts/drafts.ts";
import { inProject, projectQuery } from "../projects/projects.ts";
import type { FileEntry } from "../sync/project-files.ts";
import { Notice } from "../ui/notice.tsx";
import { EditorPage } from "./editor-page.tsx";

interface ProjectRouteProps {
  readonly projectId: string;
  readonly user: User;
}

/** Fetches what a link to a project needs, before anything has been drawn. */
export async function prefetchProject(projectId: string): Promise<void> {
  await queryClient.prefetchQuery(SESSION_QUERY);
  if (!queryClient.getQueryData<Session>(SESSION_QUERY.queryKey)?.user) return;
  await Promise.all([
    queryClient.prefetchQuery(projectQuery(projectId)),
    queryClient.prefetchQuery(filesQuery(projectId)),
    queryClient.prefetchQuery(draftsQuery(projectId)),
  ]);
}

function filesQuery(projectId: string): { queryKey: string[]; queryFn(): Promise<FileEntry[]> } {
  return {
    queryKey: ["projects", projectId, "files"],
    queryFn: () => itemsOf(api.GET("/projects/{projectId}/files", inProject(projectId))),
  };
}

/** Fetches the project and its lists of files and drafts, all at once. */
export function ProjectRoute({ projectId, user }: ProjectRouteProps): ReactNode {
  const project = useQuery(projectQuery(projectId));
  const files = useQuery(filesQuery(projectId));
  const drafts = useQuery(draftsQuery(projectId));

  if (project.error instanceof ApiError && [400, 403, 404].includes(project.error.status)) {
    return (
      <Notice
        icon={FolderX}
        title="This project is not open to you"
        advice="It was deleted, or you are not a member. Ask its owner for an invitation link."
      >
        <Link href="/">Go to your projects</Link>
      </Notice>
    );
  }
  if (project.data && files.data && drafts.data) {
    return <EditorPage project={project.data} files={files.data} user={user} />;
  }
  const awaited = [project, files, drafts].find(({ data }) => data === undefined)!;
  return (
    <QueryResult<unknown> query={awaited} what="the project">
      {() => null}
    </QueryResult>
  );
}
