import type { Page } from "playwright-core";
import sharp from "sharp";
import { Shot } from "../stage/shot.ts";

interface DecodedVideo {
  readonly duration: number;
  readonly shots: readonly Shot[];
  /** When the sound first and last is loud, in seconds. Undefined with no audio track. */
  readonly loud: readonly [from: number, until: number] | undefined;
}

/** One frame of a PNG, GIF or WebP. */
export async function decodeImage(bytes: Uint8Array | string, page = 0): Promise<Shot> {
  const image = sharp(bytes, { page }).ensureAlpha().raw();
  const { data, info } = await image.toBuffer({ resolveWithObject: true });
  return new Shot(data, info.width, []);
}

/** Gives some frames, in rising order, from the browser's own player, which shares no code with our encoder. */
export async function decodeVideo(
  page: Page,
  bytes: Buffer,
  fps: number,
  indices: number[],
): Promise<DecodedVideo> {
  const { width, frames, ...rest } = await page.evaluate(play, { bytes: [...bytes], fps, indices });
  return { ...rest, shots: frames.map((pixels) => new Shot(Uint8Array.from(pixels), width, [])) };
}

async function play({ bytes, fps, indices }: { bytes: number[]; fps: number; indices: number[] }) {
  const file = Uint8Array.from(bytes);
  const video = document.createElement("video");
  const after = (event: string): Promise<unknown> =>
    new Promise((resolve, reject) => {
      video.addEventListener(event, resolve, { once: true });
      video.onerror = () => reject(new Error(video.error?.message));
    });
  video.src = URL.createObjectURL(new Blob([file]));
  await after("loadeddata");
  const { videoWidth: width, videoHeight: height, duration } = video;
  const timeShown = (): number => {
    const frame = new VideoFrame(video);
    frame.close();
    return frame.timestamp / 1e6;
  };
  const frames: number[][] = [];
  for (const index of indices) {
    video.currentTime = (index + 0.5) / fps;
    await after("seeked");
    // The picture may follow the event.
    while (timeShown() < (index - 0.5) / fps)
      await new Promise((resolve) => setTimeout(resolve, 10));
    const context = new OffscreenCanvas(width, height).getContext("2d")!;
    context.drawImage(video, 0, 0);
    frames.push([...context.getImageData(0, 0, width, height).data]);
  }
  const rate = 48_000;
  const sound = await new OfflineAudioContext(1, 1, rate)
    .decodeAudioData(file.buffer)
    .catch(() => undefined);
  const samples = sound?.getChannelData(0);
  const isLoud = (sample: number): boolean => Math.abs(sample) > 0.1;
  const loud =
    samples && ([samples.findIndex(isLoud) / rate, samples.findLastIndex(isLoud) / rate] as const);
  return { width, duration, frames, loud };
}
