import type { Track } from "../../core/animation/clip.ts";
import { AnimationMixer } from "../../core/animation/mixer/mixer.ts";
import { findBreak } from "../../core/preview/check/check-clips.ts";
import { findMissingProperty } from "../../core/preview/check/missing-property.ts";
import type { Node } from "../../core/scene/node.ts";
import { parseNodePath, pathBetween } from "../../core/scene/node-path.ts";
import { MeshInstance3D } from "../../core/scene/nodes/mesh-instance-3d.ts";
import { Skeleton3D } from "../../core/scene/nodes/skeleton-3d.ts";
import type { ClipEntry } from "../clips/clip-entries.ts";
import type { Editor } from "../editor/editor.ts";
import { propertyNamesOf } from "../inspector/node-properties.ts";

/** Something that tracks lead to, but that the scene lacks. */
export interface MissingTarget {
  /** What the paths of the tracks begin with: a node, or a node and a bone, blend shape or property. */
  readonly path: string;
  /** Where those paths start. */
  readonly root: Node;
  readonly tracks: readonly { readonly entry: ClipEntry; readonly track: Track }[];
}

/** A scene at rest never changes, and every key edit would otherwise check every track again. */
const knownBreaks = new WeakMap<Node, Map<string, string | undefined>>();

/** Why a track drives nothing, if it does not. */
export function breakOf(
  { scene }: Editor,
  { root, player = "" }: ClipEntry,
  track: Track,
): string | undefined {
  const mixer = root?.scene?.root.findNode(player);
  if (!root || !(mixer instanceof AnimationMixer)) return undefined;
  if (!knownBreaks.has(mixer)) knownBreaks.set(mixer, new Map());
  const [known, key] = [knownBreaks.get(mixer)!, `${track.type} ${track.path}`];
  if (!known.has(key)) {
    const node = root.findNode(parseNodePath(track.path).node);
    const property = node && findMissingProperty(node, track, scene.scripts.peek()?.scripts);
    known.set(
      key,
      property ? `${node.name} has no property ${property}` : findBreak(mixer, root, track),
    );
  }
  return known.get(key);
}

export function findMissingTargets(editor: Editor, entries: readonly ClipEntry[]): MissingTarget[] {
  const broken = entries.flatMap((entry) =>
    entry.clip.tracks
      .filter((track) => track.enabled && breakOf(editor, entry, track) !== undefined)
      .map((track) => ({ entry, track, path: missingPartOf(entry.root!, track) })),
  );
  const groups = Map.groupBy(broken, ({ entry, path }) => `${entry.root!.path}\n${path}`);
  return Array.from(groups.values(), (tracks) => ({
    path: tracks[0]!.path,
    root: tracks[0]!.entry.root!,
    tracks,
  }));
}

/** What the scene has that could take a missing target's place. */
export function candidatesFor({ path, root, tracks }: MissingTarget): string[] {
  const { node, subnames } = parseNodePath(path);
  if (subnames.length === 0)
    return root.scene!.root.subtree().map((other) => pathBetween(root, other));
  const target = root.findNode(node)!;
  const names = namesProperty(tracks[0]!.track) ? propertyNamesOf(target) : partsOf(target);
  return names.map((name) => `${node}:${name}`);
}

/** The one candidate whose name is the same but for case, punctuation or a prefix, as rigs differ. */
export function guessAmong(candidates: readonly string[], path: string): string | undefined {
  const nameOf = (text: string): string =>
    text
      .split(/[/:]/)
      .at(-1)!
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]/gu, "");
  const wanted = nameOf(path);
  const named = candidates.filter(
    (candidate) => nameOf(candidate) !== "" && wanted !== "" && candidate !== path,
  );
  const same = named.filter((candidate) => nameOf(candidate) === wanted);
  const prefixed = named
    .filter((candidate) => wanted.endsWith(nameOf(candidate)))
    .sort((a, b) => nameOf(b).length - nameOf(a).length)
    .filter((candidate, _, [longest]) => nameOf(candidate).length === nameOf(longest!).length);
  const longer = named.filter((candidate) => nameOf(candidate).endsWith(wanted));
  const best = [same, prefixed, longer].find((matches) => matches.length > 0);
  return best?.length === 1 ? best[0] : undefined;
}

/** What a broken track lacks: its node, or else its bone, blend shape or property. */
export function missingPartOf(root: Node, track: Track): string {
  const { type, path } = track;
  const { node, subnames } = parseNodePath(path);
  const target = root.findNode(node);
  if (target && subnames[0] && namesProperty(track)) {
    return target.get(subnames[0]) === undefined ? `${node}:${subnames[0]}` : path;
  }
  const namesPart = type === "blend_shape" || type.endsWith("_3d");
  return namesPart && subnames.length > 0 && partsOf(target).length > 0 ? path : node;
}

function namesProperty({ type }: Track): boolean {
  return type === "value" || type === "bezier";
}

function partsOf(node: Node | undefined): readonly string[] {
  if (node instanceof Skeleton3D) return node.bones.map(({ name }) => name);
  return node instanceof MeshInstance3D ? node.blendShapeNames : [];
}
