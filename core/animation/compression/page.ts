// The bytes of one page of compressed keys: a header, then each track's packet table and packets.
import type { Vector } from "../../math/vector.ts";

export interface PackedKey {
  /** Counts from the page's start. */
  readonly frame: number;
  readonly codes: Vector;
}

const HEADER_BYTES = 12;
const ENTRY_BYTES = 4;
const OFFSET_BITS = 12;
const MAX_PACKET_KEYS = 16;
/** Packets start at multiples of this. */
const ALIGNMENT = 4;

/** One track's keys. Throws a `RangeError` when the page is too short for what it declares. */
export function readPage(page: Uint8Array, index: number, codeCount: number): PackedKey[] {
  const view = new DataView(page.buffer, page.byteOffset, page.byteLength);
  const header = (field: number): number => view.getUint32(index * HEADER_BYTES + 4 * field, true);
  const [table, packetCount, data] = [header(0), header(1), header(2)];
  const keys: PackedKey[] = [];
  for (let packet = 0; packet < packetCount; packet++) {
    let frame = view.getUint16(table + packet * ENTRY_BYTES, true);
    const entry = view.getUint16(table + packet * ENTRY_BYTES + 2, true);
    const take = bitReader(view, data + (entry % 2 ** OFFSET_BITS) * ALIGNMENT);
    let codes = Array.from({ length: codeCount }, () => take(16));
    keys.push({ frame, codes });
    const furtherKeys = entry >> OFFSET_BITS;
    if (furtherKeys === 0) continue;
    const widths = [take(4), take(4), take(4)];
    const frameWidth = take(4) + 1;
    for (let key = 0; key < furtherKeys; key++) {
      frame += take(frameWidth);
      codes = codes.map((code, i) => {
        if (widths[i] === 0) return code;
        const magnitude = take(widths[i]!);
        return (code + (take(1) ? ~magnitude : magnitude)) & 0xffff;
      });
      keys.push({ frame, codes });
    }
  }
  return keys;
}

/**
 * A page of each track's keys. A packet ends early where the next key would widen every key in it
 * by more than `splitTolerance` bits for each of its numbers.
 */
export function writePage(
  tracks: readonly (readonly PackedKey[])[],
  splitTolerance: number,
): Uint8Array {
  const page = new BitWriter();
  const bodies = tracks.map((keys) => writeTrack(splitIntoPackets(keys, splitTolerance)));
  let offset = tracks.length * HEADER_BYTES;
  for (const { table, data } of bodies) {
    for (const field of [offset, table.length / ENTRY_BYTES, offset + table.length])
      page.put(field, 32);
    offset += table.length + data.length;
  }
  return Uint8Array.from(
    [page.bytes, ...bodies.flatMap(({ table, data }) => [table, data])].flat(),
  );
}

function writeTrack(packets: readonly PackedKey[][]): { table: number[]; data: number[] } {
  const [table, data] = [new BitWriter(), new BitWriter()];
  for (const packet of packets) {
    table.put(packet[0]!.frame, 16);
    table.put(data.bytes.length / ALIGNMENT, OFFSET_BITS);
    table.put(packet.length - 1, 4);
    for (const code of packet[0]!.codes) data.put(code, 16);
    if (packet.length > 1) writeSteps(packet, data);
    data.alignTo(ALIGNMENT);
  }
  return { table: table.bytes, data: data.bytes };
}

function writeSteps(packet: readonly PackedKey[], data: BitWriter): void {
  const [frameWidth, ...widths] = widthsOf(packet);
  for (let i = 0; i < 3; i++) data.put(widths[i] ?? 0, 4);
  data.put(frameWidth! - 1, 4);
  for (const [frames, ...changes] of stepsOf(packet)) {
    data.put(frames!, frameWidth!);
    for (const [i, change] of changes.entries()) {
      if (widths[i] === 0) continue;
      data.put(change < 0 ? ~change : change, widths[i]!);
      data.put(change < 0 ? 1 : 0, 1);
    }
  }
}

function splitIntoPackets(keys: readonly PackedKey[], splitTolerance: number): PackedKey[][] {
  const bitsOf = (packet: PackedKey[]): number => widthsOf(packet).reduce((a, b) => a + b);
  const fits = (packet: PackedKey[], key: PackedKey): boolean =>
    packet.length < MAX_PACKET_KEYS &&
    (packet.length === 1 ||
      bitsOf([...packet, key]) - bitsOf(packet) <= splitTolerance * key.codes.length);
  const packets: PackedKey[][] = [];
  for (const key of keys) {
    const last = packets.at(-1);
    if (last && fits(last, key)) last.push(key);
    else packets.push([key]);
  }
  return packets;
}

/** From each key to the next: the frames, then each code's change as a signed 16-bit number. */
function stepsOf(packet: readonly PackedKey[]): number[][] {
  return packet
    .slice(1)
    .map(({ frame, codes }, at) => [
      frame - packet[at]!.frame,
      ...codes.map((code, i) => ((code - packet[at]!.codes[i]!) << 16) >> 16),
    ]);
}

/** The bits that each number of a step needs, without its sign. */
function widthsOf(packet: readonly PackedKey[]): number[] {
  const steps = stepsOf(packet);
  const width = (change: number): number =>
    change === 0 ? 0 : Math.max(1, 32 - Math.clz32(change < 0 ? ~change : change));
  return steps[0]!.map((_, i) => Math.max(...steps.map((step) => width(step[i]!))));
}

class BitWriter {
  readonly bytes: number[] = [];
  #position = 0;

  put(value: number, count: number): void {
    for (let bit = 0; bit < count; bit++, this.#position++) {
      if (this.#position % 8 === 0) this.bytes.push(0);
      this.bytes[this.bytes.length - 1]! |= ((value >>> bit) & 1) << (this.#position % 8);
    }
  }

  alignTo(byteCount: number): void {
    while (this.#position % (8 * byteCount) !== 0) this.put(0, 1);
  }
}

/** Takes so many bits at a time, least significant first. */
function bitReader(view: DataView, offset: number): (count: number) => number {
  let position = offset * 8;
  return (count) => {
    let value = 0;
    for (let bit = 0; bit < count; bit++, position++) {
      value |= ((view.getUint8(Math.floor(position / 8)) >> (position % 8)) & 1) << bit;
    }
    return value;
  };
}
