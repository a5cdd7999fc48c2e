import {
  ArrowDown,
  ArrowUp,
  Box,
  CornerDownRight,
  FileCode,
  type LucideIcon,
  Pencil,
  Percent,
  Plus,
  Trash2,
} from "lucide-react";
import { checkUniqueName, reorderNode } from "../../core/document/operations/edit-nodes.ts";
import { setProperty } from "../../core/document/operations/edit-sections.ts";
import type { Node } from "../../core/scene/node.ts";
import { documentOf } from "../clips/clip-edits.ts";
import type { Command } from "../editor/command.ts";
import type { Editor } from "../editor/editor.ts";
import { showEditorDialog } from "../editor/editor-dialog.tsx";
import { nodeAt } from "../posing/node-at.ts";
import { scriptPlaceOf } from "../scripts/script-place.ts";
import { askForName } from "../ui/dialogs.tsx";
import { showToast } from "../ui/toasts.tsx";
import {
  AddNodeDialog,
  AddSceneDialog,
  DeleteNodeDialog,
  ReparentDialog,
} from "./node-dialogs.tsx";
import {
  isOwnNode,
  mayEditNodes,
  placeNode,
  removeNode,
  sectionIdOf,
  tracksOfNode,
} from "./node-edits.ts";

const UNIQUE = "unique_name_in_owner";

/** What can be added below a node. The shortcuts work while the scene tree has the focus. */
export function additionsTo(path: string): (Command & { readonly icon: LucideIcon })[] {
  return [
    {
      label: "Add Child Node…",
      icon: Plus,
      shortcuts: ["Ctrl+A"],
      isEnabled: mayEditNodes,
      run: (editor) => showEditorDialog(editor, <AddNodeDialog node={restingNode(editor, path)} />),
    },
    {
      label: "Add Model or Scene…",
      icon: Box,
      shortcuts: ["Ctrl+Shift+A"],
      isEnabled: mayEditNodes,
      run: (editor) =>
        showEditorDialog(editor, <AddSceneDialog node={restingNode(editor, path)} />),
    },
  ];
}

export function commandsOfNode(path: string): Command[][] {
  const isOwn = (editor: Editor): boolean => isOwnNode(editor, path);
  const isMovable = (editor: Editor): boolean => path !== "." && isOwn(editor);
  const rename: Command = {
    label: "Rename…",
    icon: Pencil,
    shortcuts: ["F2"],
    isEnabled: isOwn,
    run(editor) {
      const { name } = restingNode(editor, path);
      const description = "Tracks and node paths follow. Scripts that name it do not.";
      askForName({ title: `Rename ${name}`, description, action: "Rename", initial: name }, (to) =>
        placeNode(editor, path, { name: to }),
      );
    },
  };
  const reparent: Command = {
    label: "Reparent…",
    icon: CornerDownRight,
    isEnabled: isMovable,
    run: (editor) => showEditorDialog(editor, <ReparentDialog node={restingNode(editor, path)} />),
  };
  const reorder = ([-1, 1] as const).map(
    (direction): Command => ({
      label: direction < 0 ? "Move Up" : "Move Down",
      icon: direction < 0 ? ArrowUp : ArrowDown,
      shortcuts: [direction < 0 ? "Ctrl+Up" : "Ctrl+Down"],
      isEnabled: isMovable,
      run: (editor) => reorderNode(documentOf(editor), sectionIdOf(editor, path), direction),
    }),
  );
  const unique: Command = {
    label: "Toggle Unique Name",
    icon: Percent,
    isEnabled: isMovable,
    run(editor) {
      const [node, id] = [restingNode(editor, path), sectionIdOf(editor, path)];
      const isUnique = node.getBoolean(UNIQUE);
      if (!isUnique)
        checkUniqueName(editor.scene.sectionsOf(editor.scene.path.peek()!), id, node.name);
      setProperty(documentOf(editor), id, UNIQUE, isUnique ? undefined : true);
    },
  };
  const openScript: Command = {
    label: "Open Script",
    icon: FileCode,
    isEnabled({ scene }) {
      const node = scene.root.value?.findNode(path);
      return node !== undefined && scriptPlaceOf(node) !== undefined;
    },
    run(editor) {
      editor.script.value = scriptPlaceOf(restingNode(editor, path));
    },
  };
  const remove: Command = {
    label: "Delete",
    icon: Trash2,
    shortcuts: ["Delete"],
    isEnabled: isMovable,
    run(editor) {
      const node = restingNode(editor, path);
      if (tracksOfNode(editor, node).length > 0)
        return showEditorDialog(editor, <DeleteNodeDialog node={node} />);
      removeNode(editor, path, []);
      return showToast(`Deleted “${node.name}”. Undo brings it back.`);
    },
  };
  return [additionsTo(path), [rename, reparent, ...reorder, unique], [openScript], [remove]];
}

function restingNode({ scene }: Editor, path: string): Node {
  return nodeAt(scene.root.peek(), path);
}
