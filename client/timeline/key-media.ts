import { signal } from "@preact/signals-core";
import { LoopMode, type Track } from "../../core/animation/clip.ts";
import { keyValue } from "../../core/animation/keys.ts";
import type { Sprite } from "../../core/preview/frame/pictures.ts";
import { asText, field } from "../../core/variant/read.ts";
import type { Editor } from "../editor/editor.ts";
import { externalPathOf } from "../keys/key-resources.ts";
import type { Picture } from "../stage/pictures/picture.ts";
import { spriteOfKey } from "./key-sprites.ts";
import { readWaveform, type Waveform } from "./waveform.ts";

export interface KeyFrame {
  readonly image: CanvasImageSource;
  /** The part of the image to show, in pixels: x, y, width and height. */
  readonly rect: readonly [number, number, number, number];
}

/** The pictures and sounds that keys stand for. Each file is decoded once, when first drawn. */
export class KeyMedia {
  readonly #editor: Editor;
  readonly #arrivals = signal(0);
  /** By a file's hash. Undefined while it loads, and for good if it cannot be decoded. */
  readonly #images = new Map<string, Picture | undefined>();
  readonly #waveforms = new Map<string, Waveform | undefined>();

  constructor(editor: Editor) {
    this.#editor = editor;
  }

  /** Reads the signals that change when there is something new to draw. */
  track(): this {
    this.#arrivals.value;
    this.#editor.files.entries.value;
    return this;
  }

  /** What a sprite shows from a key on, if the track drives its frame or texture. */
  frameOf(track: Track, index: number): KeyFrame | undefined {
    const sprite = spriteOfKey(this.#editor, track, index);
    const source = sprite?.texture.image;
    if (!sprite || source?.kind !== "file") return undefined;
    const picture = this.#decoded(this.#images, source.path, (bytes) =>
      readPicture(source.path, bytes),
    );
    return (
      picture && { image: picture.source.data as CanvasImageSource, rect: cellOf(sprite, picture) }
    );
  }

  waveformOf(track: Track, index: number): Waveform | undefined {
    const stream = field(keyValue(track.type, track.keys, index), "stream");
    const path = externalPathOf(this.#editor, stream);
    return path === undefined ? undefined : this.#decoded(this.#waveforms, path, readWaveform);
  }

  /** Seconds for which a key of an animation track plays: none for `[stop]`, no end for a loop. */
  durationOf(track: Track, index: number): number {
    const player = this.#editor.targetOf(track.path)?.path;
    const name = asText(keyValue(track.type, track.keys, index));
    const { clip } =
      this.#editor.scene.entries
        .peek()
        .find((entry) => entry.player === player && entry.name === name) ?? {};
    if (!clip) return 0;
    return clip.loopMode === LoopMode.none ? clip.length : Infinity;
  }

  #decoded<T>(
    cache: Map<string, T | undefined>,
    path: string,
    decode: (bytes: Uint8Array) => Promise<T>,
  ): T | undefined {
    const { files } = this.#editor;
    const hash = files.entries.peek().get(path)?.hash;
    if (hash === undefined || cache.has(hash)) return cache.get(hash ?? "");
    cache.set(hash, undefined);
    files
      .fetchBytes(path)
      .then(async (bytes) => {
        cache.set(hash, await decode(bytes!));
        this.#arrivals.value++;
      })
      // The viewport warns of a damaged file; here its keys only go without a picture.
      .catch(() => undefined);
    return undefined;
  }
}

/** Imported late, since it brings three.js, for which the timeline should not wait. */
async function readPicture(path: string, bytes: Uint8Array): Promise<Picture> {
  return (await import("../stage/pictures/decode-image.ts")).decodeImage(path, bytes);
}

function cellOf(sprite: Sprite, size: Picture): KeyFrame["rect"] {
  const { texture, region, columns, rows, cell } = sprite;
  const [left = 0, top = 0, fullWidth = size.width, fullHeight = size.height] =
    texture.region ?? [];
  const [x = 0, y = 0, sheetWidth = fullWidth, sheetHeight = fullHeight] = region ?? [];
  const [width, height] = [sheetWidth / columns, sheetHeight / rows];
  return [
    left + x + (cell % columns) * width,
    top + y + Math.floor(cell / columns) * height,
    width,
    height,
  ];
}
