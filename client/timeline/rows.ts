import type { Track, TrackType } from "../../core/animation/clip.ts";
import { matchesFilter } from "../ui/filter.tsx";

export type Row =
  /** Heads the tracks of one node, and sums up their keys. */
  | {
      readonly kind: "node";
      readonly id: string;
      readonly node: string;
      readonly tracks: readonly Track[];
      readonly isOpen: boolean;
    }
  | { readonly kind: "track"; readonly id: string; readonly tracks: readonly [Track] };

/** What Godot's panel calls a track that names no property. */
const TYPE_LABELS: Record<TrackType, string> = {
  value: "Value",
  position_3d: "Position",
  rotation_3d: "Rotation",
  scale_3d: "Scale",
  blend_shape: "Blend Shape",
  method: "Functions",
  bezier: "Bezier",
  audio: "Audio Clips",
  animation: "Animation Clips",
};

/** `Body/Arm:position:x` is the node `Body/Arm` and the property `position:x`. */
export function splitTrackPath(path: string): { node: string; property: string } {
  const [node = "", ...names] = path.split(":");
  return { node: node || ".", property: names.join(":") };
}

export function trackLabel({ path, type }: Pick<Track, "path" | "type">): string {
  const { property } = splitTrackPath(path);
  if (!property) return TYPE_LABELS[type];
  return type.endsWith("_3d") ? `${property} · ${TYPE_LABELS[type]}` : property;
}

/** Names a track outside its group: `Body/Arm position`. */
export function trackName(track: Track): string {
  const { node } = splitTrackPath(track.path);
  return `${node === "." ? "Root" : node} ${trackLabel(track)}`;
}

/** Groups the tracks that match `filter` by node, in the order of each node's first track. */
export function layOutRows(
  tracks: readonly Track[],
  filter: string,
  closedNodes: ReadonlySet<string>,
): Row[] {
  const shown = tracks.filter((track) => matchesFilter(trackName(track), filter));
  return [...Map.groupBy(shown, ({ path }) => splitTrackPath(path).node)].flatMap(
    ([node, group]): Row[] => {
      const isOpen = !closedNodes.has(node);
      const children = group.map(
        (track): Row => ({ kind: "track", id: track.id, tracks: [track] }),
      );
      const head: Row = { kind: "node", id: `:${node}`, node, tracks: group, isOpen };
      return isOpen ? [head, ...children] : [head];
    },
  );
}
