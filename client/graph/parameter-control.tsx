import type { ReactNode } from "react";
import type { SceneObject } from "../../core/scene/scene-object.ts";
import { useEditor } from "../editor/editor-context.ts";
import { parseNumber } from "../inspector/parse-number.ts";
import { ValueInput } from "../inspector/value-input.tsx";
import { Button } from "../ui/button.tsx";
import { Select } from "../ui/form.tsx";
import { TypedInput } from "../ui/typed-input.tsx";
import { useDerived } from "../ui/use-signal.ts";
import { inputsOf, kindNameOf } from "./node-kinds.ts";
import { spaceOf } from "./space-geometry.ts";

export interface ParameterProps {
  /** Such as `parameters/Move/blend_position`. */
  readonly name: string;
  readonly label: string;
  /** The node that has it. */
  readonly owner: SceneObject;
}

/** In the order of a OneShot's `request`, from 1. */
const SHOT_REQUESTS = ["Fire", "Abort", "Fade out"];

/** Drives one parameter of this person's preview, and starts that if it must. */
export function ParameterControl(props: ParameterProps): ReactNode {
  const { name, label } = props;
  const { preview } = useEditor().graph;
  const kindName = kindNameOf(props.owner);
  if (kindName === "OneShot") {
    return SHOT_REQUESTS.map((request, index) => (
      <Button
        key={request}
        aria-label={`${request}: ${label}`}
        onClick={() => preview.request(name, BigInt(index + 1))}
      >
        {request}
      </Button>
    ));
  }
  if (kindName === "TimeSeek") {
    const seek = (text: string): void => preview.request(name, parseNumber(text));
    return <TypedInput label={label} text="" affix="s" onCommit={seek} />;
  }
  return kindName === "Transition" ? <InputChoice {...props} /> : <LastingValue {...props} />;
}

function InputChoice({ name, label, owner }: ParameterProps): ReactNode {
  const { preview } = useEditor().graph;
  const indexName = name.replace(/transition_request$/, "current_index");
  const inputs = inputsOf(owner);
  const current = useDerived(() => inputs[Number(preview.valueOf(indexName))] ?? "");
  const names = new Set(current === "" ? ["", ...inputs] : inputs);
  return (
    <Select
      label={label}
      options={[...names].map((input) => [input, input || "None"])}
      value={current}
      onChange={(input) => preview.request(name, input)}
    />
  );
}

function LastingValue({ name, label, owner }: ParameterProps): ReactNode {
  const { graph } = useEditor();
  // Not the running copy's value, which would be read again in every frame.
  const value = useDerived(
    () => graph.preview.driven.value.get(name) ?? graph.tree.value?.get(name),
  );
  const [min, max] = rangeOf(owner);
  return (
    <>
      {typeof value === "number" && (
        <input
          className="parameter-slider"
          type="range"
          aria-label={`${label} slider`}
          min={min}
          max={max}
          step={(max - min) / 100}
          value={value}
          onChange={(event) => graph.preview.drive(name, event.target.valueAsNumber)}
        />
      )}
      <ValueInput
        label={label}
        value={value ?? null}
        readOnly={false}
        onCommit={(to) => graph.preview.drive(name, to)}
      />
    </>
  );
}

/** Of the slider. Any number can be typed. */
function rangeOf(owner: SceneObject): [min: number, max: number] {
  const kindName = kindNameOf(owner);
  if (kindName === "BlendSpace1D") return [spaceOf(owner).min[0]!, spaceOf(owner).max[0]!];
  if (kindName === "TimeScale") return [0, 4];
  return kindName.endsWith("3") ? [-1, 1] : [0, 1];
}
