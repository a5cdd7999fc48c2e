import type { ReactNode } from "react";
import {
  readPlayerSettings,
  setAutoplay,
  setBlendTime,
  setNext,
} from "../../core/document/operations/edit-player.ts";
import { useEditor } from "../editor/editor-context.ts";
import { parseNumber } from "../inspector/parse-number.ts";
import { Checkbox } from "../inspector/value-input.tsx";
import { formatTime } from "../timeline/time-grid.ts";
import { attempt } from "../ui/attempt.ts";
import { Dialog } from "../ui/dialog.tsx";
import { closeDialog } from "../ui/dialogs.tsx";
import { FieldHeading, FieldRow, Fields } from "../ui/fields.tsx";
import { Select } from "../ui/form.tsx";
import { TypedInput } from "../ui/typed-input.tsx";
import { useDerived, useSignal } from "../ui/use-signal.ts";
import { documentOf } from "./clip-edits.ts";

interface PlayerDialogProps {
  readonly player: string;
  readonly name: string;
}

/** What a player does around one of its animations in the game. */
export function PlayerDialog({ player, name }: PlayerDialogProps): ReactNode {
  const editor = useEditor();
  const section = useDerived(() => editor.scene.sectionOfNode(player));
  const readOnly = !useSignal(editor.canEdit);
  const names = useSignal(editor.scene.entries).flatMap((entry) =>
    entry.player === player ? entry.name : [],
  );
  if (!section || !names.includes(name)) {
    return (
      <Dialog
        title={name}
        description="A colleague has deleted or renamed it."
        onClose={closeDialog}
      />
    );
  }

  const { autoplay, next, blendTimes } = readPlayerSettings(section);
  const secondsTo = (to: string): number =>
    blendTimes.find((blend) => blend.from === name && blend.to === to)?.seconds ?? 0;
  return (
    <Dialog
      title={name}
      description="How the game plays it. Changes apply at once."
      onClose={closeDialog}
    >
      <Fields>
        <FieldRow label="Autoplay">
          <Checkbox
            label="Autoplay on load"
            value={autoplay === name}
            readOnly={readOnly}
            onCommit={(isOn) => setAutoplay(documentOf(editor), section.id, isOn ? name : "")}
          />
        </FieldRow>
        <FieldRow label="Next">
          <Select
            label="Next animation"
            options={[["", "None"], ...names.map((other) => [other, other] as const)]}
            value={next.get(name) ?? ""}
            disabled={readOnly}
            onChange={(to) => attempt(() => setNext(documentOf(editor), section.id, name, to))}
          />
        </FieldRow>
        <FieldHeading>Blend time into</FieldHeading>
        {names.map((to) => (
          <FieldRow key={to} label={to}>
            <TypedInput
              label={`Blend time into ${to}`}
              text={formatTime(secondsTo(to))}
              affix="s"
              readOnly={readOnly}
              onCommit={(text) =>
                setBlendTime(documentOf(editor), section.id, {
                  from: name,
                  to,
                  seconds: parseNumber(text),
                })
              }
            />
          </FieldRow>
        ))}
      </Fields>
    </Dialog>
  );
}
