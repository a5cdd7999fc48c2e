import type { ReactNode } from "react";
import { setProperty } from "../../core/document/operations/edit-sections.ts";
import type { Node } from "../../core/scene/node.ts";
import { asObject } from "../../core/scene/scene-object.ts";
import { useEditor } from "../editor/editor-context.ts";
import { NodeIcon } from "../scene-tree/node-icon.tsx";
import { FieldHeading, FieldRow, Fields } from "../ui/fields.tsx";
import { useDerived } from "../ui/use-signal.ts";
import { propertyNamesOf } from "./node-properties.ts";
import { ValueInput } from "./value-input.tsx";

/** A node's properties as its file has them. */
export function NodeInspector({ node }: { readonly node: Node }): ReactNode {
  const editor = useEditor();
  const sectionId = useDerived(() => editor.scene.sectionOfNode(node.path)?.id);
  const doc = useDerived(() => editor.editableDocument(editor.scene.path.value ?? ""));
  return (
    <Fields>
      <FieldHeading>
        <NodeIcon className={node.className} />
        <span className="truncate">{node.name}</span>
        <span className="faint truncate">{node.className}</span>
      </FieldHeading>
      {propertyNamesOf(node).map((name) => {
        const value = node.get(name) ?? null;
        return (
          <FieldRow key={name} label={name}>
            <ValueInput
              label={name}
              value={value}
              readOnly={!doc || !sectionId || asObject(value) !== undefined}
              onCommit={(to) => setProperty(doc!, sectionId!, name, to)}
            />
          </FieldRow>
        );
      })}
    </Fields>
  );
}
