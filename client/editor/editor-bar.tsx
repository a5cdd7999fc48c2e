import { UserPlus, Video } from "lucide-react";
import type { ReactNode } from "react";
import { AccountMenu } from "../accounts/account-menu.tsx";
import { DraftsMenu } from "../drafts/drafts-menu.tsx";
import { downloadOpenFile } from "../files/file-commands.ts";
import { MembersDialog } from "../members/members-dialog.tsx";
import { Colleagues } from "../presence/colleagues.tsx";
import type { Project } from "../projects/projects.ts";
import { RenderDialog } from "../renders/render-dialog.tsx";
import { newComment } from "../review/thread-commands.ts";
import { SaveIndicator } from "../sync/save-indicator.tsx";
import { Button } from "../ui/button.tsx";
import { showDialog } from "../ui/dialogs.tsx";
import { showToast } from "../ui/toasts.tsx";
import { TopBar } from "../ui/top-bar.tsx";
import { useDerived, useSignal } from "../ui/use-signal.ts";
import { CommandButton } from "./command-button.tsx";
import type { Editor } from "./editor.ts";
import { copyLink, redo, showShortcuts, undo } from "./editor-commands.tsx";
import { useEditor } from "./editor-context.ts";

export function EditorBar({ project }: { readonly project: Project }): ReactNode {
  const editor = useEditor();
  const path = useSignal(editor.scene.path);
  const hasScene = useDerived(() => editor.scene.root.value !== undefined);
  return (
    <TopBar>
      <title>{[path, project.name, "Inbetween"].filter(Boolean).join(" · ")}</title>
      <div className="editor-place row">
        <h1 className="truncate">{project.name}</h1>
        {path && <span className="faint">/</span>}
        <span className="soft truncate">{path}</span>
      </div>
      <DraftsMenu />
      <SaveIndicator />
      <span className="grow" />
      <Colleagues />
      <div className="toolbar">
        <CommandButton command={undo} />
        <CommandButton command={redo} />
        <span className="toolbar-gap" />
        <CommandButton command={newComment} />
        <CommandButton command={downloadOpenFile} />
        <CommandButton command={copyLink} />
        <CommandButton command={showShortcuts} />
      </div>
      <Button icon={Video} disabled={!hasScene} onClick={() => showRenderDialog(editor)}>
        Render
      </Button>
      <Button
        icon={UserPlus}
        tone="primary"
        onClick={() => showDialog(<MembersDialog projectId={project.id} />)}
      >
        Share
      </Button>
      <AccountMenu user={editor.user} />
    </TopBar>
  );
}

function showRenderDialog(editor: Editor): void {
  const entry = editor.entry.peek();
  editor.playback.pause();
  if (editor.checkout.path.peek())
    showToast("A render shows the file as it stands, not a draft or a past version.");
  showDialog(
    <RenderDialog
      projectId={editor.projectId}
      draftId={editor.checkout.draft.peek()?.id}
      scene={editor.scene.path.peek()!}
      player={entry?.player}
      animation={entry?.name}
      time={editor.playback.time.peek()}
      length={editor.clip.peek().length}
      cameras={editor.viewport.cameras.peek()}
      canEdit={editor.canEdit.peek()}
    />,
  );
}
