import type { LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { IconButton } from "../ui/button.tsx";
import { useDerived } from "../ui/use-signal.ts";
import { type Command, isEnabled, runCommand, shownShortcut } from "./command.ts";
import { useEditor } from "./editor-context.ts";

interface CommandButtonProps {
  readonly command: Command & { readonly icon: LucideIcon };
}

export function CommandButton({ command }: CommandButtonProps): ReactNode {
  const editor = useEditor();
  return (
    <IconButton
      icon={command.icon}
      label={command.label}
      shortcut={shownShortcut(command)}
      disabled={useDerived(() => !isEnabled(command, editor))}
      aria-pressed={useDerived(() => command.isOn?.(editor))}
      onClick={() => runCommand(command, editor)}
    />
  );
}
