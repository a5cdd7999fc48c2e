import {
  AudioBufferSource,
  Mp4OutputFormat,
  Output,
  Quality,
  StreamTarget,
  type StreamTargetChunk,
  VideoSample,
  VideoSampleSource,
  WebMOutputFormat,
} from "mediabunny";
import type { PageJob, VideoSettings } from "../../core/preview/render/page-protocol.ts";
import { Soundtrack } from "./soundtrack.ts";
import type { WorkerLink } from "./worker-link.ts";

const CHUNK_BYTES = 2 ** 20;
/** Opus packets last 20 ms; the container wants to know beforehand how many there can be. */
const MOST_AUDIO_PACKETS_A_SECOND = 100;

const BITS_A_PIXEL = { draft: 0.15, full: 0.4 };
/** A small picture has more detail for each pixel. The encoders spend only what they need. */
const LEAST_BITS_A_FRAME = 40_000;
const MOST_BITS_A_SECOND = 60_000_000;

/** Encodes frames, with the job's sounds, and streams the file to the worker. */
export class VideoRecorder {
  readonly #output: Output;
  readonly #pictures: VideoSampleSource;
  readonly #audio: AudioBufferSource | undefined;
  readonly #soundtrack: Soundtrack;
  readonly #fps: number;
  readonly #layout: { format: "RGBA" | "RGBX"; codedWidth: number; codedHeight: number };
  #frameIndex = 0;

  static async start(
    job: PageJob,
    video: VideoSettings,
    worker: WorkerLink,
  ): Promise<VideoRecorder> {
    const duration = job.frameCount / video.fps;
    const soundtrack = await Soundtrack.load(video.sounds, duration, worker);
    const recorder = new VideoRecorder(job, video, soundtrack, worker);
    await recorder.#output.start();
    return recorder;
  }

  private constructor(
    job: PageJob,
    { container, fps }: VideoSettings,
    soundtrack: Soundtrack,
    worker: WorkerLink,
  ) {
    this.#fps = fps;
    this.#soundtrack = soundtrack;
    const file = new WritableStream<StreamTargetChunk>({
      write: ({ position, data }) => worker.writeOutput(position, data),
    });
    this.#output = new Output({
      // With the index at the front, a player starts before it has the whole file.
      format:
        container === "mp4"
          ? new Mp4OutputFormat({ fastStart: "reserve" })
          : new WebMOutputFormat(),
      target: new StreamTarget(file, { chunked: true, chunkSize: CHUNK_BYTES }),
    });
    const isTransparent = job.background !== "scene" && job.background[3]! < 1;
    this.#layout = {
      format: isTransparent ? "RGBA" : "RGBX",
      codedWidth: job.width,
      codedHeight: job.height,
    };
    this.#pictures = new VideoSampleSource({
      codec: container === "mp4" ? "avc" : "vp9",
      quality: new Quality({ bitrate: bitrateOf(job, fps) }),
      // Tuned for a camera, the H.264 encoder leaves behind specks of what has moved.
      contentHint: "detail",
      alpha: isTransparent ? "keep" : "discard",
    });
    this.#output.addVideoTrack(this.#pictures, {
      frameRate: fps,
      maximumPacketCount: job.frameCount,
    });
    if (soundtrack.isSilent) return;
    this.#audio = new AudioBufferSource({ codec: "opus", quality: new Quality("high") });
    this.#output.addAudioTrack(this.#audio, {
      maximumPacketCount: Math.ceil(job.frameCount / fps + 1) * MOST_AUDIO_PACKETS_A_SECOND,
    });
  }

  get warnings(): readonly string[] {
    return this.#soundtrack.warnings;
  }

  /** RGBA rows from the top. */
  async addFrame(pixels: Uint8Array): Promise<void> {
    const timing = { timestamp: this.#frameIndex / this.#fps, duration: 1 / this.#fps };
    const sample = new VideoSample(pixels, { ...this.#layout, ...timing });
    await this.#pictures.add(sample);
    sample.close();
    this.#frameIndex++;
    if (!this.#audio) return;
    for await (const piece of this.#soundtrack.mixUntil(this.#frameIndex / this.#fps)) {
      await this.#audio.add(piece);
    }
  }

  finish(): Promise<void> {
    return this.#output.finalize();
  }
}

function bitrateOf({ width, height, quality }: PageJob, fps: number): number {
  const bitsAFrame = Math.max(LEAST_BITS_A_FRAME, width * height * BITS_A_PIXEL[quality]);
  return Math.round(Math.min(MOST_BITS_A_SECOND, bitsAFrame * fps));
}
