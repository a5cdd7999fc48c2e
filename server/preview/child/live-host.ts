import type { Node } from "../../../core/scene/node.ts";
import type { Connection } from "../../../core/scene/scene.ts";
import type { SceneObject } from "../../../core/scene/scene-object.ts";
import type { CallOutcome, MethodKey } from "../../../core/scene/script-host.ts";
import { identifyKey } from "../../../core/scripts/effects.ts";
import { type Permit, permitsSetter, type Ruling } from "../../../core/scripts/judge-call.ts";
import { PreviewHost } from "../../../core/scripts/preview-host.ts";
import type { SceneEvent } from "../../../core/scripts/protocol.ts";
import {
  describePlace,
  findVariableIn,
  type ScriptPlace,
} from "../../../core/scripts/script-set.ts";
import type { Wire } from "../../../core/scripts/wire.ts";
import type { LoadedScripts } from "../../../core/scripts/world/world.ts";
import type { SpawningScene } from "../../../core/scripts/world/world-method.ts";
import type { Variant } from "../../../core/variant/variant.ts";
import type { GuardOptions } from "./guarded-isolate.ts";
import { Recorder } from "./recorder.ts";
import { type Failure, ScriptSession } from "./script-session.ts";

/** The host that really runs scripts. It turns what happens in a scene into entries of the isolate. */
export class LiveHost extends PreviewHost {
  readonly recorder: Recorder;
  readonly #session: ScriptSession;

  constructor(scene: SpawningScene, loaded: LoadedScripts, options: GuardOptions) {
    super(scene, loaded);
    this.recorder = new Recorder(this.world, options.limits.logEntries);
    this.#session = new ScriptSession(this.world, this.scripts, this.recorder, options);
  }

  setVariable(node: Node, name: string, value: Variant): boolean {
    const chain = this.scripts.chainOf(node);
    if (!findVariableIn(chain, name)) return false;
    const eventOf = (kind: "setter" | "variable") => (): SceneEvent => {
      return {
        kind,
        name,
        target: this.recorder.numberOf(node),
        value: this.recorder.encode(value),
      };
    };
    if (
      permitsSetter(chain, name) &&
      this.#session.notify(`${node.path}:${name}=`, eventOf("setter"))
    ) {
      return true;
    }
    this.#session.noteWrite(node, name, eventOf("variable"));
    return false;
  }

  advance(delta: number): void {
    const { timers, doomed, freed, scene } = this.world;
    for (const [timer, left] of [...timers]) this.#advanceTimer(timer, left, delta);
    this.#session.advance(delta);
    if (doomed.size === 0) return;
    scene.runDeferred();
    for (const node of doomed) {
      if (!freed.has(node)) this.#session.act(node, "free", []);
    }
    doomed.clear();
  }

  dispose(): void {
    this.#session.dispose();
  }

  protected override callScript(key: MethodKey, target: SceneObject, permit: Permit): CallOutcome {
    const outcome = { ...permit };
    // A script may reach a key by moving a player. That call has to wait until the script is done.
    this.#session.whenFree(() => {
      const site = `${key.path}:${key.method}`;
      const failure = this.#session.run(site, identifyKey(key), () => {
        this.world.keyArguments = key.args;
        const [, ...args] = this.recorder.perform(undefined, "get_key_arguments", []) as Wire[];
        return { kind: "call", target: this.recorder.numberOf(target), name: key.method, args };
      });
      if (failure) Object.assign(outcome, failed(key.method, failure, permit));
    });
    return outcome;
  }

  protected override callConnected(
    connection: Connection,
    args: readonly Variant[],
    ruling: Ruling,
  ): void {
    // While a script emits a signal, the isolate judges the call: it may be to the script's own helper.
    if (ruling.verdict !== "ran" && !this.#session.isEmitting(connection.from, connection.signal))
      return;
    if (ruling.verdict === "missing") return;
    const { to, method } = connection;
    this.#session.notify(`${to.path}:${method}`, () => ({
      kind: "call",
      target: this.recorder.numberOf(to),
      name: method,
      args: args.map((value) => this.recorder.encode(value)),
    }));
  }

  #advanceTimer(timer: Node, left: number, delta: number): void {
    const { timers, freed } = this.world;
    if (freed.has(timer)) timers.delete(timer);
    if (!timer.scene || !timers.has(timer) || timer.getBoolean("paused")) return;
    timers.set(timer, left - delta);
    if (left - delta >= 0) return;
    if (timer.getBoolean("one_shot")) timers.delete(timer);
    else timers.set(timer, left - delta + timer.getNumber("wait_time"));
    this.#session.act(timer, "emit_signal", ["timeout", ["Array"]]);
  }
}

function failed(
  method: string,
  failure: Failure,
  permit: Permit,
): CallOutcome & Partial<ScriptPlace> {
  const { file, line } = failure.file && failure.line ? failure : permit;
  const reason = `${method} failed: ${failure.message}`;
  if (file === undefined) return { verdict: "failed", reason };
  return { verdict: "failed", reason: `${describePlace({ file, line })}: ${reason}`, file, line };
}
