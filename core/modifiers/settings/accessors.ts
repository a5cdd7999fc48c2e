import { toDegrees, toRadians } from "../../math/scalar.ts";
import { Arguments } from "../../scene/method-table.ts";
import type { Method, SceneObject } from "../../scene/scene-object.ts";
import { type SettingDescription, settingName } from "./description.ts";

/** Godot's getter or setter of a described setting. Indices come first, and angles are radians. */
export function findAccessor(
  owner: SceneObject,
  descriptions: readonly SettingDescription[],
  method: string,
): Method | undefined {
  for (const description of descriptions) {
    const stem = description.accessor ?? description.name.split("/").at(-1);
    const isGetter = method === (description.getter ?? `get_${stem}`);
    if (!isGetter && (method !== `set_${stem}` || description.isDerived)) continue;
    const lists = descriptions.filter(
      ({ counts }) => counts && description.name.startsWith(counts),
    );
    const isInDegrees =
      description.unit === "degrees" && !(isGetter && description.isGetterInDegrees);
    return (values) => {
      const args = new Arguments(method, values);
      const name = settingName(description.name, readIndices(owner, lists, args));
      if (isGetter) {
        return isInDegrees ? toRadians(owner.getNumber(name)) : (owner.get(name) ?? null);
      }
      owner.store(
        name,
        isInDegrees ? toDegrees(args.number(lists.length)) : args.value(lists.length),
      );
      return null;
    };
  }
  return undefined;
}

/** One index for each list, from the outermost. An index past its list's end is an error. */
function readIndices(
  owner: SceneObject,
  lists: readonly SettingDescription[],
  args: Arguments,
): number[] {
  const indices: number[] = [];
  for (const { name } of lists) {
    const countName = settingName(name, indices);
    const count = owner.getNumber(countName);
    const index = Math.trunc(args.number(indices.length));
    const isInList = index >= 0 && index < count;
    const expected = `an index below ${countName}, which is ${count}`;
    indices.push(args.read(indices.length, expected, () => (isInList ? index : undefined)));
  }
  return indices;
}
