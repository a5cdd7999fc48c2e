import { Popover } from "radix-ui";
import { type KeyboardEvent, type ReactNode, type RefObject, useId, useRef, useState } from "react";
import { flushSync } from "react-dom";
import { messageOf } from "./message-of.ts";
import "./form.css";
import "./overlays.css";

interface TypedInputProps {
  readonly label: string;
  readonly text: string;
  /** A unit or axis, shown inside the box. */
  readonly affix?: string;
  /** Pixels; without it the box takes the room that it is given. */
  readonly width?: number;
  /** Offered as one types. */
  readonly suggestions?: readonly string[];
  readonly readOnly?: boolean;
  /** Throws to refuse the text: the reason is shown in place. */
  readonly onCommit: (text: string) => void;
}

/**
 * Shows a live value until someone types in it, then commits once, on Enter or on leaving. Escape
 * gives the typing up.
 */
export function TypedInput(props: TypedInputProps): ReactNode {
  const { label, text, affix, width, suggestions, readOnly, onCommit } = props;
  const box = useRef<HTMLDivElement>(null!);
  const listId = useId();
  const [draft, setDraft] = useState<string>();
  const [refusal, setRefusal] = useState<string>();

  function edit(next: string | undefined): void {
    setDraft(next);
    setRefusal(undefined);
  }

  /** Returns whether the text was taken. */
  function commit(): boolean {
    try {
      if (draft !== undefined && draft !== text) onCommit(draft);
      edit(undefined);
      return true;
    } catch (error) {
      setRefusal(messageOf(error));
      return false;
    }
  }

  function onKeyDown({ key, currentTarget }: KeyboardEvent<HTMLElement>): void {
    if (key !== "Enter" && key !== "Escape") return;
    // The draft must be gone before the blur, which would commit it again.
    const isDone = flushSync(() => (key === "Enter" ? commit() : edit(undefined)));
    // Leaving the box gives the keyboard back to the editor's shortcuts.
    if (isDone !== false && !currentTarget.closest("[role=dialog]")) currentTarget.blur();
  }

  return (
    <div
      ref={box}
      className="typed-input"
      data-affix={affix}
      style={width ? { width, flex: "none" } : { flex: 1 }}
    >
      <input
        className="input"
        aria-label={label}
        aria-invalid={refusal !== undefined}
        value={draft ?? text}
        list={suggestions && listId}
        readOnly={readOnly}
        spellCheck={false}
        autoComplete="off"
        onChange={(event) => edit(event.target.value)}
        onFocus={(event) => event.target.select()}
        onBlur={commit}
        onKeyDown={onKeyDown}
      />
      {suggestions && (
        <datalist id={listId}>
          {suggestions.map((suggestion) => (
            <option key={suggestion} value={suggestion} />
          ))}
        </datalist>
      )}
      {refusal !== undefined && <Refusal under={box} reason={refusal} />}
    </div>
  );
}

interface RefusalProps {
  readonly under: RefObject<HTMLElement>;
  readonly reason: string;
}

function Refusal({ under, reason }: RefusalProps): ReactNode {
  return (
    <Popover.Root open>
      <Popover.Anchor virtualRef={under} />
      <Popover.Portal>
        <Popover.Content
          className="tooltip typed-input-error"
          role="alert"
          sideOffset={4}
          collisionPadding={8}
          onOpenAutoFocus={(event) => event.preventDefault()}
          onCloseAutoFocus={(event) => event.preventDefault()}
        >
          {reason}
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
