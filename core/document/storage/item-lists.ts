// A filter's paths and a blend space's triangles are sets. Each item is stored as a property of its
// own, so that two people can add and remove items at once (M1).
import { asItems, asText } from "../../variant/read.ts";
import { array, isCompound, type Variant } from "../../variant/variant.ts";
import { storeValue } from "./literals.ts";

type Properties = ReadonlyMap<string, Variant>;

export const FILTERS = "filters";
const TRIANGLES = "triangles";
const CORNERS = 3;

export function spreadFilters(properties: Properties): Properties {
  const list = properties.get(FILTERS);
  const isPlain = isCompound(list) && list.type === "Array" && list.typing === undefined;
  const arePaths = isPlain && list.items.every((item) => asText(item) !== undefined);
  return arePaths ? spread(properties, FILTERS, list.items) : properties;
}

export function gatherFilters(properties: Properties): Properties {
  return gather(properties, FILTERS, array);
}

/** A triangle names its corners by `pointIds`, and so keeps them when another point is deleted. */
export function spreadTriangles(properties: Properties, pointIds: readonly string[]): Properties {
  const list = properties.get(TRIANGLES);
  if (!isCompound(list) || list.type !== "PackedInt32Array") return properties;
  const corners = [...list.numbers].flatMap((index) => pointIds[Number(index)] ?? []);
  if (corners.length !== list.numbers.length || corners.length % CORNERS !== 0) return properties;
  const triangles = Array.from({ length: corners.length / CORNERS }, (_, index) =>
    array(corners.slice(index * CORNERS, (index + 1) * CORNERS)),
  );
  return spread(properties, TRIANGLES, triangles);
}

/** A triangle goes with a corner that has been deleted (M3). */
export function gatherTriangles(properties: Properties, pointIds: readonly string[]): Properties {
  return gather(properties, TRIANGLES, (triangles) => {
    const whole = triangles
      .map((corners) => (asItems(corners) ?? []).map((id) => pointIds.indexOf(asText(id) ?? "")))
      .filter((corners) => corners.length === CORNERS && !corners.includes(-1));
    const numbers = Int32Array.from(whole.flat());
    return whole.length > 0 ? { type: "PackedInt32Array", numbers } : undefined;
  });
}

/** A list that is empty, or that repeats an item, could not be put together again, and stays whole. */
function spread(properties: Properties, name: string, items: readonly Variant[]): Properties {
  const entries = new Map(items.map((item) => [prefixOf(name) + storeValue(item), item]));
  if (items.length === 0 || entries.size < items.length) return properties;
  return new Map([...properties].flatMap((entry) => (entry[0] === name ? [...entries] : [entry])));
}

/** The list takes the place of its first item. */
function gather(
  properties: Properties,
  name: string,
  join: (items: Variant[]) => Variant | undefined,
): Properties {
  const isItem = ([key]: readonly [string, Variant]): boolean => key.startsWith(prefixOf(name));
  const items = [...properties].filter(isItem);
  if (items.length === 0) return properties;
  const list = join(items.map(([, item]) => item));
  const gathered = new Map<string, Variant>();
  for (const entry of properties) {
    if (!isItem(entry) && entry[0] !== name) gathered.set(...entry);
    else if (list !== undefined) gathered.set(name, list);
  }
  return gathered;
}

function prefixOf(name: string): string {
  return `(${name}) `;
}
