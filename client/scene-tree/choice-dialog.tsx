import { SearchX } from "lucide-react";
import { type ReactNode, useState } from "react";
import { InputError } from "../../core/variant/input-error.ts";
import { Dialog } from "../ui/dialog.tsx";
import { closeDialog } from "../ui/dialogs.tsx";
import { FilterInput } from "../ui/filter.tsx";
import { Form } from "../ui/form.tsx";
import { Notice } from "../ui/notice.tsx";
import { Tree } from "../ui/tree.tsx";
import "./scene-tree.css";

export interface Choice {
  readonly id: string;
  readonly name: string;
  readonly icon: ReactNode;
  readonly detail?: string;
}

interface ChoiceDialogProps {
  readonly title: string;
  readonly description: string;
  /** The verb on the button. */
  readonly action: string;
  readonly choicesFor: (filter: string) => readonly Choice[];
  /** What to do when there is nothing to choose. */
  readonly advice: string;
  /** What it throws is shown in place. */
  readonly onChoose: (id: string) => unknown;
  readonly children?: ReactNode;
}

/** Chooses one thing from a list. Typing filters it, and Enter takes the first match. */
export function ChoiceDialog(props: ChoiceDialogProps): ReactNode {
  const { title, description, action, choicesFor, advice, onChoose, children } = props;
  const [filter, setFilter] = useState("");
  const [pickedId, setPickedId] = useState<string>();
  const choices = choicesFor(filter);
  const chosen =
    choices.find(({ id }) => id === pickedId) ??
    choices.find(({ name }) => name.toLowerCase() === filter.toLowerCase()) ??
    choices[0];
  function submit(): unknown {
    if (!chosen) throw new InputError(advice);
    return onChoose(chosen.id);
  }
  return (
    <Dialog title={title} description={description} onClose={closeDialog}>
      <Form action={action} onSubmit={submit} onDone={closeDialog}>
        <div className="choice-list">
          <FilterInput label="Search" value={filter} onChange={setFilter} />
          {choices.length === 0 ? (
            <Notice icon={SearchX} title="Nothing to choose" advice={advice} />
          ) : (
            <Tree
              label="Choices"
              roots={choices}
              selectedId={chosen?.id}
              startsOpen={() => true}
              onSelect={({ id }) => setPickedId(id)}
              nameOf={({ name }) => name}
            >
              {({ name, icon, detail }) => (
                <>
                  {icon}
                  <span className="grow truncate">{name}</span>
                  <span className="faint">{detail}</span>
                </>
              )}
            </Tree>
          )}
        </div>
        {children}
      </Form>
    </Dialog>
  );
}
