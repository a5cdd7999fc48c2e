// From one frame to the next, most of a picture stays as it was. The page sends only the rectangle
// that changed, and the writers of moving images encode no more than that.

/** In pixels from the top left. */
interface Area {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

export interface Patch extends Area {
  /** RGBA rows from the top. */
  readonly pixels: Uint8Array;
}

const PIXEL_BYTES = 4;
const HEADER_BYTES = 16;

/** A `Patch` as bytes. It is never empty, and starts on even numbers, as WebP needs. */
export function makePatch(
  before: Uint8Array | undefined,
  after: Uint8Array,
  pictureWidth: number,
): Uint8Array<ArrayBuffer> {
  const whole = {
    left: 0,
    top: 0,
    width: pictureWidth,
    height: after.length / PIXEL_BYTES / pictureWidth,
  };
  const area = before ? changedArea(asWords(before), asWords(after), pictureWidth) : whole;
  const patch = new Uint8Array(HEADER_BYTES + area.width * area.height * PIXEL_BYTES);
  asWords(patch).set([area.left, area.top, area.width, area.height]);
  const rowBytes = area.width * PIXEL_BYTES;
  for (let row = 0; row < area.height; row++) {
    const start = startOfRow(area, row, pictureWidth);
    patch.set(after.subarray(start, start + rowBytes), HEADER_BYTES + row * rowBytes);
  }
  return patch;
}

/** Brings `picture` up to date with what `makePatch` made. */
export function applyPatch(picture: Uint8Array, pictureWidth: number, patch: Uint8Array): Patch {
  const [left = 0, top = 0, width = 0, height = 0] = asWords(
    new Uint8Array(patch.subarray(0, HEADER_BYTES)),
  );
  const area = { left, top, width, height, pixels: patch.subarray(HEADER_BYTES) };
  const rowBytes = width * PIXEL_BYTES;
  for (let row = 0; row < height; row++) {
    picture.set(
      area.pixels.subarray(row * rowBytes, (row + 1) * rowBytes),
      startOfRow(area, row, pictureWidth),
    );
  }
  return area;
}

function changedArea(before: Uint32Array, after: Uint32Array, pictureWidth: number): Area {
  let left = pictureWidth;
  let right = 0;
  let top = -1;
  let bottom = 0;
  for (let y = 0, row = 0; row < after.length; y++, row += pictureWidth) {
    let first = 0;
    while (first < pictureWidth && before[row + first] === after[row + first]) first++;
    if (first === pictureWidth) continue;
    let last = pictureWidth - 1;
    while (before[row + last] === after[row + last]) last--;
    left = Math.min(left, first - (first % 2));
    right = Math.max(right, last + 1);
    if (top < 0) top = y - (y % 2);
    bottom = y + 1;
  }
  if (top < 0) return { left: 0, top: 0, width: 1, height: 1 };
  return { left, top, width: right - left, height: bottom - top };
}

function startOfRow({ left, top }: Area, row: number, pictureWidth: number): number {
  return ((top + row) * pictureWidth + left) * PIXEL_BYTES;
}

function asWords({ buffer, byteOffset, length }: Uint8Array): Uint32Array {
  return new Uint32Array(buffer, byteOffset, length / PIXEL_BYTES);
}
