import { isClearlyGreater, isLessOrNear, isNear } from "../../math/scalar.ts";
import type { MethodTable } from "../../scene/method-table.ts";
import { InputError } from "../../variant/input-error.ts";
import { math, stringName, type Variant } from "../../variant/variant.ts";
import type { Clip, Marker } from "../clip.ts";
import type { AnimationApi } from "./animation-api.ts";

export const MARKER_METHODS: MethodTable<AnimationApi> = {
  add_marker: (self, args) => self.addMarker(args.text(0), args.number(1)),
  remove_marker: (self, args) => {
    const removed = markerOf(self.clip, args.text(0));
    self.clip = { ...self.clip, markers: self.clip.markers.filter((other) => other !== removed) };
  },
  has_marker: ({ clip }, args) => clip.markers.some(({ name }) => name === args.text(0)),
  get_marker_names: ({ clip }) => ({
    type: "PackedStringArray",
    strings: inOrder(clip).map(({ name }) => name),
  }),
  get_marker_time: ({ clip }, args) => markerOf(clip, args.text(0)).time,
  get_marker_color: ({ clip }, args) => math("Color", markerOf(clip, args.text(0)).color),
  set_marker_color: (self, args) => {
    const { name, time } = markerOf(self.clip, args.text(0));
    self.addMarker(name, time, args.components(1, "Color"));
  },
  get_marker_at_time: ({ clip }, args) =>
    nameOf(clip.markers.find(({ time }) => isNear(time, args.number(0)))),
  get_next_marker: ({ clip }, args) =>
    nameOf(inOrder(clip).find(({ time }) => isClearlyGreater(time, args.number(0)))),
  get_prev_marker: ({ clip }, args) =>
    nameOf(inOrder(clip).findLast(({ time }) => isLessOrNear(time, args.number(0)))),
};

function markerOf({ markers }: Clip, name: string): Marker {
  const marker = markers.find((other) => other.name === name);
  if (!marker) throw new InputError(`the animation has no marker "${name}"`);
  return marker;
}

function inOrder({ markers }: Clip): Marker[] {
  return markers.toSorted((a, b) => a.time - b.time);
}

function nameOf(marker: Marker | undefined): Variant {
  return stringName(marker?.name ?? "");
}
