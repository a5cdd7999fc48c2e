import { batch, computed, type ReadonlySignal, signal } from "@preact/signals-core";
import type { Vector } from "../../core/math/vector.ts";
import { AnimationTree } from "../../core/tree/animation-tree.ts";
import type { ClipEntry } from "../clips/clip-entries.ts";
import { treesIn } from "../editor/clip-run.ts";
import type { Editor } from "../editor/editor.ts";
import { findFaults } from "./faults.ts";
import { type OpenGraph, readOpenGraph } from "./open-graph.ts";
import { TreePreview } from "./tree-preview.ts";

export const GRAPH_TAB = "Graphs";

/** What one person has open of the scene's AnimationTrees. */
export class GraphView {
  /** Whether the panel is in view. */
  readonly isShown = signal(false);
  /** The path of the tree's node. The scene's first tree stands in for one that is not there. */
  readonly chosenTree = signal<string>();
  /** The level that is open: "" for the root, "Move/0" further down. */
  readonly location = signal("");
  /** Names of items and links. */
  readonly selection = signal<ReadonlySet<string>>(new Set());
  /** Where items are being dragged, and where they wait until the scene has been read again. */
  readonly dragged = signal<ReadonlyMap<string, Vector>>(new Map());
  readonly preview: TreePreview;
  readonly #editor: Editor;

  constructor(editor: Editor) {
    this.#editor = editor;
    this.preview = new TreePreview(editor);
  }

  /** At rest. Never change them. */
  readonly trees = computed((): AnimationTree[] => {
    const root = this.#editor.scene.root.value;
    return root ? treesIn(root).filter((node) => node instanceof AnimationTree) : [];
  });

  readonly tree = computed(
    () =>
      this.trees.value.find(({ path }) => path === this.chosenTree.value) ?? this.trees.value[0],
  );

  readonly open: ReadonlySignal<OpenGraph | undefined> = computed(() => {
    const nodes = this.tree.value?.graph?.nodes;
    const path = nodes?.has(this.location.value) ? this.location.value : "";
    const resource = nodes?.get(path)?.site.resource;
    return resource && readOpenGraph(path, resource);
  });

  /** Those that the tree can play. */
  readonly animations = computed((): ClipEntry[] => {
    const tree = this.tree.value;
    const player = tree?.getText("anim_player");
    const owner = player ? tree?.findNode(player) : tree;
    return this.#editor.scene.entries.value.filter((entry) => entry.player === owner?.path);
  });

  readonly faults: ReadonlySignal<ReadonlyMap<string, string>> = computed(() => {
    const names = this.animations.value.map(({ name }) => name);
    return this.tree.value ? findFaults(this.tree.value, names) : new Map();
  });

  readonly selectedItems = computed(
    () => this.open.value?.items.filter(({ name }) => this.selection.value.has(name)) ?? [],
  );

  readonly selectedLinks = computed(
    () => this.open.value?.links.filter(({ name }) => this.selection.value.has(name)) ?? [],
  );

  /** Whether the inspector shows the graph: it does until a node of the scene is selected. */
  readonly isInspected = computed(
    () =>
      this.isShown.value &&
      this.#editor.selectedNode.value === undefined &&
      this.open.value !== undefined,
  );

  /** The colleagues who have the same level open. */
  readonly peers = computed(() =>
    this.#editor.peers.all.value.filter(
      ({ file, graph }) =>
        file === this.#editor.scene.path.value &&
        graph?.tree === this.tree.value?.path &&
        graph?.location === this.open.value?.path,
    ),
  );

  select(names: Iterable<string>): void {
    batch(() => {
      this.selection.value = new Set(names);
      this.#editor.selectNode(undefined);
    });
  }

  goTo(location: string): void {
    batch(() => {
      this.location.value = location;
      this.select([]);
    });
  }

  openTree(path: string): void {
    if (path === this.tree.peek()?.path) return;
    batch(() => {
      this.chosenTree.value = path;
      this.location.value = "";
      this.selection.value = new Set();
    });
  }
}
