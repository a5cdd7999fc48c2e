// The buffers and images of a model: inside it, in a data URI or in a file of the project.
import { type GLTF, ImageUtils } from "@gltf-transform/core";
import { InputError } from "../../../variant/input-error.ts";
import { refuseLfsPointer } from "../../identify-content.ts";
import type { ReadProjectFile } from "../../project-file.ts";
import { resolvePath } from "../../references.ts";
import type { Warn } from "../conversion.ts";
import type { GltfJson } from "./schema.ts";

export interface ModelSource {
  readonly path: string;
  readonly bytes: Uint8Array;
  readonly read: ReadProjectFile;
  readonly warn: Warn;
}

/** A file that the model needs is not in the project. The model itself may be sound. */
export class MissingSidecarError extends InputError {
  override readonly name: string = "MissingSidecarError";
}

/** The model names something that no project holds. */
class ForeignUriError extends InputError {}

interface Content {
  readonly bytes: Uint8Array;
  /** The project path, for what has a file of its own. */
  readonly path?: string;
}

export interface Image extends Content {
  readonly mimeType: string;
}

/** Gives the content of a URI. `what` names it in errors, when it has no file name. */
type LoadUri = (uri: string, what: string) => Promise<Content>;

/** Reads each file once, however often the model names it. */
export function uriLoader(source: ModelSource): LoadUri {
  const files = new Map<string, Content>();
  return async (uri, what) => {
    if (/^data:/i.test(uri)) return { bytes: decodeDataUri(uri, what) };
    const path = resolvePath(source.path, decodeEscapes(uri));
    if (path === undefined) {
      const problem = /^\w{2,}:/.test(uri)
        ? "a URL, which is never fetched"
        : "outside the project";
      throw new ForeignUriError(`"${uri}" is ${problem}; put the file beside the model`);
    }
    if (!files.has(path)) files.set(path, await readSidecar(path, source.read));
    return files.get(path)!;
  };
}

export async function loadBuffers(
  json: GltfJson,
  binary: Uint8Array | undefined,
  load: LoadUri,
): Promise<Uint8Array[]> {
  const buffers: Uint8Array[] = [];
  for (const [index, { uri, byteLength }] of json.buffers.entries()) {
    const what = `buffers[${index}]`;
    const { bytes, path } = uri ? await load(uri, what) : { bytes: binary, path: undefined };
    if (!bytes) throw new InputError(`${what} has no URI, and the file has no binary chunk`);
    if (bytes.length < byteLength) {
      const sizes = `it has ${bytes.length} of ${byteLength} bytes`;
      throw new InputError(`${path ?? what} is cut off: ${sizes}`);
    }
    buffers.push(bytes);
  }
  return buffers;
}

/** A missing or damaged image gives a warning and undefined: the model still moves without it. */
export async function loadImages(
  json: GltfJson,
  buffers: readonly Uint8Array[],
  load: LoadUri,
  warn: Warn,
): Promise<(Image | undefined)[]> {
  const loadImage = async ({ uri, bufferView }: GLTF.IImage, what: string): Promise<Content> => {
    if (uri) return load(uri, what);
    if (bufferView === undefined) throw new InputError(`${what} has no data`);
    const { buffer, byteOffset = 0, byteLength } = json.bufferViews[bufferView]!;
    return { bytes: buffers[buffer]!.subarray(byteOffset, byteOffset + byteLength) };
  };
  const images: (Image | undefined)[] = [];
  for (const [index, image] of json.images.entries()) {
    const what = image.name ? `image "${image.name}"` : `images[${index}]`;
    try {
      const content = await loadImage(image, what);
      images.push({ ...content, mimeType: identifyImage(content.bytes, content.path ?? what) });
    } catch (error) {
      if (!(error instanceof InputError) || error instanceof ForeignUriError) throw error;
      warn(`a texture is left out: ${error.message}`);
      images.push(undefined);
    }
  }
  return images;
}

async function readSidecar(path: string, read: ReadProjectFile): Promise<Content> {
  const file = await read(path);
  if (!file) throw new MissingSidecarError(`${path} is missing`);
  if (file.kind !== "blob") throw new InputError(`${path} is not a buffer or an image`);
  refuseLfsPointer(path, file.bytes);
  return { bytes: file.bytes, path };
}

function identifyImage(bytes: Uint8Array, what: string): string {
  const mimeType = ImageUtils.getMimeType(bytes);
  if (mimeType) return mimeType;
  throw new InputError(`${what} is damaged, or is not a PNG, JPEG or WebP image`);
}

function decodeDataUri(uri: string, what: string): Uint8Array {
  try {
    const text = atob(uri.slice(uri.indexOf(",") + 1));
    const bytes = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
    return bytes;
  } catch {
    throw new InputError(`the data URI of ${what} is not valid base64`);
  }
}

function decodeEscapes(uri: string): string {
  try {
    return decodeURIComponent(uri);
  } catch {
    // The exporter did not escape at all, as in "100%.png".
    return uri;
  }
}
