import { computed, effect, type ReadonlySignal, signal, untracked } from "@preact/signals-core";
import type { Track } from "../../core/animation/clip.ts";
import { keyId, keyValue } from "../../core/animation/keys.ts";
import { EMPTY_RECORDING, type Recording } from "../../core/scripts/effects.ts";
import { judgeCall } from "../../core/scripts/judge-call.ts";
import type { ScriptPlace } from "../../core/scripts/script-set.ts";
import { asText, field } from "../../core/variant/read.ts";
import type { Editor } from "../editor/editor.ts";
import { messageOf } from "../ui/message-of.ts";
import { mayReachScripts, recordClip } from "./record-clip.ts";
import type { CallMark } from "./verdict-marks.ts";

/** What becomes of one method key. The place is that of its failure, or else of its method. */
export interface KeyVerdict extends Partial<ScriptPlace> {
  readonly mark: CallMark;
  readonly method: string;
  readonly reason?: string;
  /** Whether adding a flag to `file` would let it run. */
  readonly isFlaggable?: boolean;
}

/** The first change of a burst is sent at once. The rest wait for a pause this long. */
const QUIET_MS = 60;
const NO_SCENE = "Open a scene that uses this animation to see what its calls do.";

/** The open clip's method calls. Verdicts are worked out here; scripts run on the server alone. */
export class Calls {
  /** What scripts did when the server last played the clip. */
  readonly recording = signal<Recording>(EMPTY_RECORDING);
  /** Why the recording is out of date, if the server could not make a new one. */
  readonly failure = signal<string>();
  /** Whether the server is at work on a new recording. */
  readonly isRecording = signal(false);
  readonly #editor: Editor;
  readonly #attempts = signal(0);

  constructor(editor: Editor) {
    this.#editor = editor;
  }

  readonly verdicts: ReadonlySignal<(track: Track, index: number) => KeyVerdict> = computed(() => {
    const scripts = this.#editor.scene.scripts.value?.scripts;
    const entry = this.#editor.entry.value;
    const failures = this.recording.value.calls.filter(
      (call) => call.verdict === "failed" && call.animation === entry?.name,
    );
    return (track, index) => {
      const method = asText(field(keyValue(track.type, track.keys, index), "method")) ?? "";
      if (!scripts) return { mark: "unknown", method, reason: NO_SCENE };
      const muted = track.muted || (track.keys.muted?.has(index) ?? false);
      const target = this.#editor.targetOf(track.path);
      const { verdict, ...ruling } = judgeCall(scripts, {
        target,
        path: track.path,
        method,
        muted,
      });
      const id = keyId(track.keys, index);
      const failure = failures.find((call) => call.trackId === track.id && call.keyId === id);
      if (verdict === "ran" && failure) return { ...failure, mark: "failed" };
      return { ...ruling, method, mark: muted ? "muted" : verdict };
    };
  });

  /** Whether the open clip has anything that the log could list. */
  readonly hasLog: ReadonlySignal<boolean> = computed(() => {
    const { calls, log } = this.recording.value;
    const { tracks } = this.#editor.clip.value;
    return calls.length + log.length > 0 || tracks.some(({ type }) => type === "method");
  });

  retry(): void {
    this.#attempts.value++;
  }

  /** Keeps the recording up to date. Gives a function that stops it. */
  run(): () => void {
    const { scene, entry, files } = this.#editor;
    const isOnline = computed(() =>
      [...files.documents.value.values()].every(
        ({ connection }) => connection.value.state !== "offline",
      ),
    );
    let recorded: string | undefined;
    let changedAt = Number.NEGATIVE_INFINITY;
    return effect(() => {
      const [open, scripts] = [entry.value, scene.scripts.value];
      const runsScripts = open && scripts?.runsScripts && mayReachScripts(open, scripts.scripts);
      this.#attempts.value;
      if (open?.identity !== recorded || !runsScripts) this.recording.value = EMPTY_RECORDING;
      recorded = open?.identity;
      this.failure.value = undefined;
      if (!runsScripts) return undefined;
      if (this.#editor.checkout.version.value) {
        this.recording.value = EMPTY_RECORDING;
        this.failure.value =
          "Scripts do not run on a past version. Restore it to see their effects.";
        return undefined;
      }
      if (!isOnline.value) {
        this.failure.value = "Scripts run on the server, so their effects wait until it is back.";
        return undefined;
      }
      const cancelling = new AbortController();
      const wait = performance.now() - changedAt < QUIET_MS ? QUIET_MS : 0;
      changedAt = performance.now();
      const timer = setTimeout(() => untracked(() => this.#record(cancelling.signal)), wait);
      return () => {
        clearTimeout(timer);
        cancelling.abort();
        this.isRecording.value = false;
      };
    });
  }

  async #record(cancelled: AbortSignal): Promise<void> {
    this.isRecording.value = true;
    try {
      const recording = await recordClip(this.#editor, cancelled);
      if (!cancelled.aborted) this.recording.value = recording;
    } catch (error) {
      if (!cancelled.aborted) this.failure.value = messageOf(error);
    }
    if (!cancelled.aborted) this.isRecording.value = false;
  }
}
