import type { Clip, Track } from "../../animation/clip.ts";
import { keysOf } from "../../animation/compression/decompress.ts";
import { isSameTime, KEY_STRIDES } from "../../animation/keys.ts";
import type { AnimationMixer } from "../../animation/mixer/mixer.ts";
import { createTarget } from "../../animation/mixer/targets/create-target.ts";
import type { Node } from "../../scene/node.ts";
import { parseNodePath } from "../../scene/node-path.ts";
import type { ScriptSet } from "../../scripts/script-set.ts";
import { shortestFloat32 } from "../../variant/float32.ts";
import type { Finding } from "./finding.ts";
import { findMissingProperty } from "./missing-property.ts";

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
export function checkMixer(mixer: AnimationMixer, scripts: ScriptSet): Finding[] {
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
      const fault = findFault(mixer, root, track, scripts);
      if (fault)
        findings.push(fault.rule === "import" ? fault : { ...fault, animation, track: path });
      else if (needsReset(track) && !isReset(track, reset) && !unreset.has(path)) {
        unreset.add(path);
        const message = `${path} has no value in the RESET animation of ${mixer.path}`;
        findings.push({ rule: "missing-reset", animation, track: path, message });
      }
    }
  }
  return findings;
}

function findFault(
  mixer: AnimationMixer,
  root: Node,
  track: Track,
  scripts: ScriptSet,
): Finding | undefined {
  const { path } = track;
  const standIn = findStandIn(root, path);
  if (standIn) {
    const message = `the tracks into ${standIn.path} are not checked: its scene cannot be read`;
    return { rule: "import", message };
  }
  const problem = findBreak(mixer, root, track);
  if (problem !== undefined) return { rule: "broken-path", message: `${path}: ${problem}` };
  const node = root.findNode(parseNodePath(path).node)!;
  const property = findMissingProperty(node, track, scripts);
  if (property === undefined) return undefined;
  return { rule: "unknown-property", message: `${path}: ${node.name} has no property ${property}` };
}

/** Why a track drives nothing in the scene, if it does not. `root` is the mixer's. */
export function findBreak(mixer: AnimationMixer, root: Node, track: Track): string | undefined {
  const { node } = parseNodePath(track.path);
  if (!root.findNode(node)) return `there is no node ${node}`;
  const target = createTarget({ mixer, root, reset: undefined, slot: 0 }, track);
  return typeof target === "string" ? target : undefined;
}

/** The instance of a .blend, an .fbx or a missing file that a track's path leads into. */
export function findStandIn(root: Node, trackPath: string): Node | undefined {
  const names = parseNodePath(trackPath).node.split("/");
  const nodes = names.map((_, last) => root.findNode(names.slice(0, last + 1).join("/")));
  const reached = nodes.findLast((node) => node !== undefined) ?? root;
  return reached.isStandIn ? reached : undefined;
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
