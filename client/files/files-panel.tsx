import { Ellipsis, Folder, FolderOpen, SearchX } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import { menuItemsOf } from "../editor/command.ts";
import type { Editor } from "../editor/editor.ts";
import { useEditor } from "../editor/editor-context.ts";
import { showDeletedFiles } from "../history/deleted-files.tsx";
import { newScene } from "../scene-tree/new-scene.tsx";
import { IconButton } from "../ui/button.tsx";
import { FilterInput } from "../ui/filter.tsx";
import { Menu } from "../ui/menu.tsx";
import { Notice } from "../ui/notice.tsx";
import { PanelTools } from "../ui/panel.tsx";
import { showToast } from "../ui/toasts.tsx";
import { Tree } from "../ui/tree.tsx";
import { useSignal } from "../ui/use-signal.ts";
import { downloadProject, uploadFiles, uploadFolder } from "./file-commands.ts";
import { commandsOfFile } from "./file-menu.ts";
import { buildFileTree } from "./file-tree.ts";
import { fileTypeOf } from "./file-types.ts";

export function FilesPanel(): ReactNode {
  const editor = useEditor();
  const list = useSignal(editor.files.list);
  const openPath = useSignal(editor.scene.path);
  const canEdit = useSignal(editor.canEdit);
  const [filter, setFilter] = useState("");
  const roots = useMemo(
    () =>
      buildFileTree(
        list.map(({ path }) => path),
        filter,
      ),
    [list, filter],
  );
  const tools = (
    <>
      <FilterInput label="Filter files" placeholder="Filter" value={filter} onChange={setFilter} />
      <Menu
        groups={() => [
          menuItemsOf([newScene, uploadFolder, uploadFiles], editor),
          menuItemsOf([downloadProject, showDeletedFiles], editor),
        ]}
      >
        <IconButton icon={Ellipsis} label="Upload or download" />
      </Menu>
    </>
  );

  return (
    <>
      <PanelTools>{tools}</PanelTools>
      {roots.length > 0 && (
        <Tree
          label="Files"
          roots={roots}
          selectedId={openPath}
          startsOpen={({ id }) => filter !== "" || (openPath?.startsWith(id) ?? false)}
          isSelectable={({ children }) => !children}
          onSelect={({ id }) => openFile(editor, id)}
          menuFor={(item) => commandsOfFile(item).map((commands) => menuItemsOf(commands, editor))}
          nameOf={({ name }) => name}
        >
          {({ id, name, children }) => {
            const { icon: Icon, opensIn } = children
              ? { icon: Folder, opensIn: true }
              : fileTypeOf(id);
            return (
              <>
                <Icon className="faint" />
                <span className={opensIn ? "truncate" : "truncate faint"}>{name}</span>
              </>
            );
          }}
        </Tree>
      )}
      {roots.length === 0 && filter !== "" && (
        <Notice icon={SearchX} title="No file matches" advice="Try part of a name or folder." />
      )}
      {roots.length === 0 && filter === "" && (
        <Notice
          icon={FolderOpen}
          title="No files yet"
          advice={canEdit ? "Drop some here." : "Ask an editor to upload some."}
        />
      )}
    </>
  );
}

function openFile(editor: Editor, path: string): void {
  const { opensIn } = fileTypeOf(path);
  if (opensIn === "script") editor.script.value = { file: path };
  else if (editor.files.entries.peek().get(path)?.documentId) editor.openScene(path);
  else showToast("This kind of file does not open here. Right-click it to download it.");
}
