import { keyId } from "../../core/animation/keys.ts";
import type { LogEntry } from "../../core/scripts/effects.ts";
import type { ScriptPlace } from "../../core/scripts/script-set.ts";
import type { Editor } from "../editor/editor.ts";
import type { KeyPlace } from "../editor/key-selection.ts";
import { keyText } from "../timeline/key-text.ts";
import type { CallMark } from "./verdict-marks.ts";

export interface LogLine extends Partial<ScriptPlace> {
  readonly id: string;
  /** Seconds into the clip. */
  readonly time: number;
  readonly kind: CallMark | LogEntry["level"];
  readonly text: string;
  readonly reason?: string;
  /** For a key of the open clip. */
  readonly place?: KeyPlace;
}

/** The open clip's calls, those of the clips that it starts, and what they print. Reads signals. */
export function logLinesOf({ calls, entry, clip }: Editor): LogLine[] {
  const { calls: recorded, log } = calls.recording.value;
  const { length, tracks } = clip.value;
  const own = tracks
    .filter(({ type, enabled }) => type === "method" && enabled)
    .flatMap((track) =>
      Array.from(track.keys.times, (time, index): LogLine => {
        const { mark, reason, file, line } = calls.verdicts.value(track, index);
        const id = `${track.id} ${keyId(track.keys, index)}`;
        return {
          id,
          time,
          kind: mark,
          text: keyText(track, index),
          reason,
          file,
          line,
          place: { track, index },
        };
      }),
    )
    .filter(({ time }) => time <= length);
  const nested = recorded
    .filter(
      ({ mixer, animation }) => mixer !== entry.value?.player || animation !== entry.value.name,
    )
    .map(({ verdict, node, method, args, ...call }, index): LogLine => {
      return {
        ...call,
        id: `call ${index}`,
        kind: verdict,
        text: `${node}.${method}(${args.join(", ")})`,
      };
    });
  const printed = log.map(
    ({ level, ...line }, index): LogLine => ({ ...line, id: `log ${index}`, kind: level }),
  );
  // A frame's time can fall a hair short of that of a key which it reaches.
  const turnOf = ({ time, place }: LogLine): number => (place ? time - 1e-4 : time);
  return [...own, ...nested, ...printed].sort((a, b) => turnOf(a) - turnOf(b));
}
