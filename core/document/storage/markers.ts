import type { Marker } from "../../animation/clip.ts";
import { pairUp } from "../../formats/pair-up.ts";
import { asComponents } from "../../variant/read.ts";
import { math } from "../../variant/variant.ts";
import { withDistinctNames, writeEntities } from "./entities.ts";
import { type Fields, listEntities, newId, textField } from "./layout.ts";
import { loadValue, storeValue } from "./literals.ts";
import { put } from "./write.ts";

interface StoredMarker extends Marker {
  readonly id: string;
}

export const DEFAULT_MARKER_COLOR = [1, 1, 1, 1];

export function readMarkers(collection: Fields | undefined): StoredMarker[] {
  const markers = listEntities(collection).flatMap(({ id, fields }) => {
    const name = textField(fields, "name");
    const time = fields.get("time");
    if (name === undefined || typeof time !== "number" || !Number.isFinite(time)) return [];
    const color = asComponents(loadValue(fields.get("color")), "Color") ?? DEFAULT_MARKER_COLOR;
    return { id, name, time, color };
  });
  return withDistinctNames(markers);
}

export function writeMarkers(collection: Fields, markers: readonly Marker[]): void {
  const pairs = pairUp(readMarkers(collection), markers, [({ name }) => name]);
  const stored = markers.map((marker) => ({ ...marker, id: pairs.get(marker)?.id ?? newId() }));
  writeEntities(collection, stored, (fields, { name, time, color }) => {
    put(fields, "name", name);
    put(fields, "time", time);
    put(fields, "color", storeValue(math("Color", color)));
  });
}
