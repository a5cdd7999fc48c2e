import { ArrowUp } from "lucide-react";
import { type KeyboardEvent, type ReactNode, type Ref, useState } from "react";
import { IconButton } from "../ui/button.tsx";
import { messageOf } from "../ui/message-of.ts";

const MAX_LENGTH = 10_000;

interface CommentFormProps {
  /** Both the placeholder and the accessible name. */
  readonly label: string;
  /** The verb on the button. */
  readonly action: string;
  readonly text: string;
  readonly onChange: (text: string) => void;
  /** What this throws is shown in the form, which keeps what was typed. */
  readonly onSubmit: () => Promise<unknown>;
  readonly onCancel?: () => void;
  readonly field?: Ref<HTMLTextAreaElement>;
  /** Controls that go between the text and the button, on a line of their own. */
  readonly children?: ReactNode;
}

/** Enter sends, Shift+Enter starts a new line, and Escape gives the keys back to the editor. */
export function CommentForm(props: CommentFormProps): ReactNode {
  const { label, action, text, onChange, onSubmit, onCancel, field, children } = props;
  const [isBusy, setBusy] = useState(false);
  const [failure, setFailure] = useState<string>();
  const isEmpty = text.trim() === "";

  async function submit(): Promise<void> {
    if (isBusy || isEmpty) return;
    setBusy(true);
    setFailure(undefined);
    await onSubmit().catch((error: unknown) => setFailure(messageOf(error)));
    setBusy(false);
  }

  function onKeyDown(event: KeyboardEvent<HTMLTextAreaElement>): void {
    if (event.nativeEvent.isComposing) return;
    if (event.key === "Enter" && !event.shiftKey) {
      event.preventDefault();
      submit();
    } else if (event.key === "Escape") {
      event.currentTarget.blur();
      onCancel?.();
    }
  }

  return (
    <div className="comment-form" data-has-tools={children !== undefined}>
      <textarea
        ref={field}
        rows={1}
        aria-label={label}
        placeholder={`${label}…`}
        maxLength={MAX_LENGTH}
        readOnly={isBusy}
        value={text}
        onChange={(event) => onChange(event.target.value)}
        onKeyDown={onKeyDown}
      />
      {children}
      <IconButton
        icon={ArrowUp}
        label={action}
        shortcut="Enter"
        data-tone={isEmpty ? "plain" : "primary"}
        disabled={isEmpty}
        aria-busy={isBusy}
        onClick={submit}
      />
      {failure && (
        <p className="form-error" role="alert">
          {failure}
        </p>
      )}
    </div>
  );
}
