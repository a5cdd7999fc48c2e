import { useQuery } from "@tanstack/react-query";
import { FolderX } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { Link } from "wouter";
import type { User } from "../accounts/session.ts";
import { api, itemsOf } from "../api/api.ts";
import { refetch } from "../api/query-client.ts";
import { QueryResult } from "../api/query-result.tsx";
import { ApiError } from "../api/request.ts";
import { DropZone } from "../files/drop-zone.tsx";
import { uploadInto } from "../files/file-commands.ts";
import { FollowFrame } from "../presence/colleagues.tsx";
import { inProject, type Project, useProject } from "../projects/projects.ts";
import { watchProject } from "../sync/project-events.ts";
import type { FileEntry } from "../sync/project-files.ts";
import { throttle } from "../sync/throttle.ts";
import { Notice } from "../ui/notice.tsx";
import { Editor } from "./editor.ts";
import { EditorBar } from "./editor-bar.tsx";
import { EditorContext } from "./editor-context.ts";
import { parseLink } from "./editor-link.ts";
import { runEditor } from "./run-editor.ts";
import { useShortcuts } from "./use-shortcuts.ts";
import { Workspace } from "./workspace.tsx";
import "./editor.css";

/** A folder's upload announces each of its files. */
const REFETCH_INTERVAL_MS = 500;

interface EditorPageProps {
  readonly projectId: string;
  readonly user: User;
}

export function EditorPage({ projectId, user }: EditorPageProps): ReactNode {
  const project = useProject(projectId);
  const files = useQuery({
    queryKey: ["projects", projectId, "files"],
    queryFn: () => itemsOf(api.GET("/projects/{projectId}/files", inProject(projectId))),
  });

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
  return (
    <QueryResult query={project} what="the project">
      {(loaded) => (
        <QueryResult query={files} what="the project’s files">
          {(list) => <OpenProject project={loaded} files={list} user={user} />}
        </QueryResult>
      )}
    </QueryResult>
  );
}

interface OpenProjectProps {
  readonly project: Project;
  readonly files: readonly FileEntry[];
  readonly user: User;
}

function OpenProject({ project, files, user }: OpenProjectProps): ReactNode {
  const [editor] = useState(() => new Editor(project, user, files));
  useShortcuts(editor);
  useEffect(() => runEditor(editor, parseLink(location.search)), [editor]);
  useEffect(() => {
    editor.role.value = project.role;
    editor.files.list.value = files;
  }, [editor, project, files]);
  useEffect(() => {
    const refresh = throttle(REFETCH_INTERVAL_MS, () => refetch(["projects", project.id]));
    return watchProject(project.id, refresh);
  }, [project.id]);

  return (
    <EditorContext value={editor}>
      <div className="page">
        <EditorBar project={project} />
        <main>
          <Workspace />
          <FollowFrame />
        </main>
      </div>
      <DropZone
        prompt={`Drop to add to ${project.name}`}
        onDrop={(picked) => uploadInto(editor, picked)}
      />
    </EditorContext>
  );
}
