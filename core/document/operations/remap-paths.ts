import type { Clip } from "../../animation/clip.ts";

/**
 * Points tracks at other nodes, bones or properties. `Rig/Arm` also matches what lies below it, and
 * `:Hip` matches that bone or property of any node. The longest match wins, and applies once.
 */
export function remapPaths(clip: Clip, mapping: ReadonlyMap<string, string>): Clip {
  const rules = [...mapping].sort(([a], [b]) => b.length - a.length);
  const remap = (path: string): string => {
    for (const [from, to] of rules) {
      const start = from.startsWith(":") ? path.indexOf(":") : 0;
      const end = start + from.length;
      const endsAtBoundary = end === path.length || path[end] === "/" || path[end] === ":";
      if (start >= 0 && path.startsWith(from, start) && endsAtBoundary) {
        return path.slice(0, start) + to + path.slice(end);
      }
    }
    return path;
  };
  return { ...clip, tracks: clip.tracks.map((track) => ({ ...track, path: remap(track.path) })) };
}
