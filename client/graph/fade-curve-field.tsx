import type { ReactNode } from "react";
import { replaceResource } from "../../core/document/operations/edit-graph-nodes.ts";
import type { SceneObject } from "../../core/scene/scene-object.ts";
import { variantsEqual } from "../../core/variant/equals.ts";
import { array, math, type Variant } from "../../core/variant/variant.ts";
import { useEditor } from "../editor/editor-context.ts";
import { CurveFields } from "../inspector/curve-fields.tsx";
import { InspectedContext, useFollowedNode } from "../inspector/inspected.ts";
import { attempt } from "../ui/attempt.ts";
import { FieldRow } from "../ui/fields.tsx";
import { Select } from "../ui/form.tsx";
import { sectionToEdit } from "./graph-edits.ts";
import { labelOf } from "./node-settings.ts";

interface FadeCurveProps {
  readonly resource: SceneObject;
  readonly name: string;
  readonly readOnly: boolean;
}

const NONE = "None";
const CUSTOM = "Custom";

/** The `_data` of a Curve that rises from 0 to 1, leaving and arriving with these slopes. */
function rising(leaving: number, arriving: number): Variant {
  const start = [math("Vector2", [0, 0]), 0, leaving, 0n, 0n];
  return array([...start, math("Vector2", [1, 1]), arriving, 0, 0n, 0n]);
}

const PRESETS = new Map([
  ["Ease In", rising(0, 2)],
  ["Ease Out", rising(2, 0)],
  ["Ease In-Out", rising(0, 0)],
]);

/** The Curve that shapes a cross-fade. A preset is a start, whose points can then be changed. */
export function FadeCurveField({ resource, name, readOnly }: FadeCurveProps): ReactNode {
  const editor = useEditor();
  const curve = resource.getObject(name);
  const data = curve?.get("_data");
  const [preset = CUSTOM] = [...PRESETS].find(([, other]) => variantsEqual(data, other)) ?? [];
  const chosen = curve ? preset : NONE;

  function choose(label: string): void {
    const { doc, id } = sectionToEdit(editor, resource);
    const points = PRESETS.get(label);
    const properties = new Map<string, Variant>([
      ["_data", points ?? null],
      ["point_count", 2n],
    ]);
    replaceResource(
      doc,
      id,
      name,
      points === undefined ? undefined : { type: "Curve", properties },
    );
  }

  return (
    <>
      <FieldRow label={labelOf(name)}>
        <Select
          label={labelOf(name)}
          options={[...new Set([NONE, ...PRESETS.keys(), chosen])].map((label) => [label, label])}
          value={chosen}
          disabled={readOnly}
          onChange={(label) => attempt(() => choose(label))}
        />
      </FieldRow>
      {curve && (
        <details className="fade-curve">
          <summary className="soft">Shape and points</summary>
          <CurvePoints curve={curve} label={labelOf(name)} />
        </details>
      )}
    </>
  );
}

function CurvePoints({ curve, label }: { curve: SceneObject; label: string }): ReactNode {
  const tree = useEditor().graph.tree.peek()!;
  return (
    <InspectedContext value={useFollowedNode(tree)}>
      <CurveFields curve={curve} scope={{ path: "", label }} />
    </InspectedContext>
  );
}
