import { Node } from "../../../core/scene/node.ts";
import type { SceneObject } from "../../../core/scene/scene-object.ts";
import type { Reply, Report, SceneEvent } from "../../../core/scripts/protocol.ts";
import type { ScriptSet } from "../../../core/scripts/script-set.ts";
import type { Wire } from "../../../core/scripts/wire.ts";
import type { World } from "../../../core/scripts/world/world.ts";
import { InputError } from "../../../core/variant/input-error.ts";
import { admittedScripts, compile, requestAnswerer } from "./answer-requests.ts";
import { GuardedIsolate, type GuardOptions } from "./guarded-isolate.ts";
import type { Recorder } from "./recorder.ts";

export type Failure = NonNullable<Report["failure"]>;

/** Events are made late, because making one may record how to find the objects in it. */
type MakeEvent = () => SceneEvent;

/** Keys that scripts reach may run scripts that reach keys. */
const MAX_POSTPONED = 1000;

/**
 * The conversation between a scene and its isolate. The isolate is never entered twice at once:
 * what a script sets off in the scene goes back to it with the reply.
 */
export class ScriptSession {
  readonly #world: World;
  readonly #scripts: ScriptSet;
  readonly #recorder: Recorder;
  readonly #isolate: GuardedIsolate;
  readonly #answer: (request: unknown) => unknown;
  /** What the isolate has yet to hear. A later write to a variable replaces an earlier one. */
  readonly #news = new Map<unknown, MakeEvent>();
  readonly #postponed: (() => void)[] = [];
  readonly #followed = new Set<SceneObject>();
  readonly #listened = new Set<string>();
  /** The signal that a script is emitting. The isolate tells its own listeners. */
  #emitting: { object: SceneObject; signal: Wire | undefined } | undefined;
  #isInside = false;
  #isDraining = false;
  #hasCompiled = false;

  constructor(world: World, scripts: ScriptSet, recorder: Recorder, options: GuardOptions) {
    this.#world = world;
    this.#scripts = scripts;
    this.#recorder = recorder;
    this.#isolate = new GuardedIsolate(options, (request) => JSON.stringify(this.#reply(request)));
    this.#answer = requestAnswerer({
      recorder,
      scripts,
      perform: (target, method, args) => this.#perform(target ?? undefined, method, args),
      listen: (object, signal) => this.#listen(object, signal),
      follow: (object) => this.#followed.add(object),
    });
  }

  /** Enters the isolate for an event. `key` names the method key that it is for. */
  run(site: string, key: string | undefined, makeEvent: MakeEvent): Failure | undefined {
    const { scene } = this.#world;
    this.#compile();
    this.#recorder.beginEffect(key);
    this.#isInside = true;
    try {
      const event = makeEvent();
      const takeEntry = () => ({ time: scene.time, events: [...this.#takeNews(), event] });
      const report = this.#isolate.enter(site, takeEntry);
      if (report.hasDeferred)
        scene.defer(() => this.notify("deferred calls", () => ({ kind: "deferred" })));
      return report.failure;
    } catch (error) {
      if (error instanceof InputError) return { message: error.message };
      throw error;
    } finally {
      this.#isInside = false;
    }
  }

  /** For an event that no key waits for. A failure is logged, and gives false. */
  notify(site: string, makeEvent: MakeEvent): boolean {
    let failure: Failure | undefined;
    if (this.#isInside) this.#news.set(makeEvent, makeEvent);
    else {
      this.#runThenDrain(() => {
        failure = this.run(site, undefined, makeEvent);
      });
    }
    if (failure) {
      const { message, file, line } = failure;
      const place = file ? { file, line: line || undefined } : {};
      this.#recorder.addToLog({ level: "error", text: `${site} failed: ${message}`, ...place });
    }
    return !failure;
  }

  whenFree(call: () => void): void {
    if (!this.#isInside) this.#runThenDrain(call);
    else if (this.#postponed.push(call) > MAX_POSTPONED) {
      throw new InputError(`scripts have reached more than ${MAX_POSTPONED} method keys in a row`);
    }
  }

  noteWrite(object: SceneObject, name: string, makeEvent: MakeEvent): void {
    if (!this.#followed.has(object)) return;
    this.#news.set(`${this.#recorder.knownNumberOf(object)}:${name}`, makeEvent);
  }

  /** Does something in a script's stead, as an effect of its own, and delivers what it sets off. */
  act(object: SceneObject, method: string, args: readonly Wire[]): void {
    this.#recorder.beginEffect();
    this.#isInside = true;
    const waiting = this.#news.size;
    try {
      this.#announceFreeing(object, method);
      this.#recorder.perform(this.#recorder.numberOf(object), method, args);
    } finally {
      this.#isInside = false;
    }
    if (this.#news.size > waiting && method !== "free")
      this.notify("a timer", () => ({ kind: "deferred" }));
  }

  advance(delta: number): void {
    if (this.#isolate.needsFrames)
      this.notify("a timer or tween", () => ({ kind: "frame", delta }));
  }

  isEmitting(object: SceneObject, signal: string): boolean {
    return this.#emitting?.object === object && this.#emitting.signal === signal;
  }

  dispose(): void {
    this.#isolate.dispose();
  }

  #runThenDrain(call: () => void): void {
    call();
    if (this.#isDraining) return;
    this.#isDraining = true;
    for (const postponed of this.#postponed) postponed();
    this.#postponed.length = 0;
    this.#isDraining = false;
  }

  /** Translating is not part of any call's time. */
  #compile(): void {
    if (!this.#hasCompiled) for (const script of admittedScripts(this.#scripts)) compile(script);
    this.#hasCompiled = true;
  }

  #reply(request: unknown): Reply {
    try {
      return { answer: this.#answer(request), events: this.#takeNews() };
    } catch (error) {
      // The message alone crosses: a stack would tell a script about this machine.
      return { error: (error as Error).message, events: [] };
    }
  }

  #takeNews(): SceneEvent[] {
    const makers = [...this.#news.values()];
    this.#news.clear();
    return makers.map((makeEvent) => makeEvent());
  }

  #perform(target: number | undefined, method: string, args: Wire[]): Wire | undefined {
    const object = target === undefined ? undefined : this.#recorder.objectOf(target);
    if (object && method === "emit_signal") this.#emitting = { object, signal: args[0] };
    try {
      if (object) this.#announceFreeing(object, method);
      return this.#recorder.perform(target, method, args);
    } finally {
      this.#emitting = undefined;
    }
  }

  #announceFreeing(object: SceneObject, method: string): void {
    if (method !== "free" || !(object instanceof Node)) return;
    for (const node of object.subtree()) {
      const target = this.#recorder.knownNumberOf(node);
      if (target !== undefined) this.#news.set(node, () => ({ kind: "freed", target }));
    }
  }

  #listen(object: SceneObject, signal: string): void {
    const target = this.#recorder.numberOf(object);
    const site = `the signal ${signal}`;
    if (this.#listened.size === this.#listened.add(`${target}:${signal}`).size) return;
    object.connect(signal, (values) => {
      if (this.isEmitting(object, signal)) return;
      this.notify(site, () => {
        const args = values.map((value) => this.#recorder.encode(value));
        return { kind: "signal", target, name: signal, args };
      });
    });
  }
}
