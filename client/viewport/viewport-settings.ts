import { computed, signal } from "@preact/signals-core";
import type { Editor } from "../editor/editor.ts";
import type { View } from "../stage/settings.ts";
import { findMarkedNodes, type MarkKind } from "./marked-nodes.ts";
import { type RootMotionPath, rootMotionPathOf } from "./root-motion.ts";

export type Tool = "select" | "move" | "rotate" | "scale";

/** How one person looks at the scene, and what the viewport reports back. */
export class ViewportSettings {
  readonly view = signal<View>({ kind: "free" });
  /** Where the free view stands, as the stage spells it. Setting it moves the view. */
  readonly freeView = signal<readonly number[]>([]);
  readonly tool = signal<Tool>("move");
  /** Whether gizmos lie along the selection's own axes. */
  readonly usesLocalSpace = signal(false);
  readonly showsGrid = signal(true);
  readonly showsSkeletons = signal(false);
  readonly showsMarks = signal(true);
  readonly showsRootMotion = signal(true);
  readonly showsOnionSkin = signal(false);
  /** Steps of the clip from one ghost to the next. */
  readonly onionSpacing = signal(2);
  readonly playsSound = signal(true);
  /** Raise it to frame the animation again. */
  readonly fitRequests = signal(0);
  /** Raise it to put the selection in the middle. */
  readonly focusRequests = signal(0);
  /** The paths of the scene's cameras. */
  readonly cameras = signal<readonly string[]>([]);
  /** What cannot be played or drawn as in Godot. */
  readonly warnings = signal<readonly string[]>([]);
  readonly #editor: Editor;

  constructor(editor: Editor) {
    this.#editor = editor;
  }

  /** There is no gizmo for a viewer, or while a tree plays. */
  readonly activeTool = computed((): Tool => {
    const { canEdit, preview } = this.#editor;
    return canEdit.value && !preview.takeover.value ? this.tool.value : "select";
  });

  /** As in Godot, selecting a skeleton or a bone shows the bones too. */
  readonly drawsBones = computed((): boolean => {
    const { scene, selectedNode } = this.#editor;
    const node =
      selectedNode.value === undefined ? undefined : scene.root.value?.findNode(selectedNode.value);
    return this.showsSkeletons.value || /^(Skeleton[23]D|Bone2D)$/.test(node?.className ?? "");
  });

  readonly markedNodes = computed((): ReadonlyMap<string, MarkKind> => {
    const root = this.#editor.scene.root.value;
    return root ? findMarkedNodes(root) : new Map();
  });

  readonly rootMotion = computed((): RootMotionPath | undefined => rootMotionPathOf(this.#editor));
}
