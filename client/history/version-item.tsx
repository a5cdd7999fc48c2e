import { Ellipsis } from "lucide-react";
import { type ReactNode, useState } from "react";
import { menuItemsOf } from "../editor/command.ts";
import { CommandButton } from "../editor/command-button.tsx";
import { useEditor } from "../editor/editor-context.ts";
import { Avatar } from "../ui/avatar.tsx";
import { IconButton } from "../ui/button.tsx";
import { showDialog } from "../ui/dialogs.tsx";
import { Menu } from "../ui/menu.tsx";
import { showError } from "../ui/toasts.tsx";
import { useDerived } from "../ui/use-signal.ts";
import { When } from "../ui/when.tsx";
import { ChangeText } from "./change-text.tsx";
import { commandsOfVersion, compareWith } from "./version-commands.ts";
import { VersionPreview } from "./version-preview.tsx";
import { causeOf, nameOf, type Version } from "./versions.ts";

const FOLDED_LINES = 3;

interface VersionItemProps {
  readonly path: string;
  readonly version: Version;
}

export function VersionItem({ path, version }: VersionItemProps): ReactNode {
  const editor = useEditor();
  const { checkout, files } = editor;
  const isShown = useDerived(() => checkout.version.value?.id === version.id);
  const documentId = useDerived(() => files.entries.value.get(path)?.documentId);
  const name = nameOf(version);

  function preview(): void {
    if (documentId) checkout.openVersion(documentId, version).catch(showError);
    else showDialog(<VersionPreview path={path} version={version} />);
  }

  return (
    <li
      className="version"
      aria-label={name}
      aria-current={isShown}
      data-named={version.name !== null}
    >
      <div className="version-head row">
        <button
          type="button"
          className="version-name truncate"
          aria-label={`Preview ${name}`}
          onClick={preview}
        >
          {name}
        </button>
        <span className="grow">
          <When timestamp={version.createdAt} />
        </span>
        {documentId && <CommandButton command={compareWith(path, version)} />}
        <Menu groups={() => commandsOfVersion(version).map((group) => menuItemsOf(group, editor))}>
          <IconButton icon={Ellipsis} label={`Actions for ${name}`} />
        </Menu>
      </div>
      <p className="soft">
        {causeOf(version)}
        {version.authors.length > 0 && ` by ${listNames(version.authors)}`}
      </p>
      <VersionChanges changes={version.changes} />
    </li>
  );
}

function VersionChanges({ changes }: Pick<Version, "changes">): ReactNode {
  const [isUnfolded, setUnfolded] = useState(false);
  const shown = isUnfolded ? changes : changes.slice(0, FOLDED_LINES);
  return (
    <ul className="version-changes">
      {shown.map(({ text, authors }, index) => (
        <li key={index}>
          {authors.length > 0 && (
            <span className="people" title={listNames(authors)}>
              {authors.map((person) => (
                <Avatar key={person.id} person={person} />
              ))}
            </span>
          )}
          <ChangeText text={text} />
        </li>
      ))}
      {changes.length > FOLDED_LINES && (
        <li>
          <button type="button" className="text-button" onClick={() => setUnfolded(!isUnfolded)}>
            {isUnfolded ? "Show fewer" : `Show ${changes.length - FOLDED_LINES} more`}
          </button>
        </li>
      )}
    </ul>
  );
}

function listNames(people: Version["authors"]): string {
  return new Intl.ListFormat("en").format(people.map(({ name }) => name));
}
