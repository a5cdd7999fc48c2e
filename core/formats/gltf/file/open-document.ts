import { type JSONDocument, Logger, type Node, type Root, WebIO } from "@gltf-transform/core";
import {
  EXTTextureWebP,
  KHRLightsPunctual,
  KHRMaterialsEmissiveStrength,
  KHRMaterialsPBRSpecularGlossiness,
  KHRMaterialsUnlit,
  KHRMeshQuantization,
  KHRNodeVisibility,
  KHRTextureTransform,
} from "@gltf-transform/extensions";
import { extensionOf, fileStemOf } from "../../project-file.ts";
import { checkBounds } from "./check-bounds.ts";
import { checkHierarchy } from "./check-hierarchy.ts";
import { isGlb, readContainer } from "./container.ts";
import { checkJson, type GltfJson } from "./schema.ts";
import { type Image, loadBuffers, loadImages, type ModelSource, uriLoader } from "./sidecars.ts";

export interface ModelFile {
  /** The file's name, without folders or extension. */
  readonly name: string;
  /** A texture's URI is its `res://` path, or empty when embedded. A lost one has no image. */
  readonly root: Root;
  /** The top nodes of the scene that the file shows. */
  readonly topNodes: readonly Node[];
  /** Godot exported the file, and its only top node is the root of the scene. */
  readonly hasSingleRoot: boolean;
  /** The JSON as the file has it, with all that we do not know. */
  readonly json: unknown;
  readonly buffers: readonly Uint8Array[];
  /** Undefined for one that is missing or damaged. */
  readonly images: readonly (Image | undefined)[];
}

const EXTENSIONS = [
  EXTTextureWebP,
  KHRLightsPunctual,
  KHRMaterialsEmissiveStrength,
  KHRMaterialsPBRSpecularGlossiness,
  KHRMaterialsUnlit,
  KHRMeshQuantization,
  KHRNodeVisibility,
  KHRTextureTransform,
];
const SINGLE_ROOT = "GODOT_single_root";
const SUPPORTED = [SINGLE_ROOT, ...EXTENSIONS.map((extension) => extension.EXTENSION_NAME)];

/** Checks a model, gathers its buffers and images, and parses it. */
export async function openDocument(source: ModelSource): Promise<ModelFile> {
  // Handed every resource, this fetches nothing. It comes first as it teaches ImageUtils WebP.
  const io = new WebIO()
    .setLogger(new Logger(Logger.Verbosity.SILENT))
    .registerExtensions(EXTENSIONS);

  const container = readContainer(source.path, source.bytes);
  if (isGlb(source.bytes) !== (extensionOf(source.path) === "glb")) {
    source.warn(
      `this is a .${isGlb(source.bytes) ? "glb" : "gltf"} file with the wrong extension; Godot will not import it`,
    );
  }
  const json = checkJson(container.json, SUPPORTED);
  checkHierarchy(json);
  checkBounds(json);
  const load = uriLoader(source);
  const buffers = await loadBuffers(json, container.binary, load);
  const images = await loadImages(json, buffers, load, source.warn);

  const root = (await io.readJSON(withResources(json, buffers, images))).getRoot();
  const scene = root.getDefaultScene() ?? root.listScenes()[0];
  const topNodes =
    scene?.listChildren() ?? root.listNodes().filter((node) => !node.getParentNode());
  return {
    name: fileStemOf(source.path),
    root,
    topNodes,
    hasSingleRoot: json.extensionsUsed.includes(SINGLE_ROOT) && topNodes.length === 1,
    json: container.json,
    buffers,
    images,
  };
}

/** Points every URI at data that is already loaded. glTF-Transform forgets those that start "__". */
function withResources(
  json: GltfJson,
  buffers: readonly Uint8Array[],
  images: readonly (Image | undefined)[],
): JSONDocument {
  const resources: Record<string, Uint8Array> = {};
  const provide = (uri: string, bytes: Uint8Array | undefined): string => {
    if (bytes) resources[uri] = bytes;
    return uri;
  };
  // Textures with no source share one more image, which is lost.
  const imageDefinitions = [...images, undefined].map((image, index) => ({
    name: json.images[index]?.name,
    mimeType: image?.mimeType as "image/png" | undefined,
    uri: provide(image?.path ? `res://${image.path}` : `__image${index}`, image?.bytes),
  }));
  return {
    json: {
      ...json,
      buffers: buffers.map((bytes, index) => ({
        uri: provide(`__buffer${index}`, bytes),
        byteLength: bytes.length,
      })),
      images: imageDefinitions,
      textures: json.textures.map(({ sampler, source, extensions }) => {
        const webp = extensions?.EXT_texture_webp as { source?: number } | undefined;
        return { sampler, source: webp?.source ?? source ?? images.length };
      }),
    },
    resources: resources as JSONDocument["resources"],
  };
}
