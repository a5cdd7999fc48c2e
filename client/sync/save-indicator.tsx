import { Check, CircleAlert, CloudOff, Eye, LoaderCircle, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import type { Editor } from "../editor/editor.ts";
import { useEditor } from "../editor/editor-context.ts";
import { useDerived } from "../ui/use-signal.ts";
import { useUnloadWarning } from "../ui/use-unload-warning.ts";
import "./save-indicator.css";

const STATES = {
  saved: [Check, "Saved", "The server has stored every change."],
  saving: [LoaderCircle, "Saving…", "Your last changes are on their way to the server."],
  connecting: [LoaderCircle, "Connecting…", "Waiting for the server."],
  offline: [CloudOff, "Offline", "Reconnecting. You can keep editing meanwhile."],
  offlineWithEdits: [
    CloudOff,
    "Offline, changes kept here",
    "This browser keeps your changes, and sends them when the server is back.",
  ],
  offlineAtRisk: [
    CloudOff,
    "Offline, keep this tab open",
    "The browser’s storage is full, so your changes are only in this tab.",
  ],
  refused: [
    CircleAlert,
    "Not saved",
    "The server refused your last changes: you may no longer edit, or the file is gone. Reload to see what it has.",
  ],
  past: [Eye, "Past version", "Restore it to edit it."],
  readOnly: [Eye, "View only", "Ask an owner to make you an editor."],
} satisfies Record<string, [icon: LucideIcon, label: string, detail: string]>;

/** "Saved" means that Postgres has committed every edit that this page made. */
export function SaveIndicator(): ReactNode {
  const editor = useEditor();
  const state = useDerived(() => saveStateOf(editor));
  useUnloadWarning(() => ["saving", "offlineWithEdits", "offlineAtRisk"].includes(state));
  const [Icon, label, detail] = STATES[state];
  return (
    <output
      className="save-indicator row"
      aria-label="Save state"
      data-state={state}
      title={detail}
    >
      <Icon className={Icon === LoaderCircle ? "spin" : undefined} />
      {label}
    </output>
  );
}

function saveStateOf({ files, canEdit, checkout }: Editor): keyof typeof STATES {
  const documents = [...files.documents.value.values()].map(({ connection, unsaved }) => ({
    state: connection.value.state,
    unsaved: unsaved.value,
  }));
  if (checkout.version.value) return "past";
  const pending = documents.filter(({ unsaved }) => unsaved !== "none");
  if (pending.some(({ state }) => state === "closed" || !canEdit.value)) return "refused";
  if (documents.some(({ state }) => state === "offline")) {
    if (pending.length === 0) return "offline";
    return pending.every(({ unsaved }) => unsaved === "stored")
      ? "offlineWithEdits"
      : "offlineAtRisk";
  }
  if (pending.length > 0) return "saving";
  if (documents.some(({ state }) => state === "opening")) return "connecting";
  return canEdit.value ? "saved" : "readOnly";
}
