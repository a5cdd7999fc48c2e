import type { ReactNode } from "react";
import { Dialog } from "../ui/dialog.tsx";
import { closeDialog } from "../ui/dialogs.tsx";
import type { Command } from "./command.ts";
import { displayShortcut } from "./shortcuts.ts";
import "./editor.css";

export interface ShortcutGroup {
  readonly title: string;
  readonly entries: readonly Pick<Command, "label" | "shortcuts">[];
}

export function ShortcutsDialog({ groups }: { groups: readonly ShortcutGroup[] }): ReactNode {
  return (
    <Dialog
      title="Keyboard shortcuts"
      description={displayShortcut(
        "In the timeline, Ctrl+wheel zooms, Shift+wheel pans, a double click inserts a key, and Alt+drag stretches the selection.",
      )}
      width="full"
      onClose={closeDialog}
    >
      <div className="shortcut-groups">
        {groups.map(({ title, entries }) => (
          <section key={title}>
            <h3>{title}</h3>
            <dl>
              {entries.map(({ label, shortcuts = [] }) => (
                <div key={label} className="row">
                  <dt className="grow soft">{label}</dt>
                  {shortcuts.slice(0, 2).map((shortcut) => (
                    <dd key={shortcut} className="badge">
                      {displayShortcut(shortcut)}
                    </dd>
                  ))}
                </div>
              ))}
            </dl>
          </section>
        ))}
      </div>
    </Dialog>
  );
}
