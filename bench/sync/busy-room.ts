import { setTimeout as delay } from "node:timers/promises";
import { readStoredDoc } from "../../tests/support/stored-doc.ts";
import type { Contender } from "./contenders.ts";
import { edit, editsOf, joinRoom, percentile, type Timings } from "./editing.ts";
import type { Inbetween } from "./inbetween.ts";

interface Round extends Timings {
  readonly cpuMsPerEdit: number;
  readonly postgresCpuMsPerEdit: number;
  readonly room: string;
}

type Figure = Exclude<keyof Round, "room" | "made">;

const EDITORS = 50;
const PACE = { editsPerSecond: 4, seconds: 2 };
const ROUNDS = 9;
/** For the greetings of all who joined to die down. */
const SETTLE_MS = 500;

/** Contenders take turns, in a changing order. Percentiles are over all rounds together. */
export async function compareBusyRooms(
  ours: Inbetween,
  peers: Record<"yWebsocket" | "hocuspocus", Contender>,
): Promise<Record<string, number>> {
  const contenders = [ours, ...Object.values(peers)];
  for (const contender of contenders) await playRound(contender, ROUNDS);
  const rounds = new Map<Contender, Round[]>(contenders.map((contender) => [contender, []]));
  for (let seed = 0; seed < ROUNDS; seed++) {
    for (const contender of contenders)
      rounds.get(contender)!.push(await playRound(contender, seed));
    console.error(
      `round ${seed + 1}, p95 in ms:`,
      ...Array.from(rounds.values(), (all) => percentile(all[seed]!.deliveryMs, 0.95).toFixed(1)),
    );
    contenders.push(contenders.shift()!);
  }

  const overall = (contender: Contender, figure: Figure, share: number): number =>
    percentile(
      rounds.get(contender)!.flatMap((round) => round[figure]),
      share,
    );
  const edits = rounds.get(ours)!.flatMap(({ made }) => made).length;
  const bestPeerMs = Math.min(
    ...Object.values(peers).map((peer) => overall(peer, "deliveryMs", 0.95)),
  );
  const peerFigures = Object.entries(peers).flatMap(([name, peer]) => [
    [`${name}DeliveryP50Ms`, overall(peer, "deliveryMs", 0.5)],
    [`${name}DeliveryP95Ms`, overall(peer, "deliveryMs", 0.95)],
    [`${name}CpuMsPerEdit`, overall(peer, "cpuMsPerEdit", 0.5)],
  ]);
  return {
    editors: EDITORS,
    edits,
    deliveryP95RatioToBestPeer: overall(ours, "deliveryMs", 0.95) / bestPeerMs,
    deliveryP50Ms: overall(ours, "deliveryMs", 0.5),
    deliveryP95Ms: overall(ours, "deliveryMs", 0.95),
    savedP95Ms: overall(ours, "savedMs", 0.95),
    lostEdits: await countLost(ours, rounds.get(ours)!),
    serverCpuMsPerEdit: overall(ours, "cpuMsPerEdit", 0.5),
    postgresCpuMsPerEdit: overall(ours, "postgresCpuMsPerEdit", 0.5),
    ...Object.fromEntries(peerFigures),
  };
}

async function playRound(contender: Contender, seed: number): Promise<Round> {
  using present = new DisposableStack();
  const room = await contender.createRoom();
  const editors = await Promise.all(
    Array.from({ length: EDITORS }, () => joinRoom(contender, room)),
  );
  for (const editor of editors) present.use(editor);
  await delay(SETTLE_MS);
  const before = await contender.server.usage("now");
  const postgresBefore = contender.postgresCpuMs?.() ?? 0;
  const timings = await edit(editors, { ...PACE, seed });
  const after = await contender.server.usage("now");
  const edits = timings.made.length;
  return {
    ...timings,
    cpuMsPerEdit: (after.cpuMs - before.cpuMs) / edits,
    postgresCpuMsPerEdit: ((contender.postgresCpuMs?.() ?? 0) - postgresBefore) / edits,
    room,
  };
}

async function countLost({ pool }: Inbetween, rounds: readonly Round[]): Promise<number> {
  let lost = 0;
  for (const { room, made } of rounds) {
    const stored = editsOf(await readStoredDoc(pool, room));
    lost += made.filter((name) => !stored.has(name)).length;
  }
  return lost;
}
