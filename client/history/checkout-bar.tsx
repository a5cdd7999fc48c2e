import { Ellipsis, GitBranch, History } from "lucide-react";
import type { ReactNode } from "react";
import {
  backToFile,
  commandsOfDraft,
  compareWithFile,
  mergeDraft,
} from "../drafts/draft-commands.tsx";
import type { Draft } from "../drafts/drafts.ts";
import { type Command, isEnabled, menuItemsOf, runCommand } from "../editor/command.ts";
import { useEditor } from "../editor/editor-context.ts";
import { Button, IconButton } from "../ui/button.tsx";
import { Menu } from "../ui/menu.tsx";
import { useDerived, useSignal } from "../ui/use-signal.ts";
import { When } from "../ui/when.tsx";
import { compareWith, restore } from "./version-commands.ts";
import { nameOf, type Version } from "./versions.ts";
import "./history.css";

/** Says, across the whole editor, that it is showing a draft or a past version. */
export function CheckoutBar(): ReactNode {
  const { checkout } = useEditor();
  const draft = useSignal(checkout.draft);
  const version = useSignal(checkout.version);
  const path = useSignal(checkout.path);
  if (path === undefined) return null;
  if (draft) return <DraftBar path={path} draft={draft} />;
  return version && <VersionBar path={path} version={version} />;
}

function DraftBar({ path, draft }: { readonly path: string; readonly draft: Draft }): ReactNode {
  const editor = useEditor();
  const clipPath = useDerived(() => editor.entry.value?.source?.path) ?? path;
  return (
    <section className="checkout-bar row" data-kind="draft" aria-label="Draft">
      <GitBranch />
      <strong className="truncate">{draft.name}</strong>
      <span className="grow truncate soft">
        A draft of {path}.{" "}
        {clipPath === path ? (
          "The file stays as it is until this is merged."
        ) : (
          <em>This animation is in {clipPath}, so edits to it are not part of the draft.</em>
        )}
      </span>
      <BarButton command={backToFile} />
      <BarButton command={compareWithFile} />
      <BarButton command={mergeDraft(draft)} tone="primary" />
      <Menu groups={() => [menuItemsOf(commandsOfDraft(draft), editor)]}>
        <IconButton icon={Ellipsis} label="Draft actions" />
      </Menu>
    </section>
  );
}

function VersionBar({
  path,
  version,
}: {
  readonly path: string;
  readonly version: Version;
}): ReactNode {
  return (
    <section className="checkout-bar row" data-kind="version" aria-label="Past version">
      <History />
      <strong className="truncate">{nameOf(version)}</strong>
      <span className="grow truncate soft">
        {path} as it was at <When timestamp={version.createdAt} />. Restore it to edit it.
      </span>
      <BarButton command={{ ...backToFile, label: "Back to Current" }} />
      <BarButton command={{ ...compareWith(path, version), label: "Compare" }} />
      <BarButton command={restore(version)} tone="primary" />
    </section>
  );
}

function BarButton({
  command,
  tone = "quiet",
}: {
  readonly command: Command;
  readonly tone?: "quiet" | "primary";
}): ReactNode {
  const editor = useEditor();
  return (
    <Button
      tone={tone}
      icon={command.icon}
      disabled={useDerived(() => !isEnabled(command, editor))}
      aria-pressed={useDerived(() => command.isOn?.(editor))}
      onClick={() => runCommand(command, editor)}
    >
      {command.label}
    </Button>
  );
}
