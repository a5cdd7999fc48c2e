import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { InputError } from "../../core/variant/input-error.ts";
import { type Answer, answerOf, api } from "../api/api.ts";
import { refetch } from "../api/query-client.ts";
import { QueryResult } from "../api/query-result.tsx";
import { useEditor } from "../editor/editor-context.ts";
import { ChangeText } from "../history/change-text.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { closeDialog } from "../ui/dialogs.tsx";
import { Form } from "../ui/form.tsx";
import { countOf } from "../ui/format.ts";
import { type Draft, draftsKey, ofDraft } from "./drafts.ts";
import "./drafts.css";

type DraftDiff = Answer<"/drafts/{draftId}/diff">;
type Conflict = DraftDiff["conflicts"][number];
type Side = "file" | "draft";

const SIDES = ["file", "draft"] as const;
const MAX_LINES = 200;

export function MergeDialog({ draft }: { readonly draft: Draft }): ReactNode {
  const { projectId, files } = useEditor();
  const query = useQuery({
    queryKey: [...draftsKey(projectId), draft.id, "diff"],
    async queryFn() {
      await files.whenSaved();
      return answerOf(api.GET("/drafts/{draftId}/diff", ofDraft(draft)));
    },
    gcTime: 0,
  });
  return (
    <Dialog
      title={`Merge “${draft.name}” into ${draft.path}`}
      description="The file as it stands is kept in History, so a merge can be taken back."
      width="wide"
      onClose={closeDialog}
    >
      <QueryResult query={query} what="the draft’s changes">
        {(diff) => <MergeForm draft={draft} diff={diff} />}
      </QueryResult>
    </Dialog>
  );
}

function MergeForm({
  draft,
  diff,
}: {
  readonly draft: Draft;
  readonly diff: DraftDiff;
}): ReactNode {
  const { projectId } = useEditor();
  const { summary, conflicts } = diff;
  const [sides, setSides] = useState<ReadonlyMap<string, Side>>(new Map());
  const choose = (some: readonly Conflict[], side: Side): void =>
    setSides(new Map([...sides, ...some.map(({ place }) => [place, side] as const)]));

  async function merge(): Promise<void> {
    const open = conflicts.filter(({ place }) => !sides.has(place)).length;
    if (open > 0) throw new InputError(`Choose a side for ${countOf(open, "more conflict")}.`);
    const choices = conflicts.map(({ place }) => ({ place, keep: sides.get(place)! }));
    try {
      await api.POST("/drafts/{draftId}/merge", { ...ofDraft(draft), body: { choices } });
    } finally {
      // A refusal may mean a new conflict, which must be shown.
      await refetch(draftsKey(projectId));
    }
  }

  return (
    <Form action="Merge draft" onSubmit={merge} onDone={closeDialog}>
      <section className="merge-part">
        <h3>
          {summary.length > 0
            ? countOf(summary.length, "change")
            : "This draft has changed nothing yet"}
        </h3>
        <ul className="merge-changes">
          {summary.slice(0, MAX_LINES).map((text, index) => (
            <li key={index}>
              <ChangeText text={text} />
            </li>
          ))}
          {summary.length > MAX_LINES && (
            <li className="faint">and {summary.length - MAX_LINES} more</li>
          )}
        </ul>
      </section>
      {conflicts.length > 0 && (
        <section className="merge-part">
          <div className="row">
            <h3>{countOf(conflicts.length, "conflict")}</h3>
            <span className="grow soft">The file has changed here too.</span>
            {conflicts.length > 1 &&
              SIDES.map((side) => (
                <button
                  key={side}
                  type="button"
                  className="text-button"
                  onClick={() => choose(conflicts, side)}
                >
                  All from the {side}
                </button>
              ))}
          </div>
          {conflicts.map((conflict) => (
            <ConflictChoice
              key={conflict.place}
              conflict={conflict}
              chosen={sides.get(conflict.place)}
              onChoose={(side) => choose([conflict], side)}
            />
          ))}
        </section>
      )}
    </Form>
  );
}

interface ConflictChoiceProps {
  readonly conflict: Conflict;
  readonly chosen: Side | undefined;
  readonly onChoose: (side: Side) => void;
}

function ConflictChoice({ conflict, chosen, onChoose }: ConflictChoiceProps): ReactNode {
  return (
    <fieldset className="conflict">
      <legend>
        <ChangeText text={conflict.place} />
      </legend>
      {SIDES.map((side) => (
        <label key={side}>
          <input
            type="radio"
            name={conflict.place}
            checked={chosen === side}
            onChange={() => onChoose(side)}
          />
          <span className="soft">Keep the {side}’s</span>
          <code>{conflict[side]}</code>
        </label>
      ))}
    </fieldset>
  );
}
