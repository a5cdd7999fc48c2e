import { signal } from "@preact/signals-core";
import type { ReactNode } from "react";
import { Dialog } from "./dialog.tsx";
import { Form, TextField } from "./form.tsx";
import { useSignal } from "./use-signal.ts";

const openDialog = signal<ReactNode>(null);

/** Shows a `Dialog` from anywhere, such as a command. There is one at a time. */
export function showDialog(dialog: ReactNode): void {
  openDialog.value = dialog;
}

export function closeDialog(): void {
  openDialog.value = null;
}

/** Where `showDialog` renders. */
export function DialogOutlet(): ReactNode {
  return useSignal(openDialog);
}

interface Question {
  readonly title: string;
  readonly description: string;
  /** The verb on the button. */
  readonly action: string;
}

/** Asks before something that cannot be undone. The dialog stays open if `run` throws. */
export function askToConfirm(question: Question, run: () => unknown): void {
  showDialog(
    <Dialog {...question} onClose={closeDialog}>
      <Form action={question.action} tone="danger" onSubmit={run} onDone={closeDialog} />
    </Dialog>,
  );
}

/** Asks for a name, or what `label` says. What `run` throws is shown in place, and the dialog stays open. */
export function askForName(
  question: Question & { readonly label?: string; readonly initial?: string },
  run: (name: string) => unknown,
): void {
  showDialog(
    <Dialog {...question} onClose={closeDialog}>
      <Form
        action={question.action}
        onSubmit={(field) => run(field("name").trim())}
        onDone={closeDialog}
      >
        <TextField
          label={question.label ?? "Name"}
          name="name"
          defaultValue={question.initial}
          autoComplete="off"
          onFocus={(event) => event.target.select()}
        />
      </Form>
    </Dialog>,
  );
}
