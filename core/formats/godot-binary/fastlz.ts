const LONG_MATCH = 7;
const FAR_DISTANCE = 8191;

/** Fills `output` from a FastLZ block of level 1 or 2, and gives the number of bytes written. */
export function expandFastLz(input: Uint8Array, output: Uint8Array): number {
  const isLevel2 = input[0]! >> 5 === 1;
  let read = 0;
  let written = 0;
  const next = (): number => {
    if (read >= input.length) throw new RangeError("the block ends inside an instruction");
    return input[read++]!;
  };
  // Godot pads a block of under 16 bytes, so the input may hold more than is wanted.
  while (read < input.length && written < output.length) {
    const opcode = read === 0 ? next() & 31 : next();
    let length = opcode >> 5;
    if (length === 0) {
      for (let i = 0; i <= opcode; i++) output[written++] = next();
      continue;
    }
    for (let more = length === LONG_MATCH; more; ) {
      const extra = next();
      length += extra;
      more = isLevel2 && extra === 255;
    }
    let distance = ((opcode & 31) << 8) + next();
    if (isLevel2 && distance === FAR_DISTANCE) distance += (next() << 8) + next();
    if (distance >= written) throw new RangeError("a match starts before the block");
    const end = Math.min(written + length + 2, output.length);
    for (; written < end; written++) output[written] = output[written - distance - 1]!;
  }
  return Math.min(written, output.length);
}
