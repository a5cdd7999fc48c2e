import { asFinite, asText, field } from "../../../variant/read.ts";
import type { ImageSource, Texture } from "../pictures.ts";
import { asBytes, type Properties, type Warn } from "../properties.ts";
import { paintGradient } from "./gradient-image.ts";

export const PLACEHOLDER_TEXTURE: Texture = { image: { kind: "placeholder" } };

const NO_RECT = [0, 0, 0, 0];
/** Atlases may nest, and a damaged file may nest them in a circle. */
const MAX_NESTING = 8;

/** For each format of Godot's Image, which of a pixel's bytes give red, green, blue and alpha. */
const CHANNELS = new Map<string | undefined, readonly number[]>([
  ["Lum8", [0, 0, 0]],
  ["LumAlpha8", [0, 0, 0, 1]],
  ["RGB8", [0, 1, 2]],
  ["RGBA8", [0, 1, 2, 3]],
]);

const embeddedImages = new WeakMap<Uint8Array, ImageSource>();

export function readTexture(
  resource: Properties | undefined,
  warn: Warn,
  depth = 0,
): Texture | undefined {
  if (!resource || depth > MAX_NESTING) return undefined;
  const { className } = resource;
  if (className === "AtlasTexture" && !resource.isUnread) {
    return readAtlas(resource, readTexture(resource.resource("atlas"), warn, depth + 1));
  }
  if (className === "CanvasTexture")
    return readTexture(resource.resource("diffuse_texture"), warn, depth + 1);
  if (className.startsWith("GradientTexture")) return { image: paintGradient(resource) };
  const embedded = readEncoded(resource) ?? readPixels(resource.resource("image"));
  if (embedded) return { image: embedded };
  const { file } = resource;
  if (file && !/\.t?res$/i.test(file)) return { image: { kind: "file", path: file } };
  warn(`its ${resource.label} cannot be drawn; a placeholder stands in`);
  return PLACEHOLDER_TEXTURE;
}

function readAtlas(atlas: Properties, whole: Texture | undefined): Texture | undefined {
  const [x = 0, y = 0, width = 0, height = 0] = atlas.vector("region", NO_RECT);
  if (!whole || width <= 0 || height <= 0) return whole;
  const [left = 0, top = 0] = whole.region ?? [];
  const margin = atlas.vector("margin", NO_RECT);
  return { image: whole.image, region: [left + x, top + y, width, height], margin };
}

/** The image file that a model holds. */
function readEncoded(texture: Properties): ImageSource | undefined {
  const bytes = asBytes(texture.object.get("encoded"));
  if (!bytes) return undefined;
  if (!embeddedImages.has(bytes)) {
    const name = texture.text("resource_name") || "a texture inside a model";
    embeddedImages.set(bytes, { kind: "encoded", name, bytes });
  }
  return embeddedImages.get(bytes);
}

/** An Image that is saved inside a scene. */
function readPixels(image: Properties | undefined): ImageSource | undefined {
  const data = image?.object.get("data");
  const source = asBytes(field(data, "data"));
  const channels = CHANNELS.get(asText(field(data, "format")));
  if (!source || !channels) return undefined;
  if (embeddedImages.has(source)) return embeddedImages.get(source);
  const width = Math.trunc(asFinite(field(data, "width")) ?? 0);
  const height = Math.trunc(asFinite(field(data, "height")) ?? 0);
  const stride = Math.max(...channels) + 1;
  if (width < 1 || height < 1 || width * height * stride > source.length) return undefined;
  const bytes = new Uint8Array(width * height * 4).map((_, at) => {
    const channel = channels[at % 4];
    return channel === undefined ? 255 : source[(at >> 2) * stride + channel]!;
  });
  embeddedImages.set(source, { kind: "pixels", width, height, bytes });
  return embeddedImages.get(source);
}
