import { useQuery } from "@tanstack/react-query";
import { ArchiveRestore } from "lucide-react";
import type { ReactNode } from "react";
import { api, type ItemOf, itemsOf } from "../api/api.ts";
import { refetch } from "../api/query-client.ts";
import { QueryResult } from "../api/query-result.tsx";
import type { Command } from "../editor/command.ts";
import { useEditor } from "../editor/editor-context.ts";
import { showEditorDialog } from "../editor/editor-dialog.tsx";
import { fileTypeOf } from "../files/file-types.ts";
import { mayEdit } from "../members/roles.ts";
import { inProject } from "../projects/projects.ts";
import { Button } from "../ui/button.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { closeDialog } from "../ui/dialogs.tsx";
import { Notice } from "../ui/notice.tsx";
import { showError, showToast } from "../ui/toasts.tsx";
import { useSignal } from "../ui/use-signal.ts";
import { When } from "../ui/when.tsx";

type DeletedFile = ItemOf<"/projects/{projectId}/deleted-files">;

export const showDeletedFiles = {
  label: "Deleted Files…",
  icon: ArchiveRestore,
  run: (editor) => showEditorDialog(editor, <DeletedFilesDialog />),
} satisfies Command;

function DeletedFilesDialog(): ReactNode {
  const { projectId, role } = useEditor();
  const mayRecover = mayEdit(useSignal(role));
  const query = useQuery({
    queryKey: ["projects", projectId, "deleted-files"],
    queryFn: () => itemsOf(api.GET("/projects/{projectId}/deleted-files", inProject(projectId))),
  });

  async function recover({ id: fileId, path }: DeletedFile): Promise<void> {
    await api.POST("/projects/{projectId}/deleted-files/{fileId}/recover", {
      params: { path: { projectId, fileId } },
    });
    showToast(`${path} is back.`);
    await refetch(["projects", projectId]);
  }

  function row(file: DeletedFile): ReactNode {
    const Icon = fileTypeOf(file.path).icon;
    return (
      <li key={file.id}>
        <Icon className="faint" />
        <span className="grow">{file.path}</span>
        <When timestamp={file.deletedAt} />
        {mayRecover && (
          <Button
            aria-label={`Recover ${file.path}`}
            onClick={() => recover(file).catch(showError)}
          >
            Recover
          </Button>
        )}
      </li>
    );
  }

  const description = mayRecover
    ? "A file comes back with its edits, versions and comments."
    : "Ask an editor to recover one.";
  return (
    <Dialog title="Deleted files" description={description} width="wide" onClose={closeDialog}>
      <QueryResult query={query} what="the deleted files">
        {(files) =>
          files.length > 0 ? (
            <ul className="records">{files.map(row)}</ul>
          ) : (
            <Notice
              icon={ArchiveRestore}
              title="No deleted files"
              advice="Whatever is deleted waits here."
            />
          )
        }
      </QueryResult>
    </Dialog>
  );
}
