import { MoveRight } from "lucide-react";
import type { ReactNode } from "react";
import type { SceneObject } from "../../core/scene/scene-object.ts";
import { CommandButton } from "../editor/command-button.tsx";
import { useEditor } from "../editor/editor-context.ts";
import { ValueInput } from "../inspector/value-input.tsx";
import { FieldHeading, FieldRow, Fields } from "../ui/fields.tsx";
import { countOf } from "../ui/format.ts";
import { TypedInput } from "../ui/typed-input.tsx";
import { useDerived, useSignal } from "../ui/use-signal.ts";
import { ExitFields, InputFields } from "./connection-fields.tsx";
import { deleteParts, openItem } from "./graph-commands.ts";
import { mayEditGraph, moveItems, renameItem } from "./graph-edits.ts";
import { useFault } from "./item-marks.tsx";
import { kindNameOf, kindOf } from "./node-kinds.ts";
import {
  asPoint,
  type GraphItem,
  type GraphLink,
  holdsGraph,
  identityOf,
  type OpenGraph,
  segmentsOf,
} from "./open-graph.ts";
import { SettingFields } from "./setting-fields.tsx";
import { pointValue } from "./space-geometry.ts";
import "./graph-inspector.css";

/** The selected node or connection of the open graph, or else that graph itself. */
export function GraphInspector(): ReactNode {
  const { graph } = useEditor();
  const open = useSignal(graph.open);
  const items = useSignal(graph.selectedItems);
  const links = useSignal(graph.selectedLinks);
  // A node that was just added is selected before the scene has been read again.
  const isAnySelected = useDerived(() => graph.selection.value.size > 0);
  if (!open) return null;
  const count = items.length + links.length;
  const subject = items[0] ?? links[0] ?? { resource: open.resource, name: "" };
  return (
    // Typing that was meant for one node must not land on the next.
    <Fields key={identityOf(subject.resource) ?? subject.name} className="graph-inspector">
      {!isAnySelected && (
        <>
          <Heading name={segmentsOf(open.path).at(-1) ?? "Root"} resource={open.resource} />
          <SettingFields resource={open.resource} />
          {open.kind && <p className="faint">Select a part of the graph to see its settings.</p>}
        </>
      )}
      {count === 1 && items[0] && <ItemFields open={open} item={items[0]} />}
      {count === 1 && links[0] && <LinkFields link={links[0]} />}
      {count > 1 && (
        <FieldHeading>
          <span className="grow">
            {countOf(items.length, "node")} and {countOf(links.length, "connection")}
          </span>
          <CommandButton command={deleteParts} />
        </FieldHeading>
      )}
    </Fields>
  );
}

interface HeadingProps {
  readonly name: string;
  readonly resource: SceneObject | undefined;
  readonly children?: ReactNode;
}

function Heading({ name, resource, children }: HeadingProps): ReactNode {
  const Icon = kindOf(resource).icon;
  return (
    <FieldHeading>
      <Icon className="faint" />
      <span className="truncate">{name}</span>
      {resource && <span className="badge">{kindNameOf(resource)}</span>}
      <span className="grow" />
      {children}
    </FieldHeading>
  );
}

function ItemFields({
  open,
  item,
}: {
  readonly open: OpenGraph;
  readonly item: GraphItem;
}): ReactNode {
  const editor = useEditor();
  const { name, path, resource, position } = item;
  const readOnly = useDerived(() => !mayEditGraph(editor));
  const fault = useFault(path);
  const isPoint = open.kind === "blendSpace";
  return (
    <>
      <Heading name={isPoint ? `Point ${name}` : name} resource={resource}>
        {holdsGraph(resource) && <CommandButton command={openItem} />}
      </Heading>
      {fault && <p className="inspected-fault">{fault}</p>}
      {resource && !isPoint && (
        <FieldRow label="Name">
          <TypedInput
            label="Node name"
            text={name}
            readOnly={readOnly}
            onCommit={(to) => renameItem(editor, name, to)}
          />
        </FieldRow>
      )}
      {isPoint && (
        <FieldRow label="Position">
          <ValueInput
            label="Position"
            value={pointValue(
              { isPlane: open.resource.isA("AnimationNodeBlendSpace2D") },
              position,
            )}
            readOnly={readOnly}
            onCommit={(to) => moveItems(editor, new Map([[name, asPoint(to) ?? [Infinity]]]))}
          />
        </FieldRow>
      )}
      {open.kind === "blendTree" && <InputFields open={open} item={item} />}
      {resource && <SettingFields resource={resource} />}
      {open.kind === "stateMachine" && <ExitFields open={open} item={item} />}
    </>
  );
}

function LinkFields({ link: { from, to, resource } }: { readonly link: GraphLink }): ReactNode {
  return (
    <>
      <FieldHeading>
        <span className="truncate">{from}</span>
        <MoveRight className="faint" />
        <span className="truncate grow">{to}</span>
        <CommandButton command={deleteParts} />
      </FieldHeading>
      {resource && <SettingFields resource={resource} />}
    </>
  );
}
