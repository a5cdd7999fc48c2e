import type { ReactNode } from "react";
import { linkResource } from "../../core/document/operations/edit-resources.ts";
import { addResource } from "../../core/document/operations/edit-sections.ts";
import { MODIFIER_RESOURCE_SETTINGS } from "../../core/modifiers/descriptions.ts";
import { Resource } from "../../core/scene/resource.ts";
import type { SceneObject } from "../../core/scene/scene-object.ts";
import type { Variant } from "../../core/variant/variant.ts";
import { useEditor } from "../editor/editor-context.ts";
import { IMAGE_EXTENSIONS, SOUND_EXTENSIONS } from "../files/file-types.ts";
import { filesWith } from "../keys/key-resources.ts";
import { assignResource, type MakeReference } from "../posing/assign-resource.ts";
import type { PropertyAddress } from "../posing/posing.ts";
import { attempt } from "../ui/attempt.ts";
import { Select } from "../ui/form.tsx";
import { useSignal } from "../ui/use-signal.ts";
import { useInspected } from "./inspected.ts";

const FILES = new Map([
  ["Texture2D", IMAGE_EXTENSIONS],
  ["AudioStream", SOUND_EXTENSIONS],
]);
const MESHES = ["Box", "Sphere", "Cylinder", "Capsule", "Plane", "Quad", "Prism", "Torus"];

interface ResourceSelectProps {
  readonly label: string;
  readonly address: PropertyAddress;
  readonly resource: SceneObject | undefined;
  /** What the property takes, if that is known. */
  readonly className: string | undefined;
}

/** Chooses a project file, a new built-in resource, or none. */
export function ResourceSelect({
  label,
  address,
  resource,
  className = "",
}: ResourceSelectProps): ReactNode {
  const editor = useEditor();
  const { readOnly } = useInspected();
  const files = filesWith(useSignal(editor.files.list), FILES.get(className) ?? []);
  const origin = resource instanceof Resource ? resource.origin : undefined;
  const chosen = origin && !origin.isBuiltIn ? origin.path : (resource?.className ?? "None");
  const choices = new Map<string, MakeReference>([
    ["None", () => null],
    ...files.map((path): [string, MakeReference] => [
      path,
      (doc) => linkResource(doc, { type: className, path }).reference,
    ]),
    ...classesFor(className).map((type): [string, MakeReference] => [
      `New ${type}`,
      (doc, usedBy) =>
        addResource(doc, { type, usedBy, properties: startingProperties(type) }).reference,
    ]),
  ]);
  return (
    <Select
      label={label}
      options={[...new Set([...choices.keys(), chosen])].map((text) => [
        text,
        text.replace(/SkeletonModification([23]D)?/, ""),
      ])}
      value={chosen}
      disabled={readOnly}
      onChange={(text) => attempt(() => assignResource(editor, address, choices.get(text)!))}
    />
  );
}

function classesFor(className: string): string[] {
  if (className === "Mesh") return MESHES.map((shape) => `${shape}Mesh`);
  const offered = ["StandardMaterial3D", "Curve", ...Object.keys(MODIFIER_RESOURCE_SETTINGS)];
  return offered.filter((name) => className !== "" && name.startsWith(className));
}

/** Godot's new stack is turned off, which nobody who adds one wants. */
function startingProperties(type: string): Map<string, Variant> {
  return new Map(type.startsWith("SkeletonModificationStack") ? [["enabled", true]] : []);
}
