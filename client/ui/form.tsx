import { type ComponentProps, type ReactNode, type SubmitEvent, useId, useState } from "react";
import { Button } from "./button.tsx";
import { messageOf } from "./message-of.ts";
import "./form.css";

interface FormProps {
  /** The verb on the submit button. */
  readonly action: string;
  readonly tone?: "primary" | "danger";
  readonly layout?: "column" | "row";
  /** What this throws is shown in the form, which keeps what was typed. */
  readonly onSubmit: (field: (name: string) => string) => unknown;
  readonly onDone?: () => void;
  readonly children?: ReactNode;
}

export function Form(props: FormProps): ReactNode {
  const { action, tone = "primary", layout = "column", onSubmit, onDone, children } = props;
  const [isBusy, setBusy] = useState(false);
  const [failure, setFailure] = useState<string>();

  async function submit(event: SubmitEvent<HTMLFormElement>): Promise<void> {
    event.preventDefault();
    if (isBusy) return;
    const data = new FormData(event.currentTarget);
    setBusy(true);
    setFailure(undefined);
    try {
      await onSubmit((name) => String(data.get(name) ?? ""));
      onDone?.();
    } catch (error) {
      setFailure(messageOf(error));
    } finally {
      setBusy(false);
    }
  }

  return (
    <form className="form" data-layout={layout} onSubmit={submit}>
      {children}
      {failure && (
        <p className="form-error" role="alert">
          {failure}
        </p>
      )}
      <Button type="submit" tone={tone} aria-busy={isBusy}>
        {action}
      </Button>
    </form>
  );
}

interface TextFieldProps extends ComponentProps<"input"> {
  readonly label: string;
  readonly hint?: string;
}

/** A labelled input, required unless it says otherwise. */
export function TextField({ label, hint, ...rest }: TextFieldProps): ReactNode {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <input id={id} className="input" required aria-describedby={hint && `${id}-hint`} {...rest} />
      {hint && (
        <small id={`${id}-hint`} className="faint">
          {hint}
        </small>
      )}
    </div>
  );
}

interface SelectProps<T> extends Omit<ComponentProps<"select">, "onChange"> {
  readonly label: string;
  readonly options: readonly (readonly [value: T, label: string])[];
  readonly onChange?: (value: T) => void;
}

/** A select whose label is read out but not shown. */
export function Select<T extends string | number>(props: SelectProps<T>): ReactNode {
  const { label, options, onChange, ...rest } = props;
  return (
    <select
      className="input select"
      aria-label={label}
      onChange={(event) => onChange?.(options[event.target.selectedIndex]![0])}
      {...rest}
    >
      {options.map(([value, text]) => (
        <option key={value} value={value}>
          {text}
        </option>
      ))}
    </select>
  );
}

export function SelectField<T extends string | number>(props: SelectProps<T>): ReactNode {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{props.label}</label>
      <Select id={id} {...props} />
    </div>
  );
}
