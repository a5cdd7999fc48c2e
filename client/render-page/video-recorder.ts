import {
  AudioBufferSource,
  CanvasSource,
  Mp4OutputFormat,
  Output,
  Quality,
  StreamTarget,
  type StreamTargetChunk,
  WebMOutputFormat,
} from "mediabunny";
import type { PageJob, VideoSettings } from "../../core/preview/render/page-protocol.ts";
import { Soundtrack } from "./soundtrack.ts";
import type { WorkerLink } from "./worker-link.ts";

const CHUNK_BYTES = 2 ** 20;
/** Opus packets last 20 ms; the container wants to know beforehand how many there can be. */
const MOST_AUDIO_PACKETS_A_SECOND = 100;

/** Encodes what a canvas shows, with the job's sounds, and streams the file to the worker. */
export class VideoRecorder {
  readonly #output: Output;
  readonly #pictures: CanvasSource;
  readonly #audio: AudioBufferSource | undefined;
  readonly #soundtrack: Soundtrack;
  readonly #fps: number;
  #frameIndex = 0;

  static async start(
    canvas: HTMLCanvasElement,
    job: PageJob,
    video: VideoSettings,
    worker: WorkerLink,
  ): Promise<VideoRecorder> {
    const duration = job.frameCount / video.fps;
    const soundtrack = await Soundtrack.load(video.sounds, duration, worker);
    const recorder = new VideoRecorder(canvas, job, video, soundtrack, worker);
    await recorder.#output.start();
    return recorder;
  }

  private constructor(
    canvas: HTMLCanvasElement,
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
    this.#pictures = new CanvasSource(canvas, {
      codec: container === "mp4" ? "avc" : "vp9",
      quality: new Quality(job.quality === "draft" ? "medium" : "very-high"),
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

  /** Call it in the task that drew the canvas, which is blank in any later one. */
  async addFrame(): Promise<void> {
    await this.#pictures.add(this.#frameIndex / this.#fps, 1 / this.#fps);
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
