import { X } from "lucide-react";
import { Dialog as Primitive } from "radix-ui";
import { type ReactNode, useState } from "react";
import "./button.css";
import "./overlays.css";

interface DialogProps {
  readonly title: string;
  readonly description: string;
  readonly width?: "narrow" | "wide" | "full";
  readonly onClose: () => void;
  readonly children?: ReactNode;
}

/** A modal dialog, open for as long as it is rendered. */
export function Dialog(props: DialogProps): ReactNode {
  const { title, description, width = "narrow", onClose, children } = props;
  const [opener] = useState(document.activeElement);
  const refocusOpener = (event: Event): void => {
    event.preventDefault();
    if (opener instanceof HTMLElement) opener.focus();
  };
  return (
    <Primitive.Root open onOpenChange={onClose}>
      <Primitive.Portal>
        <Primitive.Overlay className="dialog-overlay" />
        <Primitive.Content
          className="dialog stack"
          data-width={width}
          onCloseAutoFocus={refocusOpener}
        >
          <div>
            <Primitive.Title className="dialog-title">{title}</Primitive.Title>
            <Primitive.Description className="soft">{description}</Primitive.Description>
          </div>
          {children}
          <Primitive.Close className="button icon-button dialog-close" aria-label="Close">
            <X />
          </Primitive.Close>
        </Primitive.Content>
      </Primitive.Portal>
    </Primitive.Root>
  );
}
