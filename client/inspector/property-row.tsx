import type { ReactNode } from "react";
import { getIndexed } from "../../core/scene/node-path.ts";
import { Resource } from "../../core/scene/resource.ts";
import { asObject } from "../../core/scene/scene-object.ts";
import { convertLike } from "../../core/variant/convert.ts";
import { InputError } from "../../core/variant/input-error.ts";
import { typeOf, type Variant } from "../../core/variant/variant.ts";
import { useEditor } from "../editor/editor-context.ts";
import { changeProperty } from "../posing/change-property.ts";
import { FieldRow } from "../ui/fields.tsx";
import { HintedInput } from "./hinted-input.tsx";
import { useInspected } from "./inspected.ts";
import { KeyButton } from "./key-button.tsx";
import type { PropertyHint } from "./property-hints.ts";
import { ResourceSelect } from "./resource-select.tsx";

/** Where among the inspected node's properties some rows are. */
export interface RowScope {
  /** What leads from the node to their object: empty, or such as `mesh:`. */
  readonly path: string;
  /** What their accessible names begin with, to tell them from others of the same title. */
  readonly label: string;
}

const IN_PIXELS = /^(position|size|(pivot_)?offset|region_rect|width|length)$/;

export const NODE_SCOPE: RowScope = { path: "", label: "" };

interface PropertyRowProps {
  readonly scope: RowScope;
  readonly name: string;
  readonly title: string;
  readonly hint: PropertyHint;
}

/** A property of the inspected node, or of one of its resources, with its key button. */
export function PropertyRow({ scope, name, title, hint }: PropertyRowProps): ReactNode {
  const editor = useEditor();
  const { shown, readOnly } = useInspected();
  const address = { node: shown.path, property: scope.path + name };
  const value = getIndexed(shown, address.property.split(":")) ?? null;
  const label = `${scope.label} ${title}`.trim();
  const object = asObject(value);
  return (
    <>
      <FieldRow label={title}>
        {object instanceof Resource || (value === null && hint.refersTo) ? (
          <ResourceSelect
            label={label}
            address={address}
            resource={object}
            className={hint.refersTo}
          />
        ) : (
          <HintedInput
            label={label}
            value={value}
            hint={hint}
            step={shown.isA("CanvasItem") && IN_PIXELS.test(name) ? 1 : undefined}
            readOnly={readOnly || object !== undefined}
            onDrag={(to) => {
              editor.posing.dragged.value =
                to === undefined ? undefined : [{ ...address, value: to }];
            }}
            onCommit={(to) => changeProperty(editor, { ...address, value: fitted(to, value) })}
          />
        )}
        <KeyButton label={label} property={address.property} />
      </FieldRow>
      {hint.note && <p className="faint field-note">{hint.note}</p>}
    </>
  );
}

/** A typed literal can be of any type. */
function fitted(value: Variant, old: Variant): Variant {
  const converted = convertLike(value, old);
  if (converted !== undefined) return converted;
  throw new InputError(`This property takes the type ${typeOf(old)}, not ${typeOf(value)}.`);
}
