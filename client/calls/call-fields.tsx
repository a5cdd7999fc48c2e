import { FileCode, Flag, Minus, Plus } from "lucide-react";
import type { ReactNode } from "react";
import { asItems, field } from "../../core/variant/read.ts";
import type { Variant } from "../../core/variant/variant.ts";
import { useEditor } from "../editor/editor-context.ts";
import { Checkbox, ValueInput } from "../inspector/value-input.tsx";
import type { KeyValueProps } from "../keys/key-value-fields.tsx";
import { changeSelectedKeys } from "../timeline/key-edits.ts";
import { attempt } from "../ui/attempt.ts";
import { Button, IconButton } from "../ui/button.tsx";
import { FieldRow } from "../ui/fields.tsx";
import { showError } from "../ui/toasts.tsx";
import { TypedInput } from "../ui/typed-input.tsx";
import { useDerived, useSignal } from "../ui/use-signal.ts";
import { callOf, callValue, methodsAt } from "./offered-methods.ts";
import { VerdictLine } from "./verdict-line.tsx";

/** A method key: what it calls and with what, and what previews make of that. */
export function CallFields({ place, value, readOnly, onCommit }: KeyValueProps): ReactNode {
  const editor = useEditor();
  const { track, index } = place;
  const { method, file, line, isFlaggable } = useSignal(editor.calls.verdicts)(track, index);
  const offered = useDerived(() => methodsAt(editor, track.path));
  const parameters = offered.find(({ name }) => name === method)?.parameters ?? [];
  const args = asItems(field(value, "args")) ?? [];
  const setArgs = (to: readonly Variant[]): void => onCommit(callValue(method, to));

  function setMethod(name: string): void {
    const known = offered.find((other) => other.name === name.trim());
    onCommit(known ? callOf(known) : callValue(name.trim(), args));
  }

  return (
    <>
      <FieldRow label="Method">
        <TypedInput
          label="Method"
          text={method}
          suggestions={offered.map(({ name }) => name)}
          readOnly={readOnly}
          onCommit={setMethod}
        />
        <IconButton
          icon={Plus}
          label="Add an argument"
          disabled={readOnly}
          onClick={() =>
            attempt(() => setArgs([...args, parameters[args.length]?.initial ?? null]))
          }
        />
      </FieldRow>
      {args.map((arg, at) => {
        const label = parameters[at]?.name ?? `Argument ${at + 1}`;
        return (
          <FieldRow key={label} label={label}>
            <ValueInput
              label={label}
              value={arg}
              readOnly={readOnly}
              onCommit={(to) => setArgs(args.with(at, to))}
            />
            {at === args.length - 1 && (
              <IconButton
                icon={Minus}
                label={`Remove ${label}`}
                disabled={readOnly}
                onClick={() => attempt(() => setArgs(args.slice(0, -1)))}
              />
            )}
          </FieldRow>
        );
      })}
      <FieldRow label="Muted">
        <Checkbox
          label="Muted in previews"
          value={track.keys.muted?.has(index) ?? false}
          readOnly={readOnly}
          onCommit={(muted) => changeSelectedKeys(editor, () => ({ muted: muted === true }))}
        />
      </FieldRow>
      <div className="verdict-card">
        <VerdictLine place={place} />
        {file !== undefined && (
          <div className="row">
            {isFlaggable && !readOnly && (
              <Button
                tone="primary"
                icon={Flag}
                onClick={() =>
                  import("../scripts/script-text.ts")
                    .then(({ flagMethod }) => flagMethod(editor, file, method))
                    .catch(showError)
                }
              >
                Allow in previews
              </Button>
            )}
            <Button
              icon={FileCode}
              onClick={() => {
                editor.script.value = { file, line };
              }}
            >
              Open script
            </Button>
          </div>
        )}
      </div>
    </>
  );
}
