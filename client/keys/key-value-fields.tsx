import type { ReactNode } from "react";
import { linkResource } from "../../core/document/operations/edit-resources.ts";
import { asEntries, asText, field } from "../../core/variant/read.ts";
import { isCompound, type Variant } from "../../core/variant/variant.ts";
import { CallFields } from "../calls/call-fields.tsx";
import { BezierFields } from "../curves/bezier-fields.tsx";
import { useEditor } from "../editor/editor-context.ts";
import type { KeyPlace } from "../editor/key-selection.ts";
import { IMAGE_EXTENSIONS, SOUND_EXTENSIONS } from "../files/file-types.ts";
import { ValueInput, type ValueInputProps } from "../inspector/value-input.tsx";
import { attempt } from "../ui/attempt.ts";
import { FieldRow } from "../ui/fields.tsx";
import { Select } from "../ui/form.tsx";
import { useSignal } from "../ui/use-signal.ts";
import { externalPathOf, filesWith } from "./key-resources.ts";

export interface KeyValueProps extends Omit<ValueInputProps, "label"> {
  readonly place: KeyPlace;
}

/** The rows for a key's value, which differ with the type of its track. */
export function KeyValueFields(props: KeyValueProps): ReactNode {
  const { type, path } = props.place.track;
  if (type === "method") return <CallFields {...props} />;
  if (type === "audio") return <SoundFields {...props} />;
  if (type === "animation") return <AnimationField {...props} />;
  if (type === "bezier") return <BezierFields {...props} />;
  const isTexture = path.endsWith("texture") && (props.value === null || isReference(props.value));
  return (
    <FieldRow label="Value">
      {isTexture ? (
        <FileSelect {...props} label="Value" type="Texture2D" extensions={IMAGE_EXTENSIONS} />
      ) : (
        <ValueInput {...props} label="Value" />
      )}
    </FieldRow>
  );
}

function SoundFields({ value, readOnly, onCommit }: KeyValueProps): ReactNode {
  const part = (label: string, name: string): ValueInputProps => ({
    label,
    readOnly,
    value: field(value, name) ?? null,
    onCommit(to) {
      const entries = asEntries(value)!.map(
        ([key, old]) => [key, asText(key) === name ? to : old] as const,
      );
      onCommit({ type: "Dictionary", entries });
    },
  });
  return (
    <>
      <FieldRow label="Stream">
        <FileSelect
          {...part("Stream", "stream")}
          type="AudioStream"
          extensions={SOUND_EXTENSIONS}
        />
      </FieldRow>
      <FieldRow label="Start offset">
        <ValueInput {...part("Start offset", "start_offset")} />
      </FieldRow>
      <FieldRow label="End offset">
        <ValueInput {...part("End offset", "end_offset")} />
      </FieldRow>
    </>
  );
}

function AnimationField({ place, value, readOnly, onCommit }: KeyValueProps): ReactNode {
  const editor = useEditor();
  const player = editor.targetOf(place.track.path)?.path;
  const known = useSignal(editor.scene.entries).filter((entry) => entry.player === player);
  const names = new Set(["[stop]", ...known.map(({ name }) => name), asText(value) ?? ""]);
  return (
    <FieldRow label="Animation">
      <Select
        label="Animation"
        options={[...names].map((name) => [name, name])}
        value={asText(value)}
        disabled={readOnly}
        onChange={(name) => attempt(() => onCommit(name))}
      />
    </FieldRow>
  );
}

interface FileSelectProps extends ValueInputProps {
  /** The resource's class. */
  readonly type: string;
  readonly extensions: readonly string[];
}

function FileSelect({
  label,
  value,
  readOnly,
  onCommit,
  type,
  extensions,
}: FileSelectProps): ReactNode {
  const editor = useEditor();
  const chosen = value === null ? "" : (externalPathOf(editor, value) ?? "Built in");
  const paths = new Set(["", chosen, ...filesWith(useSignal(editor.files.list), extensions)]);

  function choose(path: string): void {
    const { doc } = editor.clipToEdit();
    doc.transact(() => onCommit(path === "" ? null : linkResource(doc, { type, path }).reference));
  }

  return (
    <Select
      label={label}
      options={[...paths].map((path) => [path, path || "None"])}
      value={chosen}
      disabled={readOnly}
      onChange={(path) => attempt(() => choose(path))}
    />
  );
}

function isReference(value: Variant): boolean {
  return isCompound(value) && "id" in value;
}
