import type { ReactNode } from "react";
import { basisFromQuaternion, quaternionOf } from "../../core/math/basis.ts";
import { basisFromEuler, eulerOf } from "../../core/math/euler.ts";
import { normalizeQuaternion } from "../../core/math/quaternion.ts";
import { toDegrees, toRadians } from "../../core/math/scalar.ts";
import type { Node } from "../../core/scene/node.ts";
import { pathBetween } from "../../core/scene/node-path.ts";
import { Skeleton3D } from "../../core/scene/nodes/skeleton-3d.ts";
import { convertLike } from "../../core/variant/convert.ts";
import { asComponents, asText } from "../../core/variant/read.ts";
import { math, type Variant } from "../../core/variant/variant.ts";
import { useEditor } from "../editor/editor-context.ts";
import { attempt } from "../ui/attempt.ts";
import { Select } from "../ui/form.tsx";
import { useInspected } from "./inspected.ts";
import { NumberInput } from "./number-input.tsx";
import { parseNumber } from "./parse-number.ts";
import type { PropertyHint } from "./property-hints.ts";
import { ScrubInput } from "./scrub-input.tsx";
import { TextArea, ValueInput, type ValueInputProps } from "./value-input.tsx";

export interface HintedInputProps<T = Variant> extends ValueInputProps<T> {
  readonly hint: PropertyHint;
  readonly onDrag: (value: Variant | undefined) => void;
}

/** A control for a property of the inspected node: a list, a slider, degrees, a node or a bone. */
export function HintedInput(props: HintedInputProps): ReactNode {
  const { label, value, hint, readOnly, onCommit } = props;
  if (typeof value === "bigint" && hint.labels?.[Number(value)] !== undefined) {
    return (
      <Select
        label={label}
        options={hint.labels.map((text, index) => [index, text])}
        value={Number(value)}
        disabled={readOnly}
        onChange={(index) => attempt(() => onCommit(BigInt(index)))}
      />
    );
  }
  if (typeof value === "bigint" || typeof value === "number")
    return <NumberInput {...props} value={value} />;
  if (hint.isMultiline && typeof value === "string") return <TextArea {...props} value={value} />;
  if (hint.refersTo && asText(value) !== undefined) return <ReferenceSelect {...props} />;
  const angles = hint.unit === "radians" ? asComponents(value, "Vector3") : undefined;
  if (angles)
    return <AnglesInput {...props} value={angles} toValue={(to) => math("Vector3", to)} />;
  const quaternion = asComponents(value, "Quaternion");
  if (!quaternion) return <ValueInput {...props} />;
  return (
    <AnglesInput
      {...props}
      value={eulerOf(basisFromQuaternion(normalizeQuaternion(quaternion)))}
      toValue={(to) => math("Quaternion", quaternionOf(basisFromEuler(to)))}
    />
  );
}

interface AnglesInputProps extends ValueInputProps<readonly number[]> {
  readonly toValue: (angles: readonly number[]) => Variant;
}

/** Euler angles, typed in degrees. */
function AnglesInput(props: AnglesInputProps): ReactNode {
  const { label, value, readOnly, onDrag, onCommit, toValue } = props;
  return (
    <div className="math-input" data-size={3}>
      {[..."xyz"].map((axis, index) => (
        <ScrubInput
          key={axis}
          label={`${label} ${axis}`}
          affix="°"
          text={String(Number(toDegrees(value[index]!).toFixed(2)) + 0)}
          readOnly={readOnly}
          step={1}
          read={(text) => toValue(value.with(index, toRadians(parseNumber(text))))}
          onDrag={onDrag}
          onCommit={onCommit}
        />
      ))}
    </div>
  );
}

/** What the value says now stays on offer as it is written, even if it leads nowhere. */
function ReferenceSelect({ label, value, hint, readOnly, onCommit }: HintedInputProps): ReactNode {
  const { clip } = useEditor();
  const { shown } = useInspected();
  const text = asText(value)!;
  const trackPaths = (): string[] =>
    clip.peek().tracks.flatMap(({ type, path }) => (type.endsWith("_3d") ? path : []));
  const offered = hint.refersTo === "track" ? trackPaths() : namesFor(shown, hint.refersTo!);
  return (
    <Select
      label={label}
      options={[...new Set(["", ...offered, text])].map((name) => [name, name || "None"])}
      value={text}
      disabled={readOnly}
      onChange={(name) => attempt(() => onCommit(convertLike(name, value)!))}
    />
  );
}

/** The bones of the node's skeleton, or else the paths to nodes of a class. */
function namesFor(node: Node, refersTo: string): string[] {
  if (refersTo === "bone") {
    const external =
      node.getBoolean("use_external_skeleton") && node.findNode(node.getText("external_skeleton"));
    const skeleton = [external, node, node.parent].find((one) => one instanceof Skeleton3D);
    return skeleton?.bones.map(({ name }) => name) ?? [];
  }
  return (node.scene?.root.subtree() ?? [])
    .filter((other) => other.isA(refersTo) && (other !== node || refersTo === "Node"))
    .map((other) => pathBetween(node, other));
}
