import type { Sound } from "../../core/preview/render/page-protocol.ts";
import type { WorkerLink } from "./worker-link.ts";

const SAMPLE_RATE = 48_000;
const CHANNELS = 2;
/** Sound is mixed a piece at a time, so that a long video needs no more memory than a short one. */
const PIECE_SAMPLES = 2 * SAMPLE_RATE;

/** A job's sounds, mixed down in step with its frames. */
export class Soundtrack {
  readonly warnings: string[] = [];
  readonly #sounds: readonly Sound[];
  readonly #files = new Map<string, AudioBuffer>();
  readonly #totalSamples: number;
  #mixedSamples = 0;

  /** A file that is missing or damaged plays as silence, with a warning. */
  static async load(
    sounds: readonly Sound[],
    duration: number,
    worker: WorkerLink,
  ): Promise<Soundtrack> {
    const soundtrack = new Soundtrack(sounds, duration);
    const decoder = new OfflineAudioContext(CHANNELS, 1, SAMPLE_RATE);
    for (const path of new Set(sounds.map((sound) => sound.path))) {
      const bytes = await worker.loadAsset(path);
      const file = bytes && (await decoder.decodeAudioData(bytes.buffer).catch(() => undefined));
      if (file) soundtrack.#files.set(path, file);
      else {
        const cause = bytes ? "is damaged, or is not Ogg, MP3 or WAV" : "is missing";
        soundtrack.warnings.push(`${path}: the sound ${cause}; it plays as silence`);
      }
    }
    return soundtrack;
  }

  private constructor(sounds: readonly Sound[], duration: number) {
    this.#sounds = sounds;
    this.#totalSamples = Math.floor(duration * SAMPLE_RATE);
  }

  get isSilent(): boolean {
    return this.#files.size === 0;
  }

  /** The next pieces of the mix, as far as covers `time`. */
  async *mixUntil(time: number): AsyncGenerator<AudioBuffer> {
    while (this.#mixedSamples < Math.min(time * SAMPLE_RATE, this.#totalSamples)) {
      const length = Math.min(PIECE_SAMPLES, this.#totalSamples - this.#mixedSamples);
      const piece = new OfflineAudioContext(CHANNELS, length, SAMPLE_RATE);
      for (const sound of this.#sounds) {
        const file = this.#files.get(sound.path);
        if (file) schedule(sound, file, piece, this.#mixedSamples / SAMPLE_RATE);
      }
      this.#mixedSamples += length;
      yield await piece.startRendering();
    }
  }
}

/** Plays what falls into `piece`, which begins `pieceStart` seconds into the video. */
function schedule(
  sound: Sound,
  file: AudioBuffer,
  piece: OfflineAudioContext,
  pieceStart: number,
): void {
  const from = Math.max(sound.start, pieceStart);
  const until = Math.min(endOf(sound, file), pieceStart + piece.length / SAMPLE_RATE);
  if (until <= from) return;

  const gain = new GainNode(piece, { gain: 0 });
  for (const [time, volume] of sound.volumes) {
    if (time <= from) gain.gain.value = volume;
    else if (time < until) gain.gain.setValueAtTime(volume, time - pieceStart);
  }
  const source = new AudioBufferSourceNode(piece, {
    buffer: file,
    loop: sound.loops,
    playbackRate: sound.pitch,
  });
  source.connect(gain).connect(piece.destination);
  const position = sound.startOffset + (from - sound.start) * sound.pitch;
  source.start(from - pieceStart, position % file.duration);
  source.stop(until - pieceStart);
}

function endOf(sound: Sound, file: AudioBuffer): number {
  const runsOut = !sound.loops || sound.endOffset > 0;
  const length = (file.duration - sound.startOffset - sound.endOffset) / sound.pitch;
  return Math.min(sound.stop ?? Infinity, runsOut ? sound.start + length : Infinity);
}
