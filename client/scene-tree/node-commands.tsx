import {
  ArrowDown,
  ArrowUp,
  Box,
  CopyPlus,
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
  branchesWith,
  describeNodes,
  duplicateNodes,
  isOwnNode,
  mayEditNodes,
  placeNode,
  removeNodes,
  sectionIdOf,
  tracksOfNodes,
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

export const SELECTION_HELP = [
  { label: "Select the node", shortcuts: ["Enter"] },
  { label: "Add it to the selection", shortcuts: ["Ctrl+Enter"] },
  { label: "Extend the selection", shortcuts: ["Shift+Up", "Shift+Down"] },
];

export function commandsOfNode(path: string): Command[][] {
  const isOwn = (editor: Editor): boolean => isOwnNode(editor, path);
  const isMovable = (editor: Editor): boolean => path !== "." && isOwn(editor);
  const areMovable = (editor: Editor): boolean =>
    branchesWith(editor, path).every((one) => one !== "." && isOwnNode(editor, one));
  const duplicate: Command = {
    label: "Duplicate",
    icon: CopyPlus,
    shortcuts: ["Ctrl+D"],
    isEnabled: areMovable,
    run: (editor) => duplicateNodes(editor, branchesWith(editor, path)),
  };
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
    isEnabled: areMovable,
    run: (editor) =>
      showEditorDialog(editor, <ReparentDialog paths={branchesWith(editor, path)} />),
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
    isEnabled: areMovable,
    run(editor) {
      const paths = branchesWith(editor, path);
      if (tracksOfNodes(editor, paths).length > 0)
        return showEditorDialog(editor, <DeleteNodeDialog paths={paths} />);
      removeNodes(editor, paths, []);
      return showToast(
        `Deleted ${describeNodes(paths)}. Undo brings ${paths.length === 1 ? "it" : "them"} back.`,
      );
    },
  };
  return [
    additionsTo(path),
    [rename, duplicate, reparent, ...reorder, unique],
    [openScript],
    [remove],
  ];
}

function restingNode({ scene }: Editor, path: string): Node {
  return nodeAt(scene.root.peek(), path);
}
