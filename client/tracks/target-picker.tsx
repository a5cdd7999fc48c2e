import { type ReactNode, useMemo, useState } from "react";
import { TRACK_TYPES, type Track, type TrackType } from "../../core/animation/clip.ts";
import type { Node } from "../../core/scene/node.ts";
import { pathBetween } from "../../core/scene/node-path.ts";
import { useEditor } from "../editor/editor-context.ts";
import { NodeIcon } from "../scene-tree/node-icon.tsx";
import { nodeItemsOf } from "../scene-tree/node-items.ts";
import { trackLabel } from "../timeline/rows.ts";
import { Dialog } from "../ui/dialog.tsx";
import { closeDialog } from "../ui/dialogs.tsx";
import { FilterInput, matchesFilter } from "../ui/filter.tsx";
import { Form, SelectField, TextField } from "../ui/form.tsx";
import { Tree } from "../ui/tree.tsx";
import { useDerived } from "../ui/use-signal.ts";
import type { TrackTarget } from "./add-tracks.ts";
import { TRACK_ICONS } from "./track-icons.ts";
import { targetOptionsOf } from "./track-targets.ts";
import "./target-picker.css";

const TYPE_NAMES: Record<TrackType, string> = {
  value: "Property",
  position_3d: "3D Position",
  rotation_3d: "3D Rotation",
  scale_3d: "3D Scale",
  blend_shape: "Blend Shape",
  method: "Call Method",
  bezier: "Bezier Curve",
  audio: "Audio Playback",
  animation: "Animation Playback",
};

interface TargetPickerProps {
  /** The track to retarget, whose type then stays. */
  readonly track?: Track;
  /** What it throws is shown in place. */
  readonly onPick: (target: TrackTarget) => unknown;
}

/** Chooses a node and what of it to animate. A path that it does not list can be typed. */
export function TargetPicker({ track, onPick }: TargetPickerProps): ReactNode {
  const editor = useEditor();
  const base = useDerived(() => editor.entry.value?.root);
  const [target, setTarget] = useState<TrackTarget>(track ?? { type: "value", path: "" });
  const typeOptions = (track ? [track.type] : TRACK_TYPES).map(
    (type) => [type, TYPE_NAMES[type]] as const,
  );
  return (
    <Dialog
      title={track ? "Change the track’s target" : "Add a track"}
      description={
        base ? "Choose a node, then what to animate." : "Type the path of what to animate."
      }
      width="wide"
      onClose={closeDialog}
    >
      {base && (
        <TargetLists base={base} onlyType={track?.type} target={target} onChange={setTarget} />
      )}
      <Form
        action={track ? "Change target" : "Add track"}
        layout="row"
        onSubmit={() => onPick({ type: target.type, path: target.path.trim() })}
        onDone={closeDialog}
      >
        <TextField
          label="Path"
          placeholder="Sprite:position"
          autoComplete="off"
          pattern=".*\S.*"
          value={target.path}
          onChange={(event) => setTarget({ ...target, path: event.target.value })}
        />
        <SelectField
          label="Track type"
          options={typeOptions}
          value={target.type}
          onChange={(type) => setTarget({ ...target, type })}
        />
      </Form>
    </Dialog>
  );
}

interface TargetListsProps {
  /** The node from which the animation's paths count. */
  readonly base: Node;
  readonly onlyType: TrackType | undefined;
  readonly target: TrackTarget;
  readonly onChange: (target: TrackTarget) => void;
}

function TargetLists({ base, onlyType, target, onChange }: TargetListsProps): ReactNode {
  const editor = useEditor();
  const root = base.scene?.root ?? base;
  const [nodePath, setNodePath] = useState(
    () =>
      (onlyType && editor.targetOf(target.path)?.path) ?? editor.selectedNode.peek() ?? base.path,
  );
  const [nodeFilter, setNodeFilter] = useState("");
  const [filter, setFilter] = useState("");
  const node = root.findNode(nodePath) ?? base;
  const nodes = useMemo(() => nodeItemsOf(root, nodeFilter), [root, nodeFilter]);
  const options = targetOptionsOf(node, editor.scene.scripts.peek()?.scripts)
    .filter(({ type }) => type === (onlyType ?? type))
    .map(({ type, suffix, valueType }) => {
      const path = pathBetween(base, node) + suffix;
      const detail = type === "value" ? valueType : TYPE_NAMES[type];
      return { id: `${type} ${path}`, type, path, detail, name: trackLabel({ type, path }) };
    })
    .filter(({ name, detail }) => matchesFilter(`${name} ${detail}`, filter));

  function filterNodes(text: string): void {
    const matches = ({ name }: Node): boolean => matchesFilter(name, text);
    setNodeFilter(text);
    if (!matches(node)) setNodePath(root.subtree().find(matches)?.path ?? nodePath);
  }

  return (
    <div className="target-lists">
      <div>
        <FilterInput label="Filter nodes" value={nodeFilter} onChange={filterNodes} />
        <Tree
          label="Nodes"
          roots={nodes}
          selectedId={node.path}
          startsOpen={() => true}
          onSelect={({ id }) => setNodePath(id)}
          nameOf={({ node }) => node.name}
        >
          {({ node }) => (
            <>
              <NodeIcon className={node.className} />
              <span className="truncate">{node.name}</span>
            </>
          )}
        </Tree>
      </div>
      <div>
        <FilterInput label="Filter properties" value={filter} onChange={setFilter} />
        <Tree
          key={node.path}
          label="Properties"
          roots={options}
          selectedId={`${target.type} ${target.path}`}
          startsOpen={() => true}
          onSelect={({ type, path }) => onChange({ type, path })}
          nameOf={({ name, detail }) => `${name}, ${detail}`}
        >
          {({ type, name, detail }) => {
            const Icon = TRACK_ICONS[type];
            return (
              <>
                <Icon className="faint" />
                <span className="grow truncate">{name}</span>
                <span className="faint">{detail}</span>
              </>
            );
          }}
        </Tree>
      </div>
    </div>
  );
}
