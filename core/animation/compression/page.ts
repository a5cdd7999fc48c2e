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
