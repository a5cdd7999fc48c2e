import type { ReactNode } from "react";
import { keyAt } from "../../core/animation/keys.ts";
import { typeOf } from "../../core/variant/variant.ts";
import { EasingEditor } from "../curves/easing-editor.tsx";
import { useEditor } from "../editor/editor-context.ts";
import { countKeys, type KeyPlace, placesOf, spanOf } from "../editor/key-selection.ts";
import { ValueInput } from "../inspector/value-input.tsx";
import { changeSelectedKeys, retimeSelectedKeys } from "../timeline/key-edits.ts";
import { shiftBy } from "../timeline/retiming.ts";
import { trackName } from "../timeline/rows.ts";
import { TimeInput } from "../timeline/time-input.tsx";
import { TRACK_ICONS } from "../tracks/track-icons.ts";
import { FieldHeading, FieldRow, Fields } from "../ui/fields.tsx";
import { countOf } from "../ui/format.ts";
import { useDerived, useSignal } from "../ui/use-signal.ts";
import { KeyValueFields } from "./key-value-fields.tsx";

const HAS_EASING = new Set(["value", "position_3d", "rotation_3d", "scale_3d", "blend_shape"]);

/** The selected keys. With several, it shows the first, and a change applies to them all. */
export function KeyInspector(): ReactNode {
  const editor = useEditor();
  const selected = useSignal(editor.selected);
  const readOnly = useDerived(() => !editor.editable.value);
  const [first] = selected;
  if (!first) return null;

  const [track, [index = 0]] = first;
  const key = keyAt(track.type, track.keys, index);
  const count = countKeys(selected);
  const { from } = spanOf(selected);
  const Icon = TRACK_ICONS[track.type];
  return (
    // Typing that was meant for one key must not land on the next.
    <Fields key={`${track.id} ${key.id} ${count}`} className="key-inspector">
      <FieldHeading>
        <Icon className="faint" />
        <span className="truncate">
          {selected.size === 1 ? trackName(track) : countOf(selected.size, "track")}
        </span>
        {count > 1 && <span className="badge">{countOf(count, "key")}</span>}
      </FieldHeading>
      <FieldRow label={count > 1 ? "Start" : "Time"}>
        <TimeInput
          label="Key time"
          time={from}
          readOnly={readOnly}
          onCommit={(time) => retimeSelectedKeys(editor, shiftBy(time - from))}
        />
      </FieldRow>
      {areAlike(placesOf(selected)) && (
        <KeyValueFields
          place={{ track, index }}
          value={key.value}
          readOnly={readOnly}
          onCommit={(value) => changeSelectedKeys(editor, () => ({ value }))}
        />
      )}
      {[...selected.keys()].every(({ type }) => HAS_EASING.has(type)) && (
        <>
          <FieldRow label="Easing">
            <ValueInput
              label="Easing"
              value={key.transition}
              readOnly={readOnly}
              onCommit={(to) => changeSelectedKeys(editor, () => ({ transition: Number(to) }))}
            />
          </FieldRow>
          <EasingEditor transition={key.transition} readOnly={readOnly} />
        </>
      )}
    </Fields>
  );
}

/** Whether one value would fit them all. */
function areAlike(places: readonly KeyPlace[]): boolean {
  const kindOf = ({ track: { type, keys }, index }: KeyPlace): string =>
    type === "value" ? typeOf(keys.values[index] ?? null) : type;
  return new Set(places.map(kindOf)).size === 1;
}
