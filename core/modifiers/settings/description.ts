type PlainValue = boolean | number | string | readonly number[] | null;

export interface NumberRange {
  readonly min: number;
  readonly max: number;
}

/** One property of a modifier, as plain data. The runtime and the inspector are both built on it. */
export interface SettingDescription {
  /** As a scene file has it, with `N` for each index: `settings/N/joints/N/twist_amount`. */
  readonly name: string;
  readonly type:
    | "bool"
    | "int"
    | "float"
    | "String"
    | "NodePath"
    | "Vector2"
    | "Vector3"
    | "Quaternion"
    | "Object";
  readonly default: PlainValue;
  /** Of an enumeration, from 0. */
  readonly labels?: readonly string[];
  /** What a slider should offer. */
  readonly range?: NumberRange;
  /** A number outside this is refused. */
  readonly accepts?: NumberRange;
  /** Of the stored number. */
  readonly unit?: "radians" | "degrees" | "seconds";
  /** What a name, a path or an object has to be: a bone of the skeleton, or of this class. */
  readonly refersTo?: string;
  /** For a bone's index: the setting that names the same bone, and wins unless it is empty. */
  readonly indexOf?: string;
  /** For the length of a list: what the names of its settings begin with, such as `settings/N`. */
  readonly counts?: string;
  /** Follows from other settings, so there is nothing to edit. */
  readonly isDerived?: true;
  /** Has no effect unless another setting, with the same indices, has one of these values. */
  readonly appliesWhen?: { readonly name: string; readonly values: readonly PlainValue[] };
  /** For the editor to show beside the setting. */
  readonly note?: string;
  /** Godot's accessors are `get_` and `set_` and this; if left out, the name's last part. */
  readonly accessor?: string;
  /** Godot's getter, where it does not follow that pattern. */
  readonly getter?: string;
  /** Accessors otherwise speak radians, even of an angle that is stored in degrees. */
  readonly isGetterInDegrees?: true;
}

type Details = Omit<SettingDescription, "name" | "type" | "default">;

export const UNIT_RANGE: NumberRange = { min: 0, max: 1 };
const INDEX = /(?<=\/)\d+\b/g;
const LIST_LENGTHS: NumberRange = { min: 0, max: 1024 };

export function setting(
  name: string,
  type: SettingDescription["type"],
  value: PlainValue,
  details: Details = {},
): SettingDescription {
  return { name, type, default: value, ...details };
}

export function choice(
  name: string,
  labels: readonly string[],
  value: number,
  details: Details = {},
): SettingDescription {
  const accepts = { min: 0, max: labels.length - 1 };
  return setting(name, "int", value, { labels, accepts, ...details });
}

export function when(name: string, ...values: PlainValue[]): Details {
  return { appliesWhen: { name, values } };
}

/** A 3D bone, which is stored twice: as `name_name` and, by index, as `name`. */
export function bonePair(name: string, details: Details = {}): SettingDescription[] {
  return [
    setting(`${name}_name`, "String", "", { refersTo: "bone", ...details }),
    setting(name, "int", -1, { indexOf: `${name}_name`, ...details }),
  ];
}

/** A list's length, then the settings of each item. Their names are relative to the item. */
export function list(
  count: { readonly name: string } & Details,
  folder: string,
  items: readonly SettingDescription[],
): SettingDescription[] {
  const within = (name: string): string => (name === "" ? `${folder}/N` : `${folder}/N/${name}`);
  return [
    setting(count.name, "int", 0, { counts: within(""), accepts: LIST_LENGTHS, ...count }),
    ...items.map((item) => ({
      ...item,
      name: within(item.name),
      ...(item.indexOf && { indexOf: within(item.indexOf) }),
      ...(item.counts && { counts: within(item.counts) }),
      ...(item.appliesWhen && when(within(item.appliesWhen.name), ...item.appliesWhen.values)),
    })),
  ];
}

/** Puts indices in the place of a name's `N`s, in order. */
export function settingName(pattern: string, indices: readonly number[]): string {
  let next = 0;
  return pattern.replace(/(?<=\/)N\b/g, (placeholder) => String(indices[next++] ?? placeholder));
}

/** The indices in a setting's full name, in order. */
export function indicesOf(name: string): number[] {
  return name.match(INDEX)?.map(Number) ?? [];
}

export function describeSetting(
  descriptions: readonly SettingDescription[],
  name: string,
): SettingDescription | undefined {
  const pattern = name.includes("/") ? name.replace(INDEX, "N") : name;
  return descriptions.find((description) => description.name === pattern);
}
