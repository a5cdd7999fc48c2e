import { array, type Variant } from "../../variant/variant.ts";
import { type GraphLayout, joinGraph, linkName, listLinks, splitGraph } from "../graph-parts.ts";
import { mapVersions, type Versions } from "./three-way.ts";

type Properties = ReadonlyMap<string, Variant>;

/** Has `merge` see each wire or transition as a property of its own, so both sides' are kept (M1). */
export function mergeGraph(
  layout: GraphLayout,
  versions: Versions<Properties>,
  merge: (versions: Versions<Properties>) => Properties,
): Properties {
  const prefix = `${layout.linkList}/`;
  const merged = [
    ...merge(
      mapVersions(versions, (properties) => {
        const parts = splitGraph(layout, properties);
        const spread = joinGraph(layout, { ...parts, links: [] });
        for (const link of parts.links) spread.set(prefix + linkName(layout, link), array(link));
        return spread;
      }),
    ),
  ];
  const links = merged.flatMap(([name, link]) =>
    name.startsWith(prefix) ? listLinks(layout, link) : [],
  );
  const others = new Map(merged.filter(([name]) => !name.startsWith(prefix)));
  return joinGraph(layout, { ...splitGraph(layout, others), links });
}
