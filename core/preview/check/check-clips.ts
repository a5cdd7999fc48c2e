import type { Clip, Track } from "../../animation/clip.ts";
import { keysOf } from "../../animation/compression/decompress.ts";
import { isSameTime, KEY_STRIDES } from "../../animation/keys.ts";
import type { AnimationMixer } from "../../animation/mixer/mixer.ts";
import { createTarget } from "../../animation/mixer/targets/create-target.ts";
import type { Node } from "../../scene/node.ts";
import { parseNodePath } from "../../scene/node-path.ts";
import { shortestFloat32 } from "../../variant/float32.ts";
import type { Finding } from "./finding.ts";

export function findKeysPastEnd(animation: string, clip: Clip): Finding[] {
  return clip.tracks.flatMap((track): Finding | [] => {
    const late = keysOf(clip, track).times.filter(
      (time) => time > clip.length && !isSameTime(time, clip.length),
    );
    if (late.length === 0) return [];
    const keys = late.length === 1 ? "a key" : `${late.length} keys, the first`;
    const message = `${track.path} has ${keys} at ${shortestFloat32(late[0]!)} s, past the end at ${shortestFloat32(clip.length)} s`;
    return { rule: "key-past-end", animation, track: track.path, message };
  });
}

/** What is wrong with the animations of a player or tree, given the scene around it. */
export function checkMixer(mixer: AnimationMixer): Finding[] {
  const { root } = mixer;
  if (!root)
    return [{ rule: "broken-path", message: `the root_node of ${mixer.path} leads nowhere` }];
  const reset = mixer.findAnimation("RESET")?.clip;
  const unreset = new Set<string>();
  const findings: Finding[] = [];
  for (const [animation, { clip }] of mixer.libraries.animations) {
    findings.push(...findKeysPastEnd(animation, clip));
    for (const track of clip.tracks.filter(({ enabled }) => enabled)) {
      const { path } = track;
      const problem = findBreak(mixer, root, track);
      if (problem !== undefined) {
        findings.push({
          rule: "broken-path",
          animation,
          track: path,
          message: `${path}: ${problem}`,
        });
      } else if (needsReset(track) && !isReset(track, reset) && !unreset.has(path)) {
        unreset.add(path);
        const message = `${path} has no value in the RESET animation of ${mixer.path}`;
        findings.push({ rule: "missing-reset", animation, track: path, message });
      }
    }
  }
  return findings;
}

/** Why a track drives nothing in the scene, if it does not. `root` is the mixer's. */
export function findBreak(mixer: AnimationMixer, root: Node, track: Track): string | undefined {
  const { node } = parseNodePath(track.path);
  if (!root.findNode(node)) return `there is no node ${node}`;
  const target = createTarget({ mixer, root, reset: undefined, slot: 0 }, track);
  return typeof target === "string" ? target : undefined;
}

/** A bone goes back to its rest pose, and an imported track is not ours to complete. */
function needsReset({ type, path, imported }: Track): boolean {
  const isBone = type.endsWith("_3d") && path.includes(":");
  return (type === "value" || type in KEY_STRIDES) && !isBone && !imported;
}

function isReset({ type, path }: Track, reset: Clip | undefined): boolean {
  const covers = (other: Track): boolean =>
    type.endsWith("_3d")
      ? other.type === type && other.path === path
      : path.includes(":") && other.path.includes(":") && `${path}:`.startsWith(`${other.path}:`);
  return (
    reset?.tracks.some((other) => covers(other) && keysOf(reset, other).times.length > 0) ?? false
  );
}
