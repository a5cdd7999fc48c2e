import type { GLTF } from "@gltf-transform/core";
import type { SourceFile } from "../../resource-bundle.ts";
import { encodeText, PLAIN_UTF8 } from "../../text-encoding.ts";
import type { OpenModel } from "../read-model.ts";
import { Asset } from "./asset.ts";
import { withUnitWeights } from "./mend-weights.ts";
import { rewriteAnimations } from "./rewrite-model.ts";

export interface WrittenFile {
  readonly bytes: Uint8Array;
  readonly warnings: readonly string[];
}

interface ModelLayout {
  readonly container: "glb" | "gltf";
  /** Whether buffers and images that are files of their own stay so, or move into the model. */
  readonly sidecars: "linked" | "embedded";
}

/** Writes a model with the clips of the document `edited`. All else stays, known to us or not. */
export function writeModel(
  model: OpenModel,
  edited: SourceFile,
  { container, sidecars }: ModelLayout,
): WrittenFile {
  const json: GLTF.IGLTF = JSON.parse(JSON.stringify(model.file.json));
  const keepsBuffers = container === "gltf" && sidecars === "linked";
  const asset = keepsBuffers
    ? new Asset(json)
    : withOneBuffer(json, withUnitWeights(json, model.file.buffers));
  if (sidecars === "embedded") embedImages(asset, model);
  const warnings = rewriteAnimations(asset, model, edited);
  return {
    bytes: container === "glb" ? asset.toGlb() : encodeText(asset.toGltf(), PLAIN_UTF8),
    warnings,
  };
}

/** Whether a model needs no other file. */
export function isSelfContained({ file }: OpenModel): boolean {
  const { buffers = [], images = [] } = file.json as GLTF.IGLTF;
  return [...buffers, ...images].every(({ uri }) => uri === undefined || /^data:/i.test(uri));
}

function withOneBuffer(json: GLTF.IGLTF, buffers: readonly Uint8Array[]): Asset {
  const asset = new Asset({ ...json, buffers: [] });
  const offsets = buffers.map((bytes) => asset.addBytes(bytes));
  for (const view of json.bufferViews ?? []) {
    view.byteOffset = (view.byteOffset ?? 0) + offsets[view.buffer]!;
    view.buffer = 0;
  }
  return asset;
}

function embedImages(asset: Asset, { file }: OpenModel): void {
  asset.json.images = asset.json.images?.map(({ uri, ...image }, index) => {
    const content = file.images[index];
    if (uri === undefined || !content) return { ...image, uri };
    return {
      ...image,
      mimeType: content.mimeType as GLTF.IImage["mimeType"],
      bufferView: asset.addView(content.bytes),
    };
  });
}
