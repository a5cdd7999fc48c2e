import type { LucideIcon } from "lucide-react";
import type { MenuItem } from "../ui/menu.tsx";
import { showError } from "../ui/toasts.tsx";
import type { Editor } from "./editor.ts";
import { displayShortcut, shortcutOf } from "./shortcuts.ts";

/** Something the user can do, described once for its button, its menu item and its shortcut. */
export interface Command {
  readonly label: string;
  readonly icon?: LucideIcon;
  /** As `shortcutOf` spells them. The first is the one shown. */
  readonly shortcuts?: readonly string[];
  /** Reads signals, so that buttons follow it. Always enabled if absent. */
  readonly isEnabled?: (editor: Editor) => boolean;
  /** For a command that toggles. Reads signals too. */
  readonly isOn?: (editor: Editor) => boolean;
  /** What it throws is shown to the user. */
  readonly run: (editor: Editor) => unknown;
}

export function isEnabled(command: Command, editor: Editor): boolean {
  return command.isEnabled?.(editor) ?? true;
}

export async function runCommand(command: Command, editor: Editor): Promise<void> {
  try {
    if (isEnabled(command, editor)) await command.run(editor);
  } catch (error) {
    showError(error);
  }
}

/** Runs the command that a key press stands for, if there is one. */
export function runShortcut(
  event: KeyboardEvent,
  commands: readonly Command[],
  editor: Editor,
): void {
  const shortcut = shortcutOf(event);
  const command = commands.find(({ shortcuts }) => shortcuts?.includes(shortcut));
  if (!command || event.defaultPrevented) return;
  event.preventDefault();
  runCommand(command, editor);
}

export function shownShortcut({ shortcuts }: Command): string | undefined {
  return shortcuts?.[0] && displayShortcut(shortcuts[0]);
}

export function menuItemsOf(commands: readonly Command[], editor: Editor): MenuItem[] {
  return commands.map((command) => ({
    label: command.label,
    icon: command.icon,
    shortcut: shownShortcut(command),
    disabled: !isEnabled(command, editor),
    run: () => runCommand(command, editor),
  }));
}
