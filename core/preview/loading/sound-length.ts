// Playback needs to know when a sound runs out, and a file's headers tell that without decoding it.
import { extensionOf } from "../../formats/project-file.ts";

const MEASURES = new Map([
  ["wav", measureWave],
  ["ogg", measureVorbis],
  ["mp3", measureMpeg],
]);

/** In kbit/s, for layer III of MPEG 1 and of MPEG 2 or 2.5. */
const MPEG_BIT_RATES = [
  [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320],
  [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160],
] as const;
const MPEG_SAMPLE_RATES = [44100, 48000, 32000];
/** By the header's version: 2.5, reserved, 2 and 1. */
const MPEG_RATE_DIVISORS = [4, 0, 2, 1];

export function isSoundPath(path: string): boolean {
  return MEASURES.has(extensionOf(path));
}

/** The seconds that a sound file lasts, or undefined when that cannot be told. */
export function soundLength(path: string, bytes: Uint8Array): number | undefined {
  try {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
    const seconds = MEASURES.get(extensionOf(path))?.(view) ?? 0;
    return seconds > 0 && Number.isFinite(seconds) ? seconds : undefined;
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

function measureWave(view: DataView): number {
  let bytesPerSecond = 0;
  for (let at = 12; ; ) {
    const size = view.getUint32(at + 4, true);
    if (hasTag(view, at, "fmt ")) bytesPerSecond = view.getUint32(at + 16, true);
    if (hasTag(view, at, "data")) return Math.min(size, view.byteLength - at - 8) / bytesPerSecond;
    at += 8 + size + (size % 2);
  }
}

/** The last page counts the samples; the first packet has their rate. */
function measureVorbis(view: DataView): number {
  const firstPacket = 27 + view.getUint8(26);
  if (!hasTag(view, firstPacket + 1, "vorbis")) return 0;
  let lastPage = view.byteLength - 27;
  while (!hasTag(view, lastPage, "OggS\0")) lastPage--;
  return Number(view.getBigInt64(lastPage + 6, true)) / view.getUint32(firstPacket + 12, true);
}

/** Adds up the frames, since each may have a bit rate of its own. */
function measureMpeg(view: DataView): number {
  const tagSize = [6, 7, 8, 9].reduce((size, at) => size * 128 + view.getUint8(at), 0);
  let seconds = 0;
  for (let at = hasTag(view, 0, "ID3") ? 10 + tagSize : 0; at + 4 <= view.byteLength; ) {
    const header = view.getUint32(at);
    const divisor = MPEG_RATE_DIVISORS[(header >> 19) & 3]!;
    const bitRate = MPEG_BIT_RATES[divisor === 1 ? 0 : 1][(header >> 12) & 15];
    const sampleRate = MPEG_SAMPLE_RATES[(header >> 10) & 3];
    const isLayerThreeFrame = header >>> 21 === 0x7ff && ((header >> 17) & 3) === 1;
    if (!isLayerThreeFrame || !divisor || !bitRate || !sampleRate) {
      at++;
      continue;
    }
    const duration = ((divisor === 1 ? 1152 : 576) * divisor) / sampleRate;
    seconds += duration;
    at += Math.floor(duration * bitRate * 125 + 1e-9) + ((header >> 9) & 1);
  }
  return seconds;
}

function hasTag(view: DataView, at: number, tag: string): boolean {
  return [...tag].every((letter, i) => view.getUint8(at + i) === letter.charCodeAt(0));
}
