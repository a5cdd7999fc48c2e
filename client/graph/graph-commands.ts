import {
  CornerLeftUp,
  FolderOpen,
  Navigation,
  Pause,
  Pencil,
  Play,
  Square,
  Trash2,
  Triangle,
} from "lucide-react";
import { ROOT_NODE_TYPES } from "../../core/document/operations/edit-graph-nodes.ts";
import { toggleTriangle } from "../../core/document/operations/edit-triangles.ts";
import type { Vector } from "../../core/math/vector.ts";
import type { Command } from "../editor/command.ts";
import type { Editor } from "../editor/editor.ts";
import { attempt } from "../ui/attempt.ts";
import { askForName } from "../ui/dialogs.tsx";
import type { MenuItem } from "../ui/menu.tsx";
import {
  addAnimationItem,
  addItem,
  deleteSelection,
  mayEditGraph,
  renameItem,
  sectionToEdit,
} from "./graph-edits.ts";
import { classOfKind, NODE_KINDS } from "./node-kinds.ts";
import { type GraphItem, holdsGraph, segmentsOf } from "./open-graph.ts";

export const playTree = {
  label: "Play the Tree",
  icon: Play,
  shortcuts: ["Space"],
  run({ graph: { preview } }) {
    if (preview.state.peek() === "playing") preview.state.value = "paused";
    else preview.play();
  },
} satisfies Command;

export const pauseTree = { ...playTree, label: "Pause the Tree", icon: Pause } satisfies Command;

export const stopTree = {
  label: "Stop the Tree",
  icon: Square,
  shortcuts: ["S"],
  isEnabled: ({ graph }) => graph.preview.state.value !== "stopped",
  run: ({ graph }) => graph.preview.stop(),
} satisfies Command;

export const openItem = {
  label: "Open Editor",
  icon: FolderOpen,
  shortcuts: ["O"],
  isEnabled: (editor) => holdsGraph(soleItem(editor)?.resource),
  run: (editor) => editor.graph.goTo(soleItem(editor)!.path),
} satisfies Command;

const goUp: Command = {
  label: "Go Up a Level",
  icon: CornerLeftUp,
  shortcuts: ["U"],
  isEnabled: ({ graph }) => Boolean(graph.open.value?.path),
  run: ({ graph }) => graph.goTo(segmentsOf(graph.open.peek()!.path).slice(0, -1).join("/")),
};

const travel: Command = {
  label: "Travel Here",
  icon: Navigation,
  shortcuts: ["T"],
  isEnabled: (editor) => editor.graph.open.value?.kind === "stateMachine" && !!soleItem(editor),
  run: (editor) => editor.graph.preview.travel(soleItem(editor)!.path),
};

const rename: Command = {
  label: "Rename…",
  icon: Pencil,
  shortcuts: ["F2"],
  isEnabled: (editor) =>
    mayEditGraph(editor) &&
    editor.graph.open.value?.kind !== "blendSpace" &&
    soleItem(editor)?.resource !== undefined,
  run(editor) {
    const { name: initial } = soleItem(editor)!;
    const description = "Its connections and stored parameters follow. Scripts do not.";
    askForName({ title: "Rename node", description, action: "Rename", initial }, (name) =>
      renameItem(editor, initial, name),
    );
  },
};

export const triangle = {
  label: "Add or Remove Triangle",
  icon: Triangle,
  shortcuts: ["Shift+T"],
  isEnabled: (editor) =>
    mayEditGraph(editor) &&
    editor.graph.open.value?.resource.get("auto_triangles") === false &&
    editor.graph.selectedItems.value.length === 3,
  run(editor) {
    const { doc, id } = sectionToEdit(editor);
    toggleTriangle(doc, id, [...editor.graph.selection.peek()]);
  },
} satisfies Command;

export const deleteParts = {
  label: "Delete",
  icon: Trash2,
  shortcuts: ["Delete", "Backspace"],
  isEnabled: (editor) =>
    mayEditGraph(editor) &&
    (editor.graph.selectedLinks.value.length > 0 ||
      editor.graph.selectedItems.value.some(({ resource }) => resource)),
  run: deleteSelection,
} satisfies Command;

export const SELECTION_COMMANDS: readonly Command[] = [openItem, travel, rename, deleteParts];

/** Their shortcuts work while the focus is in the panel. */
export const GRAPH_COMMANDS: readonly Command[] = [
  playTree,
  stopTree,
  ...SELECTION_COMMANDS,
  goUp,
  triangle,
  {
    label: "Select All Nodes",
    shortcuts: ["Ctrl+A"],
    run: ({ graph }) => graph.select(graph.open.peek()?.items.map(({ name }) => name) ?? []),
  },
  { label: "Deselect All", shortcuts: ["Escape"], run: ({ graph }) => graph.select([]) },
];

/** The kinds of node that the open graph takes, then a node for each animation. */
export function addMenu(editor: Editor, position: () => Vector): MenuItem[][] {
  const { open, animations } = editor.graph;
  const disabled = !mayEditGraph(editor);
  const kinds = [...NODE_KINDS].filter(
    ([name]) => open.peek()?.kind === "blendTree" || ROOT_NODE_TYPES.includes(classOfKind(name)),
  );
  return [
    kinds.map(([name, { icon }]) => ({
      label: `Add ${name}`,
      icon,
      disabled,
      run: () => attempt(() => addItem(editor, name, position())),
    })),
    animations.peek().map(({ name }) => ({
      label: name,
      icon: NODE_KINDS.get("Animation")?.icon,
      disabled,
      run: () => attempt(() => addAnimationItem(editor, name, position())),
    })),
  ];
}

function soleItem({ graph }: Editor): GraphItem | undefined {
  const items = graph.selectedItems.value;
  return items.length === 1 ? items[0] : undefined;
}
