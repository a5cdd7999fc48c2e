import type { Connection } from "../scene/scene.ts";
import type { SceneObject, SignalListener } from "../scene/scene-object.ts";
import type { CallOutcome, MethodKey, ScriptHost } from "../scene/script-host.ts";
import { InputError } from "../variant/input-error.ts";
import type { Variant } from "../variant/variant.ts";
import { judgeCall, type Permit, type Ruling } from "./judge-call.ts";
import { ConnectFlag } from "./library/constants.ts";
import { findVariableIn, type ScriptSet } from "./script-set.ts";
import { type LoadedScripts, World } from "./world/world.ts";
import type { SpawningScene } from "./world/world-method.ts";

/**
 * What running scripts and replaying them have in common: verdicts, the flagged built-in methods,
 * and what script variables read as before any script has run.
 */
export abstract class PreviewHost implements ScriptHost {
  protected readonly world: World;
  protected readonly scripts: ScriptSet;
  #wiredCount = 0;

  constructor(scene: SpawningScene, loaded: LoadedScripts) {
    this.scripts = loaded.scripts;
    this.world = new World(scene, loaded);
    this.world.onAdopt = () => this.#wireConnections();
    this.#wireConnections();
  }

  /** A key has been reached whose call a script's flag permits. */
  protected abstract callScript(key: MethodKey, target: SceneObject, permit: Permit): CallOutcome;

  /** A signal has been emitted that the scene connects to anything but a flagged built-in method. */
  protected callConnected?(connection: Connection, args: readonly Variant[], ruling: Ruling): void;

  bindMethod(key: MethodKey): () => CallOutcome {
    const ruling = judgeCall(this.scripts, key);
    const { target, method, args } = key;
    if (ruling.verdict !== "ran" || !target) return () => ruling;
    if (ruling.grant === "built-in") return () => this.#callBuiltIn(target, method, args) ?? ruling;
    return () => {
      this.world.keyArguments = args;
      return this.callScript(key, target, ruling);
    };
  }

  getVariable(object: SceneObject, name: string): Variant | undefined {
    const chain = this.scripts.chainOf(object);
    const [, variable] = findVariableIn(chain, name) ?? [];
    if (variable) return variable.initial;
    const declaring = chain.scripts.find(({ manifest }) => manifest.constants.has(name));
    return declaring?.manifest.constants.get(name);
  }

  /** Gives the outcome if the call fails. */
  #callBuiltIn(
    target: SceneObject,
    method: string,
    args: readonly Variant[],
  ): CallOutcome | undefined {
    try {
      this.world.perform(target, method, args);
      return undefined;
    } catch (error) {
      if (error instanceof InputError) return { verdict: "failed", reason: error.message };
      throw error;
    }
  }

  #wireConnections(): void {
    const { scene } = this.world;
    for (const connection of scene.connections.slice(this.#wiredCount)) {
      const { from, signal, flags, unbinds, binds } = connection;
      const listener: SignalListener = (emitted) => {
        if (scene.host !== this) return;
        if (flags & ConnectFlag.oneShot) from.disconnect(signal, listener);
        const args = [...emitted.slice(0, emitted.length - unbinds), ...binds];
        if (flags & ConnectFlag.deferred) scene.defer(() => this.#follow(connection, args));
        else this.#follow(connection, args);
      };
      from.connect(signal, listener);
    }
    this.#wiredCount = scene.connections.length;
  }

  #follow(connection: Connection, args: readonly Variant[]): void {
    const { to: target, method } = connection;
    if (this.world.freed.has(target)) return;
    const ruling = judgeCall(this.scripts, { target, path: target.path, method, muted: false });
    if (ruling.verdict !== "ran" || ruling.grant !== "built-in") {
      this.callConnected?.(connection, args, ruling);
      return;
    }
    // A method may set off the very signal that calls it, so it waits its turn.
    this.world.scene.defer(() => this.#callBuiltIn(target, method, args));
  }
}
