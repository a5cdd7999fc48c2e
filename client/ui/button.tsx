import type { LucideIcon } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import "./button.css";

interface ButtonProps extends ComponentProps<"button"> {
  readonly tone?: "plain" | "primary" | "quiet" | "danger";
  readonly icon?: LucideIcon;
}

export function Button({ tone = "plain", icon: Icon, children, ...rest }: ButtonProps): ReactNode {
  return (
    <button type="button" className="button" data-tone={tone} {...rest}>
      {Icon && <Icon />}
      {children}
    </button>
  );
}

interface IconButtonProps extends ComponentProps<"button"> {
  readonly icon: LucideIcon;
  /** Both the tooltip and the accessible name. */
  readonly label: string;
  readonly shortcut?: string;
}

export function IconButton({ icon: Icon, label, shortcut, ...rest }: IconButtonProps): ReactNode {
  return (
    <button
      data-tooltip={label}
      data-shortcut={shortcut}
      type="button"
      className="button icon-button"
      aria-label={label}
      {...rest}
    >
      <Icon />
    </button>
  );
}
