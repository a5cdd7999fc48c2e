// The rows of a node or resource. Resources and lists nest, so these components call one another.
import { Plus, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { removeSettingItem } from "../../core/document/operations/edit-settings.ts";
import { settingsOfClass } from "../../core/modifiers/descriptions.ts";
import { settingName } from "../../core/modifiers/settings/description.ts";
import { Resource } from "../../core/scene/resource.ts";
import type { SceneObject } from "../../core/scene/scene-object.ts";
import { useEditor } from "../editor/editor-context.ts";
import { editObject } from "../posing/storage-place.ts";
import { storeProperty } from "../posing/store-property.ts";
import { attempt } from "../ui/attempt.ts";
import { Button, IconButton } from "../ui/button.tsx";
import { CurveFields } from "./curve-fields.tsx";
import { FieldGroup } from "./field-group.tsx";
import { useInspected } from "./inspected.ts";
import { itemsOf, type Setting, type SettingItem, settingsIn, TOP_LEVEL } from "./list-settings.ts";
import { propertyGroupsOf } from "./property-groups.ts";
import { hintFor, type PropertyHint, titleOf } from "./property-hints.ts";
import { PropertyRow, type RowScope } from "./property-row.tsx";

/** What one item of a list is called, by the last folder in its name. */
const ITEM_NAMES: Readonly<Record<string, string>> = {
  settings: "Setting",
  modifications: "Modification",
  joints: "Joint",
  joint_data: "Joint",
};
const NEEDLESS_PREFIX = /^(blend_shapes\/|shader_parameter\/|playback_|modifier_callback_mode_)/;
/** More items than this start folded. */
const MOST_OPEN_ITEMS = 4;
/** These hold bulk data, which no row would show usefully. */
const OPAQUE_CLASSES = ["ArrayMesh", "Skin", "SpriteFrames", "Script", "Shader", "PackedScene"];

interface ObjectProps {
  readonly object: SceneObject;
  readonly scope: RowScope;
}

export function PropertyRows({
  object,
  scope,
  names,
}: ObjectProps & { readonly names: readonly string[] }): ReactNode {
  return names.map((name) => (
    <Property
      key={name}
      object={object}
      scope={scope}
      name={name}
      title={titleOf(name.replace(NEEDLESS_PREFIX, ""))}
      hint={hintFor(object, name)}
    />
  ));
}

/** A modifier's settings, or those of one item of one of its lists. */
export function SettingRows({
  object,
  scope,
  item = TOP_LEVEL,
}: ObjectProps & { readonly item?: SettingItem }): ReactNode {
  return settingsIn(object, item).map((setting) => {
    const { name, description } = setting;
    if (description.counts)
      return <SettingList key={name} object={object} scope={scope} count={setting} within={item} />;
    // A bone is chosen by name, and its index follows.
    if (description.isDerived || description.indexOf || !applies(object, setting, item))
      return null;
    const ownName = description.name.slice(item.folder.length).replace(/^\/|_name$/g, "");
    const title =
      titleOf(ownName.replace("nodepath", "node").replace("bone2d_node", "bone")) || "Type";
    return (
      <Property
        key={name}
        object={object}
        scope={scope}
        name={name}
        title={title}
        hint={description}
      />
    );
  });
}

function applies(
  object: SceneObject,
  { description: { appliesWhen } }: Setting,
  { indices }: SettingItem,
): boolean {
  if (!appliesWhen) return true;
  const value = object.get(settingName(appliesWhen.name, indices));
  return appliesWhen.values.some(
    (wanted) => wanted === (typeof value === "bigint" ? Number(value) : value),
  );
}

interface SettingListProps extends ObjectProps {
  readonly count: Setting;
  readonly within: SettingItem;
}

function SettingList({ object, scope, count, within }: SettingListProps): ReactNode {
  const editor = useEditor();
  const { shown, readOnly } = useInspected();
  const items = itemsOf(object, count, within);
  const noun = ITEM_NAMES[count.description.counts!.split("/").at(-2)!] ?? "Item";
  const isFixed = readOnly || count.description.isDerived;
  const descriptions = settingsOfClass(object.className);
  const add = (): void =>
    storeProperty(editor, {
      node: shown.path,
      property: scope.path + count.name,
      value: BigInt(items.length + 1),
    });
  const remove = (index: number): void =>
    editObject(editor, object, (doc, sectionId) =>
      removeSettingItem(doc, { sectionId, descriptions }, count.name, index),
    );
  return (
    <>
      {items.map((item, index) => {
        const title = `${noun} ${index}`;
        const label = `${scope.label} ${title}`.trim();
        const bone = object.getText(`${settingName(item.folder, item.indices)}/bone_name`);
        return (
          <FieldGroup
            key={title}
            title={bone ? `${title}: ${bone}` : title}
            initially={
              count.description.isDerived || items.length > MOST_OPEN_ITEMS ? "closed" : "open"
            }
            tools={
              !isFixed && (
                <IconButton
                  icon={Trash2}
                  label={`Remove ${label}`}
                  onClick={() => attempt(() => remove(index))}
                />
              )
            }
          >
            <SettingRows object={object} scope={{ ...scope, label }} item={item} />
          </FieldGroup>
        );
      })}
      {!isFixed && (
        <Button icon={Plus} onClick={() => attempt(add)}>
          Add {noun}
        </Button>
      )}
    </>
  );
}

interface PropertyProps extends ObjectProps {
  readonly name: string;
  readonly title: string;
  readonly hint: PropertyHint;
}

/** A row, and below it those of the resource that it holds. */
function Property({ object, scope, name, title, hint }: PropertyProps): ReactNode {
  const resource = object.getObject(name);
  const opens =
    resource instanceof Resource &&
    resource.origin?.sectionId !== undefined &&
    !OPAQUE_CLASSES.some((className) => resource.isA(className));
  const label = title === "Type" ? scope.label : `${scope.label} ${title}`.trim();
  const rows = opens && (
    <ResourceRows object={resource} scope={{ path: `${scope.path}${name}:`, label }} />
  );
  // Stacks and their modifications nest deeply enough with no heading of their own.
  const isModifier = opens && settingsOfClass(resource.className).length > 0;
  return (
    <>
      <PropertyRow scope={scope} name={name} title={title} hint={hint} />
      {isModifier
        ? rows
        : rows && (
            <FieldGroup key={resource!.className} title={resource!.className} initially="closed">
              {rows}
            </FieldGroup>
          )}
    </>
  );
}

function ResourceRows({ object, scope }: ObjectProps): ReactNode {
  if (object.isA("Curve")) return <CurveFields curve={object} scope={scope} />;
  return (
    <>
      <SettingRows object={object} scope={scope} />
      <PropertyRows
        object={object}
        scope={scope}
        names={[...propertyGroupsOf(object).values()].flat()}
      />
    </>
  );
}
