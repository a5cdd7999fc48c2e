import type { ImageSource } from "../../../core/preview/frame/pictures.ts";
import { InputError } from "../../../core/variant/input-error.ts";
import type { LoadAsset } from "../settings.ts";
import { decodeImage } from "./decode-image.ts";
import { type Picture, PLACEHOLDER, pictureOf } from "./picture.ts";

interface Entry {
  picture?: Picture;
  warning?: string;
  loading?: Promise<void>;
}

/** Loads each image once. One that cannot be loaded becomes the placeholder, and a warning. */
export class PictureStore {
  readonly #loadAsset: LoadAsset;
  readonly #onLoaded: () => void;
  readonly #files = new Map<string, Entry>();
  #embedded = new WeakMap<ImageSource, Entry>();
  readonly #warnings = new Set<string>();

  constructor(loadAsset: LoadAsset, onLoaded: () => void) {
    this.#loadAsset = loadAsset;
    this.#onLoaded = onLoaded;
  }

  get warnings(): ReadonlySet<string> {
    return this.#warnings;
  }

  /** Undefined while the image loads. */
  get(image: ImageSource): Picture | undefined {
    const { picture, warning } = this.#entryOf(image);
    if (warning) this.#warnings.add(warning);
    return picture;
  }

  async load(image: ImageSource): Promise<void> {
    await this.#entryOf(image).loading;
    this.get(image);
  }

  forget(path: string): void {
    this.#warnings.delete(this.#files.get(path)?.warning ?? "");
    this.#files.delete(path);
  }

  clear(): void {
    this.#files.clear();
    this.#embedded = new WeakMap();
    this.#warnings.clear();
  }

  #entryOf(image: ImageSource): Entry {
    const known = image.kind === "file" ? this.#files.get(image.path) : this.#embedded.get(image);
    if (known) return known;
    const entry = this.#createEntry(image);
    if (image.kind === "file") this.#files.set(image.path, entry);
    else this.#embedded.set(image, entry);
    return entry;
  }

  #createEntry(image: ImageSource): Entry {
    switch (image.kind) {
      case "placeholder":
        return { picture: PLACEHOLDER };
      case "pixels": {
        const pixels = new ImageData(new Uint8ClampedArray(image.bytes), image.width, image.height);
        return { picture: pictureOf(pixels) };
      }
      case "encoded":
        return this.#startLoading(image.name, async () => image.bytes);
      case "file":
        return this.#startLoading(image.path, this.#loadAsset);
    }
  }

  #startLoading(name: string, read: LoadAsset): Entry {
    const entry: Entry = {};
    const load = async (): Promise<void> => {
      try {
        const content = await read(name);
        if (!content) throw new InputError("is missing");
        entry.picture = await decodeImage(name, content);
      } catch (error) {
        const reason = error instanceof InputError ? error.message : `did not load (${error})`;
        entry.picture = PLACEHOLDER;
        entry.warning = `${name}: the image ${reason}; a placeholder is drawn`;
      }
      this.#onLoaded();
    };
    entry.loading = load();
    return entry;
  }
}
