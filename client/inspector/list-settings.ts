import { settingsOfClass } from "../../core/modifiers/descriptions.ts";
import { type SettingDescription, settingName } from "../../core/modifiers/settings/description.ts";
import type { SceneObject } from "../../core/scene/scene-object.ts";

export interface Setting {
  /** With its indices: `settings/0/target_node`. */
  readonly name: string;
  readonly description: SettingDescription;
}

/** An item of a list, such as the folder `settings/N` with the indices `[0]`. */
export interface SettingItem {
  readonly folder: string;
  readonly indices: readonly number[];
}

export const TOP_LEVEL: SettingItem = { folder: "", indices: [] };

/** A modifier's settings within one item, without those of the lists inside it. */
export function settingsIn(modifier: SceneObject, { folder, indices }: SettingItem): Setting[] {
  return settingsOfClass(modifier.className)
    .filter(
      ({ name }) => name.startsWith(folder) && name.split(/\/N\b/).length === indices.length + 1,
    )
    .map((description) => ({ name: settingName(description.name, indices), description }));
}

/** The items that a count stands for. None for any other setting. */
export function itemsOf(
  modifier: SceneObject,
  { name, description: { counts } }: Setting,
  within: SettingItem,
): SettingItem[] {
  if (counts === undefined) return [];
  return Array.from({ length: modifier.getNumber(name) }, (_, index) => ({
    folder: counts,
    indices: [...within.indices, index],
  }));
}

/** Every setting that a modifier now has. */
export function listSettings(modifier: SceneObject, within = TOP_LEVEL): Setting[] {
  return settingsIn(modifier, within).flatMap((setting) => [
    setting,
    ...itemsOf(modifier, setting, within).flatMap((item) => listSettings(modifier, item)),
  ]);
}
