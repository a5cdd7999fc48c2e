import {
  ArrowRightToLine,
  CopyPlus,
  Download,
  FolderPlus,
  Pencil,
  Plus,
  Trash2,
} from "lucide-react";
import { isModelPath } from "../../core/formats/project-file.ts";
import type { Command } from "../editor/command.ts";
import type { Editor } from "../editor/editor.ts";
import { showEditorDialog } from "../editor/editor-dialog.tsx";
import { downloadSaved } from "../files/file-commands.ts";
import { askForName } from "../ui/dialogs.tsx";
import { showToast } from "../ui/toasts.tsx";
import {
  addClip,
  addLibrary,
  changeLibraryName,
  deleteClip,
  duplicateLibrary,
  removeLibrary,
  renameClip,
} from "./clip-edits.ts";
import type { ClipEntry, LibraryEntry } from "./clip-entries.ts";
import { PlayerDialog } from "./player-dialog.tsx";

const NAME_RULE = "A name cannot contain / : , or [.";

const EXPORTS = ["tres", "glb"];

export const newAnimation = {
  label: "New Animation…",
  icon: Plus,
  shortcuts: ["Shift+N"],
  isEnabled: (editor) => mayAddTo(editor, libraryInHand(editor)),
  run: (editor) => askForAnimation(editor, libraryInHand(editor)),
} satisfies Command;

export function commandsOfClip(entry: ClipEntry): Command[][] {
  const { library, shortName, name } = entry;
  const isEnabled = (editor: Editor): boolean => mayChange(editor, library);
  const duplicate: Command = {
    label: "Duplicate…",
    icon: CopyPlus,
    isEnabled,
    run(editor) {
      const question = { title: `Duplicate ${name}`, description: NAME_RULE, action: "Duplicate" };
      askForName({ ...question, initial: `${shortName}_copy` }, (to) =>
        addClip(editor, library, to, entry),
      );
    },
  };
  const rename: Command = {
    label: "Rename…",
    icon: Pencil,
    isEnabled,
    run(editor) {
      const description = "Autoplay, next and blend times follow. Scripts that name it do not.";
      const question = {
        title: `Rename ${name}`,
        description,
        action: "Rename",
        initial: shortName,
      };
      askForName(question, (to) => renameClip(editor, entry, to));
    },
  };
  const playback: Command = {
    label: "Autoplay, Next and Blend Times…",
    icon: ArrowRightToLine,
    isEnabled: ({ scene }) => !!entry.player && scene.sectionOfNode(entry.player) !== undefined,
    run: (editor) => showEditorDialog(editor, <PlayerDialog player={entry.player!} name={name} />),
  };
  const remove: Command = {
    label: "Delete",
    icon: Trash2,
    isEnabled,
    run(editor) {
      deleteClip(editor, entry);
      showToast(`Deleted “${name}”. Undo brings it back.`);
    },
  };
  return [
    [duplicate, rename, playback],
    EXPORTS.map((format) => exportCommand(entry, format)),
    [remove],
  ];
}

export function commandsOfLibrary(library: LibraryEntry): Command[] {
  const { player, name, source } = library;
  const mayList = (editor: Editor): boolean =>
    mayChangeScene(editor) && !!player && !!editor.scene.sectionOfNode(player);
  const isEmbedded = (editor: Editor): boolean =>
    mayList(editor) && source?.path === editor.scene.path.value;
  return [
    {
      ...newAnimation,
      isEnabled: (editor) => mayAddTo(editor, library),
      run: (editor) => askForAnimation(editor, library),
    },
    {
      label: "New Library…",
      icon: FolderPlus,
      isEnabled: mayList,
      run(editor) {
        const description = "Its animations are played as library/name.";
        askForName({ title: "New library", description, action: "Create" }, (to) =>
          addLibrary(editor, player!, to),
        );
      },
    },
    {
      label: "Duplicate Library…",
      isEnabled: (editor) => mayList(editor) && source !== undefined,
      run(editor) {
        const question = {
          title: "Duplicate library",
          description: NAME_RULE,
          action: "Duplicate",
        };
        askForName({ ...question, initial: `${name || "global"}_copy` }, (to) =>
          duplicateLibrary(editor, library, to),
        );
      },
    },
    {
      label: "Rename Library…",
      isEnabled: isEmbedded,
      run(editor) {
        const question = { title: "Rename library", description: NAME_RULE, action: "Rename" };
        askForName({ ...question, initial: name }, (to) => changeLibraryName(editor, library, to));
      },
    },
    {
      label: "Delete Library",
      isEnabled: isEmbedded,
      run(editor) {
        removeLibrary(editor, library);
        showToast("Deleted the library and its animations. Undo brings them back.");
      },
    },
  ];
}

export function libraryInHand({ entry, scene }: Editor): LibraryEntry | undefined {
  return entry.value?.library ?? scene.libraries.value[0];
}

function exportCommand({ library: { source }, shortName }: ClipEntry, format: string): Command {
  return {
    label: `Export as .${format}`,
    icon: Download,
    isEnabled: () => source !== undefined,
    run(editor) {
      const { documentId } = editor.files.entries.peek().get(source!.path)!;
      const route = `/libraries/${documentId}.${source!.sectionId}/animations/${encodeURIComponent(shortName)}`;
      return downloadSaved(editor, `${route}/export?format=${format}`);
    },
  };
}

function askForAnimation(editor: Editor, library: LibraryEntry | undefined): void {
  const question = { title: "New animation", description: NAME_RULE, action: "Create" };
  askForName({ ...question, initial: "new_animation" }, (name) => addClip(editor, library, name));
}

function mayAddTo(editor: Editor, library: LibraryEntry | undefined): boolean {
  if (library?.source) return mayChange(editor, library);
  return mayChangeScene(editor) && editor.scene.root.value !== undefined;
}

function mayChange(editor: Editor, { source }: LibraryEntry): boolean {
  return source !== undefined && editor.editableDocument(source.path) !== undefined;
}

function mayChangeScene(editor: Editor): boolean {
  const path = editor.scene.path.value ?? "";
  return !isModelPath(path) && editor.editableDocument(path) !== undefined;
}
