import { type ReactNode, useState } from "react";
import type { Marker } from "../../core/animation/clip.ts";
import { setMarker } from "../../core/document/operations/edit-clip.ts";
import { InputError } from "../../core/variant/input-error.ts";
import { math } from "../../core/variant/variant.ts";
import { useEditor } from "../editor/editor-context.ts";
import { ColorSwatch } from "../inspector/color-swatch.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { closeDialog } from "../ui/dialogs.tsx";
import { Form } from "../ui/form.tsx";

export function MarkerColorDialog({ marker }: { readonly marker: Marker }): ReactNode {
  const editor = useEditor();
  const [color, setColor] = useState(math("Color", marker.color));

  function recolor(): void {
    const { doc, clipId } = editor.clipToEdit();
    const now = editor.clip.peek().markers.find(({ name }) => name === marker.name);
    if (!now) throw new InputError("A colleague has deleted or renamed this marker.");
    setMarker(doc, clipId, { ...now, color: color.components });
  }

  return (
    <Dialog
      title={`Colour of ${marker.name}`}
      description="Press the swatch to choose one. Godot’s timeline shows it too."
      onClose={closeDialog}
    >
      <Form action="Set colour" onSubmit={recolor} onDone={closeDialog}>
        <div className="row">
          <ColorSwatch label="Marker colour" value={color} readOnly={false} onCommit={setColor} />
        </div>
      </Form>
    </Dialog>
  );
}
