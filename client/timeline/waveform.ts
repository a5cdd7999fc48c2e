/** Coarse enough to keep, and fine enough for the closest zoom at which a shape is of use. */
export const PEAKS_PER_SECOND = 500;
const SAMPLE_RATE = 16_000;

export interface Waveform {
  /** Seconds. */
  readonly duration: number;
  /** The loudest sample of each slice, from 0 to 1, where 1 is the loudest of all. */
  readonly peaks: Float32Array;
}

export async function readWaveform(bytes: Uint8Array): Promise<Waveform> {
  const sound = await new OfflineAudioContext(1, 1, SAMPLE_RATE).decodeAudioData(
    bytes.slice().buffer,
  );
  const samples = sound.getChannelData(0);
  const peaks = new Float32Array(Math.ceil(sound.duration * PEAKS_PER_SECOND));
  let loudest = 1e-3;
  for (let index = 0; index < samples.length; index++) {
    const slice = Math.floor((index * PEAKS_PER_SECOND) / SAMPLE_RATE);
    peaks[slice] = Math.max(peaks[slice] ?? 0, Math.abs(samples[index]!));
    loudest = Math.max(loudest, peaks[slice] ?? 0);
  }
  return { duration: sound.duration, peaks: peaks.map((peak) => peak / loudest) };
}
