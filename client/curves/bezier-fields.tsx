import type { ReactNode } from "react";
import { IN, OUT } from "../../core/animation/bezier-handles.ts";
import { checkFinite } from "../../core/document/operations/check.ts";
import { asComponents, asItems } from "../../core/variant/read.ts";
import { math } from "../../core/variant/variant.ts";
import { useEditor } from "../editor/editor-context.ts";
import { ValueInput } from "../inspector/value-input.tsx";
import type { KeyValueProps } from "../keys/key-value-fields.tsx";
import { changeSelectedKeys } from "../timeline/key-edits.ts";
import { attempt } from "../ui/attempt.ts";
import { FieldRow } from "../ui/fields.tsx";
import { Select } from "../ui/form.tsx";
import { changeHeights } from "./channels.ts";
import { setHandleMode } from "./curve-commands.ts";
import { HANDLE_MODES, handleModeOf, handleOf, handleSides, moveHandle } from "./handles.ts";

/** The first selected Bezier key. A change sets that one part of every selected key. */
export function BezierFields({ place, value, readOnly }: KeyValueProps): ReactNode {
  const editor = useEditor();
  const handleRow = (label: string, side: number): ReactNode => (
    <FieldRow label={label}>
      <ValueInput
        label={label}
        value={math("Vector2", handleOf(place, side))}
        readOnly={readOnly || handleSides(place).length === 0}
        onCommit={(to) => {
          const [handle, ratio] = [asComponents(to, "Vector2")!, editor.curves.ratio.peek()];
          for (const number of handle) checkFinite("a handle", number);
          changeSelectedKeys(editor, (key) => ({ value: moveHandle(key, side, handle, ratio) }));
        }}
      />
    </FieldRow>
  );
  return (
    <>
      <FieldRow label="Value">
        <ValueInput
          label="Value"
          value={asItems(value)![0]!}
          readOnly={readOnly}
          onCommit={(to) => {
            checkFinite("a key’s value", Number(to));
            changeSelectedKeys(editor, ({ track, index }) => ({
              value: changeHeights(track, index, [0], () => Number(to)),
            }));
          }}
        />
      </FieldRow>
      {handleRow("In handle", IN)}
      {handleRow("Out handle", OUT)}
      <FieldRow label="Handles">
        <Select
          label="Handle mode"
          options={[...HANDLE_MODES.entries()]}
          value={handleModeOf(place)}
          disabled={readOnly}
          onChange={(mode) => attempt(() => setHandleMode(editor, mode))}
        />
      </FieldRow>
    </>
  );
}
