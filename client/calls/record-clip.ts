import type { Clip } from "../../core/animation/clip.ts";
import { parseNodePath } from "../../core/scene/node-path.ts";
import type { Recording } from "../../core/scripts/effects.ts";
import { permitsSetter } from "../../core/scripts/judge-call.ts";
import type { ScriptSet } from "../../core/scripts/script-set.ts";
import { answerOf, api } from "../api/api.ts";
import type { ClipEntry } from "../clips/clip-entries.ts";
import { lastShownTime, treesIn } from "../editor/clip-run.ts";
import type { Editor } from "../editor/editor.ts";
import { inProject } from "../projects/projects.ts";

const FRAME = 1 / 60;
const MAX_FRAMES = 3600;
const MAX_STOPS = 500;

/** Whether playing a clip could run script code: by a call, a nested clip or a setter. */
export function mayReachScripts(
  { clip, root, player = "" }: ClipEntry,
  scripts: ScriptSet,
): boolean {
  // Steps can play only a player's clips.
  if (!root?.scene?.root.findNode(player)?.isA("AnimationPlayer")) return false;
  return clip.tracks.some(({ type, path, enabled, keys }) => {
    const { node, subnames } = parseNodePath(path);
    const target = enabled && keys.times.length > 0 ? root.findNode(node) : undefined;
    if (!target) return false;
    const isCall = type === "method" || type === "animation";
    return isCall || permitsSetter(scripts.chainOf(target), subnames[0] ?? "");
  });
}

/** Has the server play the open clip once through, as the viewport does, and run its scripts. */
export async function recordClip(editor: Editor, signal: AbortSignal): Promise<Recording> {
  const { player, name, clip } = editor.entry.peek()!;
  const { path, root } = editor.scene;
  const steps = [
    ...treesIn(root.peek()!).map((tree) => ({ set: `${tree.path}:active`, value: false })),
    { set: `${player}:active`, value: true },
    { set: `${player}:speed_scale`, value: 1 },
    { call: `${player}:play`, args: [name] },
    { call: `${player}:advance`, args: [0] },
    ...framesThrough(clip),
  ];
  const body = {
    scene: path.peek()!,
    draftId: editor.checkout.draft.peek()?.id,
    autoplay: false,
    steps,
  };
  await editor.files.whenSaved();
  const options = { ...inProject(editor.projectId), body, signal };
  return (await answerOf(api.POST("/projects/{projectId}/previews", options))) as Recording;
}

/** A frame ends on each key, so that its effect shows when the playhead is put right on it. */
function framesThrough(clip: Clip): { advance: number; times: number }[] {
  const end = lastShownTime(clip);
  const frame = Math.max(FRAME, end / MAX_FRAMES);
  const keyTimes = clip.tracks.flatMap(({ type, keys }) =>
    type === "method" ? [...keys.times] : [],
  );
  const within = keyTimes.filter((time) => time > 0 && time < end).sort((a, b) => a - b);
  const stops = [...new Set(within.slice(0, MAX_STOPS)), end];
  return stops.map((stop, index) => {
    const gap = stop - (stops[index - 1] ?? 0);
    const times = Math.ceil(gap / frame);
    return { advance: gap / times, times };
  });
}
