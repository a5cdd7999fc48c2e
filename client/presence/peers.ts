import { computed, effect, type ReadonlySignal, signal } from "@preact/signals-core";
import { equalityDeep } from "lib0/function";
import { uuidv4 } from "lib0/random";
import type { Clip } from "../../core/animation/clip.ts";
import type { SelectedIndices } from "../editor/key-selection.ts";
import type { LiveDocument } from "../sync/live-document.ts";
import type { Retiming } from "../timeline/retiming.ts";
import { colorOf, type Person } from "../ui/avatar.tsx";
import { resolveRuns } from "./key-runs.ts";
import { type PresenceState, presenceSchema } from "./presence-state.ts";

/** Another open editor. One person may have several. */
export interface Peer extends PresenceState {
  readonly color: string;
}

/** The keys that one person has selected. */
export interface Held {
  readonly name: string;
  readonly color: string;
  readonly keys: SelectedIndices;
  /** Undefined unless they are being dragged. */
  readonly retiming: Retiming | undefined;
}

/** Everyone else who is in one of the open documents. */
export class Peers {
  /** This editor's own `editorId`. */
  readonly ownId: string = uuidv4();
  readonly all = signal<readonly Peer[]>([]);
  /** Those who have the same clip open. */
  readonly inClip: ReadonlySignal<readonly Peer[]>;
  /** What they have selected in it. It does not change when only their playheads move. */
  readonly held: ReadonlySignal<readonly (Held & Pick<Peer, "editorId">)[]>;
  readonly stop: () => void;

  constructor(
    documents: ReadonlySignal<ReadonlyMap<string, LiveDocument>>,
    clipIdentity: ReadonlySignal<string | undefined>,
    clip: ReadonlySignal<Clip>,
  ) {
    this.inClip = computed(() =>
      this.all.value.filter((peer) => peer.clip && peer.clip.identity === clipIdentity.value),
    );
    const holdings = settled(() =>
      this.inClip.value.map(({ editorId, user, color, clip }) => ({
        editorId,
        name: user.name,
        color,
        keys: clip?.keys ?? [],
        retiming: clip?.retiming,
      })),
    );
    this.held = computed(() =>
      holdings.value.map(({ keys, ...holder }) => ({
        ...holder,
        keys: resolveRuns(clip.value, keys),
      })),
    );
    this.stop = effect(() => {
      const rooms = [...documents.value.values()];
      const gather = (): void => {
        this.all.value = peersIn(rooms);
      };
      const onChange = (_changes: unknown, origin: unknown): void => {
        if (origin !== "local") gather();
      };
      gather();
      for (const { awareness } of rooms) awareness.on("change", onChange);
      return () => {
        for (const { awareness } of rooms) awareness.off("change", onChange);
      };
    });
  }

  /** The people among the peers that match, once each. It changes only when they do. */
  people(matches: (peer: Peer) => boolean): ReadonlySignal<readonly Person[]> {
    return settled(() => [
      ...new Map(this.all.value.filter(matches).map(({ user }) => [user.id, user])).values(),
    ]);
  }
}

function peersIn(rooms: readonly LiveDocument[]): Peer[] {
  const peers = new Map<string, Peer>();
  for (const { awareness } of rooms) {
    for (const [client, state] of awareness.getStates()) {
      if (client === awareness.clientID) continue;
      const { data } = presenceSchema.safeParse(state?.editor);
      if (data) peers.set(data.editorId, { ...data, color: colorOf(data.user) });
    }
  }
  return [...peers.values()];
}

/** Like `computed`, but a result with the same content as the last one is no change. */
function settled<T>(derive: () => T): ReadonlySignal<T> {
  let last: T;
  return computed(() => {
    const next = derive();
    if (!equalityDeep(last, next)) last = next;
    return last;
  });
}
