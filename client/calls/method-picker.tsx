import { type ReactNode, useState } from "react";
import type { Signature } from "../../core/scripts/manifest.ts";
import type { Variant } from "../../core/variant/variant.ts";
import { useEditor } from "../editor/editor-context.ts";
import { attempt } from "../ui/attempt.ts";
import { Dialog } from "../ui/dialog.tsx";
import { closeDialog } from "../ui/dialogs.tsx";
import { matchesFilter } from "../ui/filter.tsx";
import { Form, TextField } from "../ui/form.tsx";
import { Tree } from "../ui/tree.tsx";
import { useDerived } from "../ui/use-signal.ts";
import { callOf, methodsAt } from "./offered-methods.ts";
import { VerdictIcon } from "./verdict-icon.tsx";
import { CALL_MARKS } from "./verdict-marks.ts";
import "./calls.css";

interface MethodPickerProps {
  readonly trackPath: string;
  /** Given the value for the key. */
  readonly onPick: (call: Variant) => void;
}

/** Offers a node's methods, each with what previews would do with it. Any other can be typed. */
export function MethodPicker({ trackPath, onPick }: MethodPickerProps): ReactNode {
  const editor = useEditor();
  const [typed, setTyped] = useState("");
  const offered = useDerived(() => methodsAt(editor, trackPath));
  const items = offered
    .filter(({ name }) => matchesFilter(name, typed))
    .map((method) => ({ ...method, id: method.name }));

  function pickTyped(): void {
    const name = typed.trim();
    onPick(callOf(offered.find((method) => method.name === name) ?? { name, parameters: [] }));
  }

  return (
    <Dialog
      title="Call a method"
      description="Choose one, or type its name. Arguments are set in the inspector."
      onClose={closeDialog}
    >
      <Form action="Insert key" layout="row" onSubmit={pickTyped} onDone={closeDialog}>
        <TextField
          label="Method"
          autoComplete="off"
          pattern=".*\S.*"
          value={typed}
          onChange={(event) => setTyped(event.target.value)}
        />
      </Form>
      {items.length > 0 && (
        <div className="method-list">
          <Tree
            label="Methods"
            roots={items}
            selectedId={undefined}
            startsOpen={() => true}
            nameOf={(method) => `${spell(method)}, ${CALL_MARKS[method.ruling.verdict].label}`}
            onSelect={(method) => {
              attempt(() => onPick(callOf(method)));
              closeDialog();
            }}
          >
            {(method) => (
              <>
                <VerdictIcon mark={method.ruling.verdict} />
                <code className="truncate">{spell(method)}</code>
              </>
            )}
          </Tree>
        </div>
      )}
    </Dialog>
  );
}

function spell({ name, parameters }: Signature): string {
  return `${name}(${parameters.map((parameter) => `${parameter.name}: ${parameter.type}`).join(", ")})`;
}
