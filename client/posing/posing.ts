import { batch, computed, effect, signal } from "@preact/signals-core";
import { isAtOrBelow } from "../../core/document/operations/path-follower.ts";
import { parseNodePath } from "../../core/scene/node-path.ts";
import { Skeleton3D } from "../../core/scene/nodes/skeleton-3d.ts";
import type { Variant } from "../../core/variant/variant.ts";
import type { Editor } from "../editor/editor.ts";
import { changeFromShared } from "./shared-drag.ts";

export interface PropertyAddress {
  /** A path from the scene's root. */
  readonly node: string;
  /** As in a track's path: `position`, `mesh:size` or `bones/3/rotation`. */
  readonly property: string;
}

export interface PropertyChange extends PropertyAddress {
  readonly value: Variant;
}

const NO_CHANGES: readonly PropertyChange[] = [];

/** Changes to the scene that the viewport shows, but that are in no file yet. */
export class Posing {
  readonly isAutoKeying = signal(false);
  /** What a gizmo or slider is doing. Others see it as presence until it commits. */
  readonly dragged = signal<readonly PropertyChange[]>();
  /** Changes to animated properties. As in Godot, they last until the playhead moves. */
  readonly unkeyed = signal(NO_CHANGES);
  readonly #chosenBone = signal<{ readonly node: string; readonly name: string }>();
  readonly #chosenNodes = signal<readonly string[]>([]);
  readonly #editor: Editor;

  constructor(editor: Editor) {
    this.#editor = editor;
  }

  /** The index of the selected bone in the selected Skeleton3D. */
  readonly bone = computed((): number | undefined => {
    const chosen = this.#chosenBone.value;
    if (!chosen || chosen.node !== this.#editor.selectedNode.value) return undefined;
    const skeleton = this.#editor.scene.root.value?.findNode(chosen.node);
    const index = skeleton instanceof Skeleton3D ? skeleton.findBone(chosen.name) : -1;
    return index < 0 ? undefined : index;
  });

  /** The paths of all the selected nodes. The last is the editor's `selectedNode`. */
  readonly nodes = computed((): readonly string[] => {
    const [last, chosen] = [this.#editor.selectedNode.value, this.#chosenNodes.value];
    if (last === undefined) return [];
    const root = this.#editor.scene.root.value;
    return chosen.at(-1) === last ? chosen.filter((path) => root?.findNode(path)) : [last];
  });

  /** Those that are below no other: the rest go wherever they go. */
  readonly branches = computed((): readonly string[] =>
    this.nodes.value.filter(
      (path, _, all) => !all.some((other) => other !== path && isAtOrBelow(path, other)),
    ),
  );

  /** Everyone's, in the order in which they apply. */
  readonly shown = computed((): readonly PropertyChange[] => {
    const { peers, scene } = this.#editor;
    const theirs = peers.all.value.flatMap(({ file, drag }) =>
      drag && file === scene.path.value ? changeFromShared(drag) : [],
    );
    const changes = theirs.concat(this.unkeyed.value, this.dragged.value ?? []);
    return changes.length > 0 ? changes : NO_CHANGES;
  });

  /** Selects a node, or one of its bones. */
  select(node: string | undefined, bone?: string): void {
    this.#chosenBone.value = node && bone !== undefined ? { node, name: bone } : undefined;
    this.#chosenNodes.value = [];
    this.#editor.selectNode(node);
  }

  /** The inspector and the gizmo go to the last of them. */
  selectAll(nodes: readonly string[]): void {
    batch(() => {
      this.select(nodes.at(-1));
      this.#chosenNodes.value = nodes;
    });
  }

  hold(change: PropertyChange): void {
    this.unkeyed.value = [...this.#unkeyedWithout([change]), change];
  }

  release(addresses: readonly PropertyAddress[]): void {
    this.unkeyed.value = this.#unkeyedWithout(addresses);
  }

  /** Follows the playhead and the timeline's rows. Gives a function that stops it. */
  run(): () => void {
    const { scene, entry, playback, timeline } = this.#editor;
    const moment = computed(() =>
      [scene.path.value, entry.value?.identity, playback.time.value].join(),
    );
    const rowPath = computed(() => timeline.activeRow.value?.tracks[0]?.path);
    const stops = [
      moment.subscribe(() => {
        this.unkeyed.value = NO_CHANGES;
      }),
      rowPath.subscribe((path = "") => {
        const [node, [name]] = [this.#editor.targetOf(path), parseNodePath(path).subnames];
        const isBone = name !== undefined && node instanceof Skeleton3D && node.findBone(name) >= 0;
        if (isBone) this.#chosenBone.value = { node: node.path, name };
      }),
      effect(() => {
        const lost = this.unkeyed.value.filter(({ node }) => !scene.root.value?.findNode(node));
        if (lost.length > 0) this.release(lost);
      }),
    ];
    return () => {
      for (const stop of stops) stop();
    };
  }

  #unkeyedWithout(addresses: readonly PropertyAddress[]): PropertyChange[] {
    return this.unkeyed.peek().filter((held) => !addresses.some((one) => isSameAddress(one, held)));
  }
}

function isSameAddress(a: PropertyAddress, b: PropertyAddress): boolean {
  return a.node === b.node && a.property === b.property;
}
