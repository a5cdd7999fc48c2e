import { AnimationPlayer } from "../animation/player/player.ts";
import type { Node } from "../scene/node.ts";
import { InputError } from "../variant/input-error.ts";
import type { EvaluationStep } from "./evaluation/case-schema.ts";

export interface ClipChoice {
  /** For messages. */
  readonly scene: string;
  readonly animation?: string;
  readonly player?: string;
}

interface Cue {
  /** Absent when no clip is named. */
  readonly player?: AnimationPlayer;
  /** These start the clip, and give no frame. */
  readonly steps: readonly EvaluationStep[];
  /** Seconds. */
  readonly length: number;
}

/** For a scene in which no player starts by itself. */
const DEFAULT_LENGTH = 1;
const MOST_NAMES_LISTED = 30;

/** Finds the clip to show. It plays at its own speed, with no tree or fade over it. */
export function cueClip(root: Node, options: ClipChoice): Cue {
  const { scene, animation } = options;
  const players = findPlayers(root, options);
  if (animation === undefined) return { steps: [], length: autoplayLengthOf(players) };
  const player = players.find((each) => each.findAnimation(animation));
  if (!player)
    throw new InputError(`${scene} has no animation "${animation}"; ${listNames(players)}`);
  const rivals = root
    .subtree()
    .filter(
      (node) => node.isA("AnimationTree") && node.findNode(node.getText("anim_player")) === player,
    );
  return {
    player,
    steps: [
      ...rivals.map(({ path }) => ({ set: `${path}:active`, value: false })),
      { set: `${player.path}:active`, value: true },
      { set: `${player.path}:speed_scale`, value: 1 },
      { call: `${player.path}:play`, args: [animation, 0] },
    ],
    length: player.findAnimation(animation)!.clip.length,
  };
}

function findPlayers(root: Node, { scene, player }: ClipChoice): AnimationPlayer[] {
  if (player === undefined) return root.subtree().filter((node) => node instanceof AnimationPlayer);
  const named = root.findNode(player);
  if (named instanceof AnimationPlayer) return [named];
  throw new InputError(`${scene} has no AnimationPlayer at ${player}`);
}

function autoplayLengthOf(players: readonly AnimationPlayer[]): number {
  const lengths = players.map(
    (player) => player.findAnimation(player.getText("autoplay"))?.clip.length ?? 0,
  );
  return lengths.reduce((longest, length) => Math.max(longest, length), 0) || DEFAULT_LENGTH;
}

function listNames(players: readonly AnimationPlayer[]): string {
  const names = [...new Set(players.flatMap(({ libraries }) => [...libraries.animations.keys()]))];
  if (names.length === 0) return "it has none";
  const listed = names.slice(0, MOST_NAMES_LISTED).map((name) => `"${name}"`);
  return `it has ${listed.join(", ")}${names.length > listed.length ? " and more" : ""}`;
}
