import type { Variant } from "../variant/variant.ts";
import type { Node } from "./node.ts";
import { type MethodCall, NO_SCRIPTS, type ScriptHost } from "./script-host.ts";
import { durationOf, type Voice } from "./voice.ts";

/** A `[connection]` of a scene file. Only a script host can act on one. */
export interface Connection {
  readonly from: Node;
  readonly signal: string;
  readonly to: Node;
  readonly method: string;
  readonly binds: readonly Variant[];
  /** How many of the signal's arguments are dropped from the end. */
  readonly unbinds: number;
  /** Godot's `ConnectFlags`. */
  readonly flags: number;
}

const MAX_DEFERRED_CALLS = 100_000;
const MAX_WARNINGS = 1000;

/** A running tree of nodes and its clock. Set its host and observers, `start` it, then `advance`. */
export class Scene {
  readonly root: Node;
  /** Seconds since the start. */
  time = 0;
  /** Whether players that are marked `autoplay` start by themselves. */
  autoplays = true;
  /** Whether frames also move the mixers whose process mode is manual, as a preview wants. */
  advancesManualMixers = true;
  /** What Controls with no parent Control are anchored to. */
  viewportSize: readonly number[] = [1152, 648];
  /** Set when a player with `movie_quit_on_finish` has finished: a render ends here. */
  quitRequested = false;
  /** The sounds that are playing now, oldest first. */
  readonly voices = new Set<Voice>();
  readonly connections: Connection[] = [];

  onSignal: ((node: Node, signal: string, args: readonly Variant[]) => void) | undefined;
  onCall: ((call: MethodCall) => void) | undefined;
  /** Told of each voice as it starts. The voice's `stoppedAt` and `volume` change later. */
  onVoice: ((voice: Voice) => void) | undefined;

  #host = NO_SCRIPTS;
  #methodRevision = 0;
  #treeRevision = 0;
  #isStarted = false;
  #isAdvancing = false;
  readonly #warnings = new Set<string>();
  readonly #deferred: (() => void)[] = [];
  #isRunningDeferred = false;
  /** The nodes that take part in frames, in tree order; forgotten when the tree changes. */
  #turns: { readonly node: Node; wasProcessing: boolean }[] | undefined;

  constructor(root: Node) {
    this.root = root;
    this.attach(root);
  }

  get host(): ScriptHost {
    return this.#host;
  }

  set host(host: ScriptHost) {
    this.#host = host;
    this.invalidateMethods();
  }

  /** Changes whenever the verdicts of method keys may have. */
  get methodRevision(): number {
    return this.#methodRevision;
  }

  /** Grows whenever a path may have come to lead to another node. */
  get treeRevision(): number {
    return this.#treeRevision;
  }

  get isAdvancing(): boolean {
    return this.#isAdvancing;
  }

  /** Each problem once, in the order met. */
  get warnings(): string[] {
    return [...this.#warnings];
  }

  warn(message: string): void {
    if (this.#warnings.size < MAX_WARNINGS) this.#warnings.add(message);
  }

  /** Has every mixer bind its method keys afresh before it next calls one. Playback goes on. */
  invalidateMethods(): void {
    this.#methodRevision++;
  }

  /** Enters the tree: nodes get ready and autoplay begins. The first `advance` does so if need be. */
  start(): void {
    if (this.#isStarted) return;
    this.#isStarted = true;
    makeReady(this.root);
  }

  /** Runs one frame of `delta` seconds. */
  advance(delta: number): void {
    this.start();
    this.runDeferred();
    this.time += delta;
    this.#isAdvancing = true;
    try {
      this.#runFrame(delta);
    } finally {
      this.#isAdvancing = false;
    }
    this.#host.advance?.(delta);
    this.runDeferred();
    if (this.voices.size > 0) this.#expireVoices();
  }

  defer(call: () => void): void {
    this.#deferred.push(call);
  }

  /** Runs the deferred calls, and those that they defer. Call it to settle a scene after a seek. */
  runDeferred(): void {
    if (this.#deferred.length === 0 || this.#isRunningDeferred) return;
    this.#isRunningDeferred = true;
    try {
      let count = 0;
      for (const call of this.#deferred) {
        if (++count > MAX_DEFERRED_CALLS) {
          this.warn(
            `more than ${MAX_DEFERRED_CALLS} deferred calls in a row; the rest are dropped`,
          );
          break;
        }
        call();
      }
    } finally {
      this.#deferred.length = 0;
      this.#isRunningDeferred = false;
    }
  }

  startVoice(sound: Omit<Voice, "startedAt" | "stoppedAt">): Voice {
    const voice = { ...sound, startedAt: this.time, stoppedAt: undefined };
    this.voices.add(voice);
    this.onVoice?.(voice);
    return voice;
  }

  stopVoice(voice: Voice): void {
    if (this.voices.delete(voice)) voice.stoppedAt = this.time;
  }

  /** For `Node`: a subtree has been added. */
  attach(top: Node): void {
    for (const node of top.subtree()) node.scene = this;
    this.reorder();
    this.invalidateMethods();
    if (this.#isStarted) makeReady(top);
  }

  /** For `Node`: a subtree is about to be removed. */
  detach(top: Node): void {
    for (const node of top.subtree()) {
      node.leave?.();
      node.scene = undefined;
    }
    for (const voice of this.voices) if (!voice.player.scene) this.stopVoice(voice);
    this.reorder();
    this.invalidateMethods();
  }

  /** For `Node`: the tree's order or a name has changed. */
  reorder(): void {
    this.#treeRevision++;
    this.#turns = undefined;
  }

  #runFrame(delta: number): void {
    this.#turns ??= this.root
      .subtree()
      .filter((node) => node.physicsTick || node.process || node.finishFrame)
      .map((node) => ({ node, wasProcessing: false }));
    const turns = this.#turns;
    for (const turn of turns) {
      turn.wasProcessing = turn.node.isProcessing;
      if (turn.wasProcessing) turn.node.physicsTick?.();
    }
    for (const { node, wasProcessing } of turns) {
      if (wasProcessing && node.scene && node.isProcessing) node.process?.(delta);
    }
    this.runDeferred();
    for (const { node } of turns) if (node.scene) node.finishFrame?.(delta);
    this.runDeferred();
  }

  #expireVoices(): void {
    for (const voice of this.voices) {
      const played = (this.time - voice.startedAt) * voice.player.getNumber("pitch_scale");
      if (voice.offset + played >= durationOf(voice.stream)) this.stopVoice(voice);
    }
  }
}

function makeReady(top: Node): void {
  const nodes = childrenFirst(top);
  for (const node of nodes) node.enter?.();
  for (const node of nodes) node.ready?.();
}

function childrenFirst(node: Node, nodes: Node[] = []): Node[] {
  for (const child of node.children) childrenFirst(child, nodes);
  nodes.push(node);
  return nodes;
}
