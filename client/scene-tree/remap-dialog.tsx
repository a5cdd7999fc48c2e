import { ArrowRight, TriangleAlert } from "lucide-react";
import { type ReactNode, useId, useState } from "react";
import { updateTrack } from "../../core/document/operations/edit-tracks.ts";
import { InputError } from "../../core/variant/input-error.ts";
import type { Command } from "../editor/command.ts";
import type { Editor } from "../editor/editor.ts";
import { useEditor } from "../editor/editor-context.ts";
import { showEditorDialog } from "../editor/editor-dialog.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { closeDialog } from "../ui/dialogs.tsx";
import { Form } from "../ui/form.tsx";
import { countOf } from "../ui/format.ts";
import { showToast } from "../ui/toasts.tsx";
import {
  breakOf,
  candidatesFor,
  findMissingTargets,
  guessAmong,
  type MissingTarget,
  missingPartOf,
} from "./broken-tracks.ts";
import { addressIn, editTracks, storedEntries } from "./stored-tracks.ts";
import "./scene-tree.css";

export const remapTracks = {
  label: "Remap Broken Tracks…",
  icon: TriangleAlert,
  isEnabled: ({ canEdit }) => canEdit.value,
  run: (editor) => showEditorDialog(editor, <RemapDialog />),
} satisfies Command;

function RemapDialog(): ReactNode {
  const editor = useEditor();
  const [targets] = useState(() => findMissingTargets(editor, storedEntries(editor)));
  return (
    <Dialog
      title="Remap broken tracks"
      description="Say what takes the place of each missing node, bone or property, in every animation of the scene. An empty field changes nothing."
      width="wide"
      onClose={closeDialog}
    >
      <Form
        action="Remap"
        onSubmit={(field) => remap(editor, (target) => field(fieldNameOf(target)).trim())}
        onDone={closeDialog}
      >
        <div className="remap-list">
          {targets.map((target) => (
            <TargetRow key={fieldNameOf(target)} target={target} />
          ))}
        </div>
      </Form>
    </Dialog>
  );
}

function TargetRow({ target }: { readonly target: MissingTarget }): ReactNode {
  const listId = useId();
  const [isFocused, setFocused] = useState(false);
  const [candidates] = useState(() => candidatesFor(target));
  const [guess] = useState(() => guessAmong(candidates, target.path));
  return (
    <>
      <span className="truncate" title={target.path}>
        {target.path}
      </span>
      <span className="faint">{countOf(target.tracks.length, "track")}</span>
      <ArrowRight className="faint" />
      <input
        className="input"
        name={fieldNameOf(target)}
        aria-label={`Replacement for ${target.path}`}
        defaultValue={guess}
        placeholder="Leave as it is"
        list={listId}
        autoComplete="off"
        spellCheck={false}
        onFocus={() => setFocused(true)}
      />
      <datalist id={listId}>
        {isFocused && candidates.map((candidate) => <option key={candidate} value={candidate} />)}
      </datalist>
    </>
  );
}

/** Finds the broken tracks afresh, since colleagues may have changed them while the dialog was open. */
function remap(editor: Editor, replacementOf: (target: MissingTarget) => string): void {
  const changes = findMissingTargets(editor, storedEntries(editor)).flatMap((target) => {
    const replacement = replacementOf(target);
    return (replacement ? target.tracks : []).map(({ entry, track }) => {
      const path = replacement + track.path.slice(target.path.length);
      const problem = breakOf(editor, entry, { ...track, path });
      // A skeleton that has been found may still lack some bones. Those are the next round's.
      if (problem && missingPartOf(target.root, { ...track, path }) === replacement) {
        throw new InputError(`${target.path} cannot become ${replacement}: ${problem}.`);
      }
      return { ...addressIn(editor, entry, track.id), path };
    });
  });
  editTracks(changes, (change) => updateTrack(change.doc, change, { path: change.path }));
  showToast(`Remapped ${countOf(changes.length, "track")}.`);
}

function fieldNameOf({ root, path }: MissingTarget): string {
  return JSON.stringify([root.path, path]);
}
