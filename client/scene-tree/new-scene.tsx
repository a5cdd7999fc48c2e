import { FilePlus } from "lucide-react";
import type { ReactNode } from "react";
import { InputError } from "../../core/variant/input-error.ts";
import { fetchApi } from "../api/request.ts";
import type { Command } from "../editor/command.ts";
import type { Editor } from "../editor/editor.ts";
import { useEditor } from "../editor/editor-context.ts";
import { showEditorDialog } from "../editor/editor-dialog.tsx";
import { baseNameOf, fileRoute } from "../files/file-routes.ts";
import { Dialog } from "../ui/dialog.tsx";
import { closeDialog } from "../ui/dialogs.tsx";
import { Form, SelectField, TextField } from "../ui/form.tsx";
import { once } from "../ui/once.ts";

const ROOTS = [
  ["Node3D", "3D Scene"],
  ["Node2D", "2D Scene"],
  ["Control", "User Interface"],
] as const;

export const newScene = {
  label: "New Scene…",
  icon: FilePlus,
  shortcuts: ["Alt+N"],
  isEnabled: ({ canEdit }) => canEdit.value,
  run: (editor) => showEditorDialog(editor, <NewSceneDialog />),
} satisfies Command;

function NewSceneDialog(): ReactNode {
  const editor = useEditor();
  return (
    <Dialog
      title="New scene"
      description="It is a Godot scene file, which you can download at any time."
      onClose={closeDialog}
    >
      <Form
        action="Create scene"
        onSubmit={(field) => createScene(editor, field("name"), field("root"))}
        onDone={closeDialog}
      >
        <TextField label="Name" name="name" placeholder="characters/hero" autoComplete="off" />
        <SelectField label="Root" name="root" options={ROOTS} />
      </Form>
    </Dialog>
  );
}

async function createScene(editor: Editor, typed: string, rootType: string): Promise<void> {
  const stem = typed.trim().replace(/^res:\/\/|\.tscn$/g, "");
  const path = `${stem}.tscn`;
  const { files, projectId } = editor;
  // A browser would resolve dots in the address, and so write to another one.
  if (stem.split("/").some((name) => /^\.*$/.test(name))) {
    throw new InputError("Type a name such as hero, or characters/hero to put it in a folder.");
  }
  if (files.entries.peek().has(path))
    throw new InputError(`${path} exists already. Choose another name.`);
  const words = baseNameOf(stem).match(/[\p{L}\p{N}]+/gu) ?? [rootType];
  const name = words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join("");
  await fetchApi(fileRoute(projectId, path), {
    method: "PUT",
    headers: { "content-type": "application/octet-stream", "if-none-match": "*" },
    body: `[gd_scene format=3]\n\n[node name="${name}" type="${rootType}"]\n`,
  });
  once(
    () => files.entries.value.has(path),
    () => editor.openScene(path),
  );
}
