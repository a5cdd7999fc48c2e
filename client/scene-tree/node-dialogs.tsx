import { FileUp } from "lucide-react";
import type { ReactNode } from "react";
import { isAtOrBelow } from "../../core/document/operations/path-follower.ts";
import { extensionOf } from "../../core/formats/project-file.ts";
import { lineageOf } from "../../core/scene/class-tree.ts";
import type { Node } from "../../core/scene/node.ts";
import { runCommand } from "../editor/command.ts";
import { useEditor } from "../editor/editor-context.ts";
import { uploadFiles } from "../files/file-commands.ts";
import { fileTypeOf } from "../files/file-types.ts";
import { Button } from "../ui/button.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { closeDialog } from "../ui/dialogs.tsx";
import { matchesFilter } from "../ui/filter.tsx";
import { Form } from "../ui/form.tsx";
import { countOf } from "../ui/format.ts";
import { useSignal } from "../ui/use-signal.ts";
import { addChildNode, addChildScene } from "./add-nodes.ts";
import { type Choice, ChoiceDialog } from "./choice-dialog.tsx";
import { describeNodes, removeNodes, reparentNodes, tracksOfNodes } from "./node-edits.ts";
import { NodeIcon } from "./node-icon.tsx";

/** The classes that the viewport draws or plays. Any other can be typed. */
const CLASSES = {
  "3D": `MeshInstance3D Node3D Marker3D Skeleton3D Camera3D DirectionalLight3D OmniLight3D SpotLight3D Sprite3D
    Label3D CPUParticles3D CSGBox3D CSGSphere3D CSGCylinder3D AudioStreamPlayer3D`,
  "2D": `Sprite2D Polygon2D Node2D Marker2D Line2D Camera2D Skeleton2D Bone2D CPUParticles2D
    AudioStreamPlayer2D`,
  Interface: "ColorRect Label TextureRect Control CanvasLayer",
  Skeleton: "LookAtModifier3D TwoBoneIK3D CCDIK3D FABRIK3D BoneTwistDisperser3D BoneAttachment3D",
  General: "AnimationPlayer AnimationTree AudioStreamPlayer Timer Node",
};
const SCENE_EXTENSIONS = ["tscn", "escn", "scn", "glb", "gltf"];

interface NodeProps {
  readonly node: Node;
}

interface BranchProps {
  readonly paths: readonly string[];
}

export function AddNodeDialog({ node }: NodeProps): ReactNode {
  const editor = useEditor();
  const fitting = familyOf(node);
  const offered = Object.entries(CLASSES)
    .sort(([a], [b]) => Number(b === fitting) - Number(a === fitting))
    .flatMap(([detail, names]) => names.split(/\s+/).map((name) => classChoice(name, detail)));
  function choicesFor(filter: string): Choice[] {
    const typed = filter.trim();
    const isOther = lineageOf(typed).includes("Node") && !offered.some(({ id }) => id === typed);
    const matching = offered.filter(({ name, detail }) =>
      matchesFilter(`${name} ${detail}`, filter),
    );
    return isOther ? [classChoice(typed, ""), ...matching] : matching;
  }
  return (
    <ChoiceDialog
      title="Add a node"
      description={`It goes below ${node.name}.`}
      action="Add node"
      choicesFor={choicesFor}
      advice="Type part of a name, or the whole name of any other Godot class."
      onChoose={(type) => addChildNode(editor, node.path, type)}
    />
  );
}

export function AddSceneDialog({ node }: NodeProps): ReactNode {
  const editor = useEditor();
  const files = useSignal(editor.files.list);
  const choicesFor = (filter: string): Choice[] =>
    files
      .filter(
        ({ path }) =>
          SCENE_EXTENSIONS.includes(extensionOf(path)) && path !== editor.scene.path.peek(),
      )
      .filter(({ path }) => matchesFilter(path, filter))
      .map(({ path }) => {
        const Icon = fileTypeOf(path).icon;
        return { id: path, name: path, icon: <Icon className="faint" /> };
      });
  return (
    <ChoiceDialog
      title="Add a model or scene"
      description={`It goes below ${node.name}, and brings its animations.`}
      action="Add to scene"
      choicesFor={choicesFor}
      advice="Upload a .glb, .gltf or .tscn file."
      onChoose={(path) => addChildScene(editor, node.path, path)}
    >
      <Button icon={FileUp} onClick={() => runCommand(uploadFiles, editor)}>
        Upload a model
      </Button>
    </ChoiceDialog>
  );
}

export function ReparentDialog({ paths }: BranchProps): ReactNode {
  const editor = useEditor();
  const choicesFor = (filter: string): Choice[] =>
    (editor.scene.root.peek()?.subtree() ?? [])
      .filter((other) => !paths.some((path) => isAtOrBelow(other.path, path)))
      .filter(
        ({ children }) => !paths.every((path) => children.some((child) => child.path === path)),
      )
      .map(({ path, name, className }) => ({
        id: path,
        name: path === "." ? name : path,
        icon: <NodeIcon className={className} />,
      }))
      .filter(({ name }) => matchesFilter(name, filter));
  return (
    <ChoiceDialog
      title={`Reparent ${describeNodes(paths)}`}
      description="Nothing moves in the world, and tracks follow."
      action="Reparent"
      choicesFor={choicesFor}
      advice="Type part of a node’s path, or add a node to put it below."
      onChoose={(parent) => reparentNodes(editor, paths, parent)}
    />
  );
}

export function DeleteNodeDialog({ paths }: BranchProps): ReactNode {
  const editor = useEditor();
  const count = tracksOfNodes(editor, paths).length;
  function remove(field: (name: string) => string): void {
    // Colleagues may have changed the tracks while the dialog was open.
    removeNodes(editor, paths, field("tracks") ? tracksOfNodes(editor, paths) : []);
  }
  return (
    <Dialog
      title={`Delete ${describeNodes(paths)}?`}
      description="Tracks that you keep are flagged as broken, and can be remapped."
      onClose={closeDialog}
    >
      <Form
        action={paths.length === 1 ? "Delete node" : "Delete nodes"}
        tone="danger"
        onSubmit={remove}
        onDone={closeDialog}
      >
        <label className="row">
          <input type="checkbox" name="tracks" defaultChecked />
          Delete {paths.length === 1 ? "its" : "their"} {countOf(count, "track")} too
        </label>
      </Form>
    </Dialog>
  );
}

function familyOf(node: Node): keyof typeof CLASSES {
  if (node.isA("Skeleton3D")) return "Skeleton";
  if (node.isA("Control")) return "Interface";
  return node.isA("Node2D") ? "2D" : "3D";
}

function classChoice(name: string, detail: string): Choice {
  return { id: name, name, detail, icon: <NodeIcon className={name} /> };
}
