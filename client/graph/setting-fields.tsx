import type { ReactNode } from "react";
import { checkFinite } from "../../core/document/operations/check.ts";
import { setProperty } from "../../core/document/operations/edit-sections.ts";
import { setTriangulation } from "../../core/document/operations/edit-triangles.ts";
import type { SceneObject } from "../../core/scene/scene-object.ts";
import { AdvanceMode } from "../../core/tree/machine/machine.ts";
import { convertLike } from "../../core/variant/convert.ts";
import { variantsEqual } from "../../core/variant/equals.ts";
import { InputError } from "../../core/variant/input-error.ts";
import { asNumber, asText } from "../../core/variant/read.ts";
import { isMath, stringName, type Variant } from "../../core/variant/variant.ts";
import type { Editor } from "../editor/editor.ts";
import { useEditor } from "../editor/editor-context.ts";
import { ValueInput } from "../inspector/value-input.tsx";
import { attempt } from "../ui/attempt.ts";
import { FieldRow } from "../ui/fields.tsx";
import { Select } from "../ui/form.tsx";
import { useDerived, useSignal } from "../ui/use-signal.ts";
import { FadeCurveField } from "./fade-curve-field.tsx";
import { FilterFields } from "./filter-fields.tsx";
import { editableOf, sectionToEdit } from "./graph-edits.ts";
import { kindNameOf } from "./node-kinds.ts";
import { labelOf, SETTINGS, type Setting } from "./node-settings.ts";
import { spaceOf } from "./space-geometry.ts";

interface SettingProps {
  readonly resource: SceneObject;
  readonly setting: Setting;
  readonly readOnly: boolean;
}

/** Every setting of a graph's node or transition. */
export function SettingFields({ resource }: { readonly resource: SceneObject }): ReactNode {
  const editor = useEditor();
  const readOnly = useDerived(() => !editableOf(editor, resource));
  const settings = (SETTINGS.get(kindNameOf(resource)) ?? []).filter(
    ({ needs }) => needs === undefined || resource.getBoolean(needs),
  );
  const isIdle =
    (resource.getText("advance_condition") || resource.getText("advance_expression")) !== "" &&
    resource.getNumber("advance_mode") !== AdvanceMode.auto;
  return (
    <>
      {settings.map((setting) =>
        setting.usual === null ? (
          <FadeCurveField
            key={setting.name}
            resource={resource}
            name={setting.name}
            readOnly={readOnly}
          />
        ) : (
          <FieldRow key={setting.name} label={labelOf(setting.name)}>
            <SettingControl resource={resource} setting={setting} readOnly={readOnly} />
          </FieldRow>
        ),
      )}
      {isIdle && (
        <p className="inspected-fault">Conditions count only when Advance mode is Auto.</p>
      )}
      {resource.getBoolean("filter_enabled") && (
        <FilterFields resource={resource} readOnly={readOnly} />
      )}
    </>
  );
}

function SettingControl({ resource, setting, readOnly }: SettingProps): ReactNode {
  const editor = useEditor();
  const animations = useSignal(editor.graph.animations);
  const { name, usual, choices } = setting;
  const label = labelOf(name);
  const commit = (value: Variant): void => changeSetting(editor, resource, setting, value);
  const value = convertLike(resource.get(name) ?? usual, usual) ?? usual;
  if (choices) {
    return (
      <Select
        label={label}
        options={[...choices.entries()]}
        value={Number(value)}
        disabled={readOnly}
        onChange={(index) => attempt(() => commit(BigInt(index)))}
      />
    );
  }
  if (name === "animation") {
    const names = new Set([...animations.map((entry) => entry.name), resource.getText(name)]);
    return (
      <Select
        label={label}
        options={[...names].map((animation) => [animation, animation || "None"])}
        value={resource.getText(name)}
        disabled={readOnly}
        onChange={(animation) => attempt(() => commit(stringName(animation)))}
      />
    );
  }
  return <ValueInput label={label} value={value} readOnly={readOnly} onCommit={commit} />;
}

/** As Godot does, it leaves a default out of the file. */
function changeSetting(
  editor: Editor,
  resource: SceneObject,
  setting: Setting,
  value: Variant,
): void {
  const { doc, id } = sectionToEdit(editor, resource);
  const { name, usual } = setting;
  checkSetting(resource, setting, value);
  if (name === "auto_triangles") setTriangulation(doc, id, value ? "automatic" : "manual");
  else setProperty(doc, id, name, variantsEqual(value, usual) ? undefined : value);
}

function checkSetting(resource: SceneObject, { name, least }: Setting, value: Variant): void {
  if (name === "advance_condition" && /[/:]/.test(asText(value) ?? "")) {
    throw new InputError("A condition’s name cannot contain / or :.");
  }
  const numbers = isMath(value) ? value.components : [asNumber(value) ?? 0];
  for (const number of numbers) checkFinite(labelOf(name), number);
  if (least !== undefined && numbers.some((number) => number < least)) {
    throw new InputError(`${labelOf(name)} cannot be less than ${least}.`);
  }
  const { min, max } = spaceOf(resource);
  const isCrossed = (number: number, axis: number): boolean =>
    (name === "min_space" && number >= max[axis]!) ||
    (name === "max_space" && number <= min[axis]!);
  if (numbers.some(isCrossed)) throw new InputError("Min space must be less than Max space.");
}
