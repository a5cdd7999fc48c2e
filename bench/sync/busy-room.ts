import { setTimeout as delay } from "node:timers/promises";
import { readStoredDoc } from "../../tests/support/stored-doc.ts";
import type { Contender } from "./contenders.ts";
import { edit, editsOf, joinRoom, percentile } from "./editing.ts";
import type { Inbetween } from "./inbetween.ts";

interface Round {
  readonly deliveryP50Ms: number;
  readonly deliveryP95Ms: number;
  readonly savedP95Ms: number;
  readonly cpuMsPerEdit: number;
  readonly postgresCpuMsPerEdit: number;
  readonly room: string;
  readonly made: readonly string[];
}

const EDITORS = 50;
const PACE = { editsPerSecond: 4, seconds: 2 };
const ROUNDS = 15;
/** For the greetings of all who joined to die down. */
const SETTLE_MS = 500;

/** Contenders take turns, in a changing order. Each figure is the median of its rounds. */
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
      ...Array.from(rounds.values(), (all) => all[seed]!.deliveryP95Ms.toFixed(1)),
    );
    contenders.push(contenders.shift()!);
  }

  const median = (contender: Contender, figure: Exclude<keyof Round, "room" | "made">): number =>
    percentile(
      rounds.get(contender)!.map((round) => round[figure]),
      0.5,
    );
  const edits = rounds.get(ours)!.flatMap(({ made }) => made).length;
  const bestPeerMs = Math.min(...Object.values(peers).map((peer) => median(peer, "deliveryP95Ms")));
  const peerFigures = Object.entries(peers).flatMap(([name, peer]) => [
    [`${name}DeliveryP50Ms`, median(peer, "deliveryP50Ms")],
    [`${name}DeliveryP95Ms`, median(peer, "deliveryP95Ms")],
    [`${name}CpuMsPerEdit`, median(peer, "cpuMsPerEdit")],
  ]);
  return {
    editors: EDITORS,
    edits,
    deliveryP95RatioToBestPeer: median(ours, "deliveryP95Ms") / bestPeerMs,
    deliveryP50Ms: median(ours, "deliveryP50Ms"),
    deliveryP95Ms: median(ours, "deliveryP95Ms"),
    savedP95Ms: median(ours, "savedP95Ms"),
    lostEdits: await countLost(ours, rounds.get(ours)!),
    serverCpuMsPerEdit: median(ours, "cpuMsPerEdit"),
    postgresCpuMsPerEdit: median(ours, "postgresCpuMsPerEdit"),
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
  const { made, deliveryMs, savedMs } = await edit(editors, { ...PACE, seed });
  const after = await contender.server.usage("now");
  return {
    deliveryP50Ms: percentile(deliveryMs, 0.5),
    deliveryP95Ms: percentile(deliveryMs, 0.95),
    savedP95Ms: percentile(savedMs, 0.95),
    cpuMsPerEdit: (after.cpuMs - before.cpuMs) / made.length,
    postgresCpuMsPerEdit: ((contender.postgresCpuMs?.() ?? 0) - postgresBefore) / made.length,
    room,
    made,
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
