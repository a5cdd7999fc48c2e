import { Plus, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { setProperties } from "../../core/document/operations/edit-resources.ts";
import { curveFromData, POINT_FIELDS } from "../../core/scene/curve.ts";
import type { SceneObject } from "../../core/scene/scene-object.ts";
import { InputError } from "../../core/variant/input-error.ts";
import { asComponents, asItems } from "../../core/variant/read.ts";
import { array, math, type Variant } from "../../core/variant/variant.ts";
import { CurveSketch } from "../curves/curve-sketch.tsx";
import { useEditor } from "../editor/editor-context.ts";
import { editObject } from "../posing/storage-place.ts";
import { attempt } from "../ui/attempt.ts";
import { Button, IconButton } from "../ui/button.tsx";
import { FieldRow } from "../ui/fields.tsx";
import { useInspected } from "./inspected.ts";
import type { RowScope } from "./property-row.tsx";
import { ValueInput } from "./value-input.tsx";

/** A position, two tangents and two modes. */
type Point = readonly Variant[];

/** A Curve resource: its shape, and each point with its slopes. */
export function CurveFields({
  curve,
  scope,
}: {
  readonly curve: SceneObject;
  readonly scope: RowScope;
}): ReactNode {
  const editor = useEditor();
  const { readOnly } = useInspected();
  const data = asItems(curve.get("_data")) ?? [];
  const points = Array.from({ length: Math.floor(data.length / POINT_FIELDS) }, (_, index) =>
    data.slice(index * POINT_FIELDS, (index + 1) * POINT_FIELDS),
  );
  const sample = curveFromData(curve.get("_data")) ?? (() => 0);

  function write(changed: readonly Point[]): void {
    const sorted = changed.toSorted((a, b) => offsetOf(a) - offsetOf(b));
    if (new Set(sorted.map(offsetOf)).size < sorted.length)
      throw new InputError("Two points cannot have the same x.");
    const properties = new Map<string, Variant>([
      ["_data", array(sorted.flat())],
      ["point_count", BigInt(sorted.length)],
    ]);
    editObject(editor, curve, (doc, sectionId) => setProperties(doc, sectionId, properties));
  }

  function add(): void {
    const [before = 0, last = 0] = points.slice(-2).map(offsetOf);
    const x =
      [0, 1].find((end) => !points.some((point) => offsetOf(point) === end)) ?? (before + last) / 2;
    write([...points, [math("Vector2", [x, points.length < 2 ? x : sample(x)]), 0, 0, 0n, 0n]]);
  }

  return (
    <>
      <CurveSketch curve={sample} />
      {points.map((point, index) => {
        const label = `${scope.label} Point ${index}`;
        const set = (...parts: [number, Variant][]): void =>
          write(
            points.with(
              index,
              parts.reduce((changed, [at, value]) => changed.with(at, value), point),
            ),
          );
        return (
          <div key={label} className="field-group">
            <FieldRow label={`Point ${index}`}>
              <ValueInput
                label={label}
                value={point[0]!}
                readOnly={readOnly}
                onCommit={(to) => set([0, to])}
              />
              <IconButton
                icon={Trash2}
                label={`Remove ${label}`}
                disabled={readOnly}
                onClick={() => attempt(() => write(points.toSpliced(index, 1)))}
              />
            </FieldRow>
            <FieldRow label="Slopes">
              <ValueInput
                label={`${label} left slope`}
                value={Number(point[1])}
                readOnly={readOnly}
                onCommit={(to) => set([1, to], [3, 0n])}
              />
              <ValueInput
                label={`${label} right slope`}
                value={Number(point[2])}
                readOnly={readOnly}
                onCommit={(to) => set([2, to], [4, 0n])}
              />
            </FieldRow>
          </div>
        );
      })}
      <Button icon={Plus} disabled={readOnly} onClick={() => attempt(add)}>
        Add Point
      </Button>
    </>
  );
}

function offsetOf([position]: Point): number {
  return asComponents(position, "Vector2")?.[0] ?? 0;
}
