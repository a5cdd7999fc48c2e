import { Clapperboard, Ellipsis, Film, Library, Repeat, SquarePlay } from "lucide-react";
import { type ReactNode, useState } from "react";
import { LoopMode } from "../../core/animation/clip.ts";
import { menuItemsOf } from "../editor/command.ts";
import { CommandButton } from "../editor/command-button.tsx";
import type { Editor } from "../editor/editor.ts";
import { useEditor } from "../editor/editor-context.ts";
import { People } from "../presence/people.tsx";
import { ClipThumbnail } from "../renders/clip-thumbnail.tsx";
import { StatusIcon, statusCommandsOf } from "../review/clip-status.tsx";
import { IconButton } from "../ui/button.tsx";
import { FilterInput, matchesFilter } from "../ui/filter.tsx";
import { Menu, type MenuItem } from "../ui/menu.tsx";
import { Loading, Notice } from "../ui/notice.tsx";
import { PanelTools } from "../ui/panel.tsx";
import { Tree } from "../ui/tree.tsx";
import { useDerived, useSignal } from "../ui/use-signal.ts";
import {
  commandsOfClip,
  commandsOfLibrary,
  libraryInHand,
  newAnimation,
} from "./clip-commands.tsx";
import type { ClipEntry, LibraryEntry } from "./clip-entries.ts";

const ROW_HEIGHT = 32;

interface Item {
  readonly id: string;
  readonly library: LibraryEntry;
  readonly entry?: ClipEntry;
  readonly children?: readonly Item[];
}

export function ClipsPanel(): ReactNode {
  const editor = useEditor();
  const libraries = useSignal(editor.scene.libraries);
  const entries = useSignal(editor.scene.entries);
  const open = useSignal(editor.entry);
  const [filter, setFilter] = useState("");
  const groups = libraries.map((library): Item => {
    const shown = entries.filter(
      (entry) => entry.library === library && matchesFilter(entry.name, filter),
    );
    const children = shown.map((entry) => ({ id: idOf(entry), library, entry }));
    return { id: `${library.player}/${library.name}/`, library, children };
  });
  const roots = groups.length === 1 ? groups[0]!.children! : groups;

  return (
    <>
      <PanelTools>
        <FilterInput
          label="Filter animations"
          placeholder="Filter"
          value={filter}
          onChange={setFilter}
        />
        <CommandButton command={newAnimation} />
        <Menu groups={() => menuFor(editor, libraryInHand(editor), open)}>
          <IconButton icon={Ellipsis} label="Animation actions" disabled={libraries.length === 0} />
        </Menu>
      </PanelTools>
      {roots.length === 0 ? (
        <NoClips isFiltered={entries.length > 0} />
      ) : (
        <Tree
          label="Animations"
          rowHeight={ROW_HEIGHT}
          roots={roots}
          selectedId={open && idOf(open)}
          startsOpen={() => true}
          isSelectable={({ entry }) => entry !== undefined}
          onSelect={({ entry }) => {
            editor.choice.value = { player: entry!.player, name: entry!.name };
          }}
          menuFor={({ library, entry }) => menuFor(editor, library, entry)}
          nameOf={({ library, entry }) => entry?.name ?? titleOf(library)}
        >
          {({ library, entry }) =>
            entry ? <ClipRow entry={entry} /> : <LibraryRow library={library} />
          }
        </Tree>
      )}
    </>
  );
}

function ClipRow({ entry }: { readonly entry: ClipEntry }): ReactNode {
  const { projectId, scene } = useEditor();
  const { player, name, shortName, identity, clip } = entry;
  const path = useSignal(scene.path);
  const isAutoplayed = useDerived(
    () => player !== undefined && scene.root.value?.findNode(player)?.getText("autoplay") === name,
  );
  const icon = <Film className="faint" />;
  return (
    <>
      {player === undefined || path === undefined ? (
        icon
      ) : (
        <ClipThumbnail
          projectId={projectId}
          scene={path}
          player={player}
          animation={name}
          revision={clip}
        >
          {icon}
        </ClipThumbnail>
      )}
      <span className="grow truncate">{shortName}</span>
      <People clip={identity} />
      <StatusIcon entry={entry} />
      {isAutoplayed && (
        <span className="row" title="Autoplays on load">
          <SquarePlay className="faint" />
        </span>
      )}
      {clip.loopMode !== LoopMode.none && (
        <span className="row" title="Loops">
          <Repeat className="faint" />
        </span>
      )}
      <span className="faint numeric">{clip.length.toFixed(2)} s</span>
    </>
  );
}

function LibraryRow({ library }: { readonly library: LibraryEntry }): ReactNode {
  const Icon = library.name === "" ? Clapperboard : Library;
  return (
    <>
      <Icon color="var(--node-animation)" />
      <span className="truncate">{titleOf(library)}</span>
    </>
  );
}

function NoClips({ isFiltered }: { readonly isFiltered: boolean }): ReactNode {
  const editor = useEditor();
  const mayAdd = useDerived(() => newAnimation.isEnabled(editor));
  if (useSignal(editor.scene.isLoading)) return <Loading what="the animations" />;
  if (isFiltered)
    return <Notice icon={Film} title="No animation matches" advice="Try part of a name." />;
  const advice = mayAdd
    ? "Press + to create the first."
    : "Open a scene that has an AnimationPlayer.";
  return <Notice icon={Film} title="No animations" advice={advice} />;
}

function menuFor(editor: Editor, library?: LibraryEntry, entry?: ClipEntry): MenuItem[][] {
  const groups = [
    ...(entry ? [...commandsOfClip(entry), statusCommandsOf(entry)] : []),
    library ? commandsOfLibrary(library) : [],
  ];
  return groups.map((commands) => menuItemsOf(commands, editor));
}

function idOf({ player, name }: ClipEntry): string {
  return `${player}:${name}`;
}

function titleOf({ player, name }: LibraryEntry): string {
  return [player, name].filter(Boolean).join(" · ") || "Library";
}
