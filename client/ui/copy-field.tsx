import { Copy } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "./button.tsx";
import { copyText } from "./copy-text.ts";
import "./form.css";

interface CopyFieldProps {
  readonly label: string;
  readonly text: string;
}

/** A link or secret to pass on. */
export function CopyField({ label, text }: CopyFieldProps): ReactNode {
  return (
    <div className="row">
      <input
        className="input grow"
        aria-label={label}
        value={text}
        readOnly
        onFocus={(event) => event.target.select()}
      />
      <Button icon={Copy} onClick={() => copyText(text, label)}>
        Copy
      </Button>
    </div>
  );
}
