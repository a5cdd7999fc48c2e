import { useQuery } from "@tanstack/react-query";
import { FolderX } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "wouter";
import type { User } from "../accounts/session.ts";
import { api, itemsOf } from "../api/api.ts";
import { QueryResult } from "../api/query-result.tsx";
import { ApiError } from "../api/request.ts";
import { draftsQuery } from "../drafts/drafts.ts";
import { inProject, useProject } from "../projects/projects.ts";
import { Notice } from "../ui/notice.tsx";

/** Not `lazy`: React holds a fallback on screen for 300 ms, however soon the code arrives. */
export const EDITOR_CODE = {
  queryKey: ["editor code"],
  queryFn: () => import("./editor-page.tsx"),
  staleTime: Infinity,
  gcTime: Infinity,
};

interface ProjectRouteProps {
  readonly projectId: string;
  readonly user: User;
}

/** Fetches the editor's code, the project, and its lists of files and drafts, all at once. */
export function ProjectRoute({ projectId, user }: ProjectRouteProps): ReactNode {
  const code = useQuery(EDITOR_CODE);
  const project = useProject(projectId);
  const files = useQuery({
    queryKey: ["projects", projectId, "files"],
    queryFn: () => itemsOf(api.GET("/projects/{projectId}/files", inProject(projectId))),
  });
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
  if (code.data && project.data && files.data && drafts.data) {
    return <code.data.EditorPage project={project.data} files={files.data} user={user} />;
  }
  const awaited = [project, files, drafts, code].find(({ data }) => data === undefined)!;
  return (
    <QueryResult<unknown> query={awaited} what="the project">
      {() => null}
    </QueryResult>
  );
}
