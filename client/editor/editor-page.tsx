import { type ReactNode, useDeferredValue, useEffect, useState } from "react";
import type { User } from "../accounts/session.ts";
import { refetch } from "../api/query-client.ts";
import { DropZone } from "../files/drop-zone.tsx";
import { uploadInto } from "../files/file-commands.ts";
import { CheckoutBar } from "../history/checkout-bar.tsx";
import { FollowFrame } from "../presence/colleagues.tsx";
import type { Project } from "../projects/projects.ts";
import { watchProject } from "../sync/project-events.ts";
import type { FileEntry } from "../sync/project-files.ts";
import { throttle } from "../sync/throttle.ts";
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
  readonly project: Project;
  readonly files: readonly FileEntry[];
  readonly user: User;
}

export function EditorPage({ project, files, user }: EditorPageProps): ReactNode {
  const [editor] = useState(() => new Editor(project, user, files));
  // The panels are drawn second, so that the scene is on its way meanwhile.
  const hasPanels = useDeferredValue(true, false);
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
        <main className="editor-main">
          <CheckoutBar />
          {hasPanels && <Workspace />}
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
