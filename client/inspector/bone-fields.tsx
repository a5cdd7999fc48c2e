import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import type { Skeleton3D } from "../../core/scene/nodes/skeleton-3d.ts";
import { useEditor } from "../editor/editor-context.ts";
import { TRANSFORM_PARTS } from "../posing/channels.ts";
import { addBone, applyPoseToRest } from "../posing/edit-bones.ts";
import { isOwnNode } from "../scene-tree/node-edits.ts";
import { attempt } from "../ui/attempt.ts";
import { Button, IconButton } from "../ui/button.tsx";
import { askForName } from "../ui/dialogs.tsx";
import { FieldRow } from "../ui/fields.tsx";
import { Select } from "../ui/form.tsx";
import { showToast } from "../ui/toasts.tsx";
import { useDerived, useSignal } from "../ui/use-signal.ts";
import { FieldGroup } from "./field-group.tsx";
import { titleOf } from "./property-hints.ts";
import { PropertyRow } from "./property-row.tsx";

export function BoneFields({ skeleton }: { readonly skeleton: Skeleton3D }): ReactNode {
  const editor = useEditor();
  const { path, bones } = skeleton;
  const bone = useSignal(editor.posing.bone);
  const mayRig = useDerived(() => isOwnNode(editor, path));

  function askForBone(): void {
    const parent = bones[bone ?? -1]?.name;
    const description = parent
      ? `It goes below ${parent}.`
      : "It has no parent. To add one below another, select that first.";
    askForName({ title: "Add a bone", description, action: "Add bone" }, (name) =>
      addBone(editor, path, name),
    );
  }

  function applyRest(index: number): void {
    applyPoseToRest(editor, path, index);
    showToast(`${bones[index]!.name} now rests as the scene poses it.`);
  }

  return (
    <FieldGroup title="Bone Pose">
      <FieldRow label="Bone">
        <Select
          label="Bone"
          options={[[-1, "None"], ...bones.map(({ name }, index) => [index, name] as const)]}
          value={bone ?? -1}
          onChange={(index) => editor.posing.select(path, bones[index]?.name)}
        />
        {mayRig && <IconButton icon={Plus} label="Add Bone…" onClick={askForBone} />}
      </FieldRow>
      {bone !== undefined &&
        TRANSFORM_PARTS.map((part) => (
          <PropertyRow
            key={`${bone} ${part}`}
            scope={{ path: "", label: "Bone" }}
            name={`bones/${bone}/${part}`}
            title={titleOf(part)}
            hint={{}}
          />
        ))}
      {bone !== undefined && mayRig && (
        <FieldRow label="Rest">
          <Button onClick={() => attempt(() => applyRest(bone))}>Apply Pose to Rest</Button>
        </FieldRow>
      )}
    </FieldGroup>
  );
}
