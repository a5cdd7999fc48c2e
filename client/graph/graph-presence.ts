import { effect, untracked } from "@preact/signals-core";
import { loadValue, storeValue } from "../../core/document/storage/literals.ts";
import { variantsEqual } from "../../core/variant/equals.ts";
import type { Editor } from "../editor/editor.ts";
import type { PresenceState } from "../presence/presence-state.ts";
import { GRAPH_TAB } from "./graph-view.ts";
import type { TreePreview } from "./tree-preview.ts";

type SharedGraph = NonNullable<PresenceState["graph"]>;

/** What the others are told. Reads signals. */
export function graphPresence({ graph }: Editor): PresenceState["graph"] {
  const open = graph.isShown.value ? graph.open.value : undefined;
  if (!open) return undefined;
  const { state, driven, lastOrder } = graph.preview;
  const order = lastOrder.value;
  return {
    tree: graph.tree.value!.path,
    location: open.path,
    selection: [...graph.selection.value],
    dragged: [...graph.dragged.value].map(([name, [x = 0, y = 0]]) => ({ name, x, y })),
    state: state.value,
    driven: [...driven.value].map(([name, value]) => [name, storeValue(value)]),
    order: order && {
      ...order,
      value: order.value === undefined ? undefined : storeValue(order.value),
    },
  };
}

/** Opens the level that the followed colleague has open, and plays the tree as they do. Gives a function that stops it. */
export function followColleague(editor: Editor): () => void {
  const { graph, peers, following } = editor;
  let obeyed: number | undefined;
  return effect(() => {
    const peer = peers.all.value.find(({ editorId }) => editorId === following.value);
    // Two who follow each other would pass an order back and forth.
    if (!peer || peer.following === peers.ownId) {
      obeyed = undefined;
      return;
    }
    const shown = peer.graph;
    const isShown = graph.isShown.value;
    untracked(() => {
      if (isShown !== (shown !== undefined)) editor.showTab(shown ? GRAPH_TAB : "Timeline");
      if (!shown || !isShown) return;
      graph.openTree(shown.tree);
      graph.location.value = shown.location;
      mirrorParameters(graph.preview, shown);
      graph.preview.state.value = shown.state;
      // The copy that takes the order starts only when this effect has ended.
      const { order } = shown;
      if (order && order.serial !== obeyed) queueMicrotask(() => obey(graph.preview, order));
      obeyed = order?.serial;
    });
  });
}

function mirrorParameters(preview: TreePreview, { driven }: SharedGraph): void {
  for (const [name, literal] of driven) {
    const value = loadValue(literal);
    const isNew = value !== undefined && !variantsEqual(preview.driven.peek().get(name), value);
    if (isNew) preview.drive(name, value);
  }
}

function obey(preview: TreePreview, { name, value }: NonNullable<SharedGraph["order"]>): void {
  if (value === undefined) preview.travel(name);
  else preview.request(name, loadValue(value) ?? null);
}
