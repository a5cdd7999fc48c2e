import { keyId } from "../animation/keys.ts";
import type { Section } from "../formats/section.ts";
import { labelSections } from "./diff/label-sections.ts";

/** What a comment is attached to. Ids outlast moves, renames and uploads, so it follows them. */
export interface Pin {
  readonly clipId: string;
  readonly trackId?: string | null;
  readonly keyId?: string | null;
}

/** Each part is absent when the pin does not name it, or it has been deleted. */
export interface PinPlace {
  readonly animation?: string;
  readonly trackPath?: string;
  /** Seconds. */
  readonly keyTime?: number;
  readonly isDetached: boolean;
}

/** Gives a function that finds where a pin is now among `sections`. */
export function pinLocator(sections: readonly Section[]): (pin: Pin) => PinPlace {
  const labels = labelSections(sections);
  const clips = new Map(sections.map(({ id, clip }) => [id, clip]));
  return (pin) => {
    const clip = clips.get(pin.clipId);
    const track = clip?.tracks.find(({ id }) => id === pin.trackId);
    const keyTime = track?.keys.times.find((_, index) => keyId(track.keys, index) === pin.keyId);
    const isLost = (id: unknown, found: unknown): boolean =>
      typeof id === "string" && found === undefined;
    return {
      animation: clip && labels.get(pin.clipId),
      trackPath: track?.path,
      keyTime,
      isDetached: !clip || isLost(pin.trackId, track) || isLost(pin.keyId, keyTime),
    };
  };
}
