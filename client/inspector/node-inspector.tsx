import { Ellipsis, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { settingsOfClass } from "../../core/modifiers/descriptions.ts";
import type { Node } from "../../core/scene/node.ts";
import { Skeleton3D } from "../../core/scene/nodes/skeleton-3d.ts";
import { menuItemsOf } from "../editor/command.ts";
import { useEditor } from "../editor/editor-context.ts";
import { commandsOfNode } from "../scene-tree/node-commands.tsx";
import { isOwnNode, placeNode } from "../scene-tree/node-edits.ts";
import { NodeIcon } from "../scene-tree/node-icon.tsx";
import { IconButton } from "../ui/button.tsx";
import { Fields } from "../ui/fields.tsx";
import { Menu } from "../ui/menu.tsx";
import { TypedInput } from "../ui/typed-input.tsx";
import { useDerived, useSignal } from "../ui/use-signal.ts";
import { BoneFields } from "./bone-fields.tsx";
import { FieldGroup } from "./field-group.tsx";
import { InspectedContext, useFollowedNode } from "./inspected.ts";
import { PropertyRows, SettingRows } from "./object-fields.tsx";
import { propertyGroupsOf } from "./property-groups.ts";
import { NODE_SCOPE } from "./property-row.tsx";
import "./inspector.css";

/** A node's properties at the playhead. `node` is of the scene at rest. */
export function NodeInspector({ node }: { readonly node: Node }): ReactNode {
  const inspected = useFollowedNode(node);
  const { shown } = inspected;
  const isModifier = node.isA("SkeletonModifier3D");
  const groups = [...propertyGroupsOf(node)].map(([title, names]) => (
    <FieldGroup
      key={title}
      title={title}
      initially={isModifier && title !== node.className ? "closed" : "open"}
    >
      <PropertyRows object={shown} scope={NODE_SCOPE} names={names} />
    </FieldGroup>
  ));
  const settings = settingsOfClass(node.className).length > 0 && (
    <FieldGroup title="Settings">
      <SettingRows object={shown} scope={NODE_SCOPE} />
    </FieldGroup>
  );
  return (
    <InspectedContext value={inspected}>
      <Fields className="node-inspector">
        <NodeHeading node={node} />
        <NodeWarnings path={node.path} />
        {node instanceof Skeleton3D && <BoneFields skeleton={node} />}
        {isModifier && settings}
        {groups}
        {!isModifier && settings}
      </Fields>
    </InspectedContext>
  );
}

function NodeHeading({ node }: { readonly node: Node }): ReactNode {
  const editor = useEditor();
  const mayRename = useDerived(() => isOwnNode(editor, node.path));
  return (
    <div className="row node-heading">
      <NodeIcon className={node.className} />
      <TypedInput
        label="Node name"
        text={node.name}
        readOnly={!mayRename}
        onCommit={(name) => placeNode(editor, node.path, { name: name.trim() })}
      />
      <span className="faint truncate">{node.className}</span>
      <Menu
        groups={() => commandsOfNode(node.path).map((commands) => menuItemsOf(commands, editor))}
      >
        <IconButton icon={Ellipsis} label="Node actions" />
      </Menu>
    </div>
  );
}

/** Why a modifier does nothing, say, beside the settings that would mend it. */
function NodeWarnings({ path }: { readonly path: string }): ReactNode {
  const all = useSignal(useEditor().viewport.warnings);
  return [...new Set(all)]
    .filter((warning) => warning.startsWith(`${path}: `))
    .map((warning) => (
      <p key={warning} className="row soft node-warning">
        <TriangleAlert color="var(--warn)" />
        {warning.slice(path.length + 2)}
      </p>
    ));
}
