import { isNear } from "../../math/scalar.ts";
import { POSE_PARTS, POSE_SIZE } from "../../scene/pose-buffer.ts";
import type { Animation } from "../animation.ts";
import type { Track } from "../clip.ts";
import { ChannelGroup } from "./poses/channel-group.ts";
import { type PoseCurve, poseCurvesOf } from "./poses/pose-curves.ts";
import { type Channel, poseTableFor } from "./poses/pose-table.ts";
import { share } from "./share.ts";
import type { TargetSet } from "./target-set.ts";
import { PART_OF_TRACK, PoseTarget } from "./targets/pose-target.ts";
import type { Blend, MixerNode } from "./targets/target.ts";
import { faultOf } from "./track-fault.ts";

/** An animation's tracks, each tied to its target in one mixer. */
export interface BoundClip {
  readonly animation: Animation;
  /** The indices of the targets that it has a track for, each once. */
  readonly targets: Int32Array;
  /** The plain 3D tracks. They have no side effects, so they are blended in bulk. */
  readonly groups: readonly ChannelGroup[];
  /** All the others, in order. */
  readonly tracks: readonly BoundTrack[];
}

interface BoundTrack {
  readonly target: number;
  readonly blend: Blend;
  /** A sound goes on, silently, while its animation has no weight. */
  readonly runsWeightless: boolean;
}

type TimedChannel = Channel & Pick<PoseCurve, "timing">;

export function bindClip(
  mixer: MixerNode,
  set: TargetSet,
  animation: Animation,
  animationName: string,
): BoundClip {
  const { clip } = animation;
  const curves = mixer.postProcessKeyValue ? [] : poseCurvesOf(clip);
  const reached = new Set<number>();
  const turned = new Set<number>();
  const channels: TimedChannel[] = [];
  const tracks: BoundTrack[] = [];
  for (const [index, track] of clip.tracks.entries()) {
    const target = set.indexOf(track);
    const driven = set.targets[target];
    if (!driven) continue;
    const fault = faultOf(clip, track);
    if (fault) mixer.warn(`the track ${track.path} of "${animationName}" ${fault.message}`);
    if (fault && !fault.isPlayable) continue;
    reached.add(target);
    // Turns do not commute, so a second rotation track for one target has to keep its place.
    const isRotation = track.type === "rotation_3d";
    const curve = isRotation && turned.has(target) ? undefined : curves[index];
    if (isRotation) turned.add(target);
    if (curve && driven instanceof PoseTarget && !driven.rootMotion) {
      const channel = channelOf(track, curve, driven, target);
      if (channel) channels.push(channel);
    } else {
      const blend = driven.bind({ animation, animationName, clip, track, index });
      tracks.push({ target, blend, runsWeightless: track.type === "audio" });
    }
  }
  return {
    animation,
    targets: share(Int32Array.from(reached)),
    groups: groupChannels(channels),
    tracks,
  };
}

/** Undefined for a track that stays at rest, and so adds nothing but its weight. */
function channelOf(
  { type }: Track,
  { values, timing }: PoseCurve,
  pose: PoseTarget,
  target: number,
): TimedChannel | undefined {
  const part = PART_OF_TRACK[type]!;
  const rest = pose.rest[part];
  const scale = part === "position" ? pose.motionScale : 1;
  if (!timing && rest.every((component, i) => isNear(component, values[i]! * scale)))
    return undefined;
  const offset = pose.slot * POSE_SIZE + POSE_PARTS[part].offset;
  return { timing, values, rest, scale, target, offset };
}

function groupChannels(channels: readonly TimedChannel[]): ChannelGroup[] {
  return [...Map.groupBy(channels, ({ timing }) => timing)].map(
    ([timing, alike]) => new ChannelGroup(poseTableFor(timing, alike)),
  );
}
