import { effect, untracked } from "@preact/signals-core";
import type { Editor } from "../editor/editor.ts";
import type { PresenceState } from "../presence/presence-state.ts";
import { GRAPH_TAB } from "./graph-view.ts";

/** What the others are told. Reads signals. */
export function graphPresence({ graph }: Editor): PresenceState["graph"] {
  const open = graph.isShown.value ? graph.open.value : undefined;
  if (!open) return undefined;
  return {
    tree: graph.tree.value!.path,
    location: open.path,
    selection: [...graph.selection.value],
    dragged: [...graph.dragged.value].map(([name, [x = 0, y = 0]]) => ({ name, x, y })),
  };
}

/** Opens the level that the followed colleague has open. Gives a function that stops it. */
export function followColleague(editor: Editor): () => void {
  const { graph, peers, following } = editor;
  return effect(() => {
    const shown = peers.all.value.find(({ editorId }) => editorId === following.value)?.graph;
    if (!shown) return;
    untracked(() => {
      if (!graph.isShown.peek()) editor.showTab(GRAPH_TAB);
      graph.openTree(shown.tree);
      graph.location.value = shown.location;
    });
  });
}
