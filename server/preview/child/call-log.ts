import type { Scene } from "../../../core/scene/scene.ts";
import type { MethodCall } from "../../../core/scene/script-host.ts";
import type { LoggedCall } from "../../../core/scripts/effects.ts";
import type { ScriptPlace } from "../../../core/scripts/script-set.ts";
import { toJson } from "../../../core/variant/json.ts";

const MAX_CALLS = 10_000;
const MAX_ARGUMENT_LENGTH = 200;

/** The method keys that a scene reaches, for the editor's log. */
export class CallLog {
  readonly #reached: { time: number; mixer: string; call: MethodCall }[] = [];

  constructor(scene: Scene) {
    scene.onCall = (call) => {
      if (this.#reached.length >= MAX_CALLS) return;
      this.#reached.push({ time: scene.time, mixer: call.key.mixer.path, call });
    };
  }

  get entries(): LoggedCall[] {
    return this.#reached.map(({ time, mixer, call: { key, outcome } }) => {
      const { path: node, method, animation, trackId, keyId } = key;
      const { verdict, reason, file, line }: typeof outcome & Partial<ScriptPlace> = outcome;
      const args = key.args.map((value) =>
        JSON.stringify(toJson(value)).slice(0, MAX_ARGUMENT_LENGTH),
      );
      const place = file === undefined ? {} : { file, line };
      return {
        time,
        node,
        method,
        args,
        verdict,
        reason,
        mixer,
        animation,
        trackId,
        keyId,
        ...place,
      };
    });
  }
}
