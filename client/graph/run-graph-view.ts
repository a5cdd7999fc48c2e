import { batch, effect, untracked } from "@preact/signals-core";
import { tellOfDeletion } from "../editor/deletions.ts";
import type { Editor } from "../editor/editor.ts";
import { followColleague } from "./graph-presence.ts";
import {
  type GraphItem,
  type GraphLink,
  identityOf,
  type OpenGraph,
  segmentsOf,
} from "./open-graph.ts";

/** Keeps the graph's view in step with the scene and with others. Gives a function that stops it. */
export function runGraphView(editor: Editor): () => void {
  const { graph, scene, selectedNode } = editor;
  const stops = [
    graph.preview.run(),
    scene.path.subscribe(() => {
      graph.location.value = "";
      graph.selection.value = new Set();
    }),
    selectedNode.subscribe((path) => {
      const tree = graph.trees.peek().find((other) => other.path === path);
      if (tree) graph.openTree(tree.path);
    }),
    followEdits(editor),
    followColleague(editor),
  ];
  return () => {
    for (const stop of stops) stop();
  };
}

/** Holds on to the open level and the selection through a rename, and says what has been deleted. */
function followEdits(editor: Editor): () => void {
  const { graph, scene } = editor;
  let before: { open?: OpenGraph; root?: unknown; file?: string } = {};
  return effect(() => {
    const open = graph.isShown.value ? graph.open.value : undefined;
    const [root, file] = [scene.root.value, scene.path.value];
    untracked(() =>
      batch(() => {
        graph.dragged.value = new Map();
        const old = root && root !== before.root && file === before.file ? before.open : undefined;
        if (old && graph.isShown.peek()) catchUp(editor, old);
        before = { open: open && graph.open.peek(), root, file };
      }),
    );
  });
}

function catchUp(editor: Editor, old: OpenGraph): void {
  const { graph } = editor;
  const identity = identityOf(old.resource);
  if (identityOf(graph.open.peek()?.resource) !== identity) {
    const nodes = graph.tree.peek()?.graph?.nodes ?? [];
    // A level's own path is the last with its resource: `Start` and `End` share that, and come first.
    const [path] =
      [...nodes].findLast(([, { site }]) => identityOf(site.resource) === identity) ?? [];
    graph.location.value = path ?? segmentsOf(old.path).slice(0, -1).join("/");
    if (path === undefined) {
      graph.selection.value = new Set();
      tellOfDeletion(editor, old.path === "" ? "the tree’s graph" : `“${old.path}”`);
      return;
    }
  }
  const { items, links } = graph.open.peek()!;
  const names = [...graph.selection.peek()].flatMap((name) => {
    const was = [...old.items, ...old.links].find((part) => part.name === name);
    const now = was && counterpartOf(was, [...items, ...links]);
    if (was && !now) tellOfDeletion(editor, describe(was));
    return was ? (now?.name ?? []) : name;
  });
  graph.selection.value = new Set(names);
}

type Part = GraphItem | GraphLink;

function counterpartOf(old: Part, parts: readonly Part[]): Part | undefined {
  // A wire has no resource to know it by. Its source, or else its input, is enough.
  const isSame = (part: Part): boolean =>
    old.resource
      ? identityOf(part.resource) === identityOf(old.resource)
      : part.name === old.name || ("from" in old && "from" in part && part.from === old.from);
  const same = parts.filter(isSame);
  return same.find(({ name }) => name === old.name) ?? same[0];
}

function describe(part: Part): string {
  return "from" in part ? `the connection from ${part.from} to ${part.to}` : `“${part.name}”`;
}
