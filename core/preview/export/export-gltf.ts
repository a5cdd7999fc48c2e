import type { Clip } from "../../animation/clip.ts";
import { AnimationMixer } from "../../animation/mixer/mixer.ts";
import { NotFoundError } from "../../document/errors.ts";
import { exportModel } from "../../document/export-model.ts";
import { findAnimations, toLibraryFile } from "../../document/extract-animations.ts";
import { Budget, MAX_KEYS } from "../../formats/gltf/limits.ts";
import { clipSectionsOf } from "../../formats/gltf/model-clips.ts";
import { NameScope } from "../../formats/gltf/names.ts";
import { readModel } from "../../formats/gltf/read-model.ts";
import { Asset } from "../../formats/gltf/write/asset.ts";
import { channelsOf } from "../../formats/gltf/write/channels.ts";
import {
  addSampler,
  channelDefinitions,
  describeLosses,
  lastingChannels,
} from "../../formats/gltf/write/write-animation.ts";
import {
  isSelfContained,
  type WrittenFile,
  writeModel,
} from "../../formats/gltf/write/write-model.ts";
import { extensionOf, fileStemOf, isModelPath } from "../../formats/project-file.ts";
import type { SourceFile } from "../../formats/resource-bundle.ts";
import { encodeText, PLAIN_UTF8 } from "../../formats/text-encoding.ts";
import { withImports } from "../../formats/with-imports.ts";
import type { Node } from "../../scene/node.ts";
import { loadScene } from "../load-scene.ts";
import type { AnimationExport } from "./export-animations.ts";
import { GltfNodes } from "./gltf-nodes.ts";
import { StandInTree } from "./stand-in-tree.ts";

type GltfExport = AnimationExport & { readonly format: "glb" | "gltf" };

/** A clip, and how the node paths of its tracks are followed. */
interface PlayedClip {
  readonly name: string;
  readonly clip: Clip;
  findNode(path: string): Node | undefined;
}

interface Staging {
  readonly root: Node;
  readonly clips: readonly PlayedClip[];
  readonly warnings: readonly string[];
}

/** A model keeps all that it has. A scene gives its 3D nodes, and a library those that its tracks name. */
export async function exportGltf(request: GltfExport, file: SourceFile): Promise<WrittenFile> {
  if (isModelPath(request.path)) return exportModelClips(request, file);
  const isScene = file.sections[0]?.tag === "gd_scene";
  const { root, clips, warnings } = await (isScene
    ? stageScene(request, file)
    : stageLibrary(request, file));
  const asset = new Asset({ asset: { version: "2.0", generator: "Inbetween" } });
  const moved = clips.flatMap(({ clip, findNode }) =>
    clip.tracks.flatMap(({ type, path }) =>
      type.endsWith("_3d") && path.includes(":") ? [] : (findNode(path.split(":", 1)[0]!) ?? []),
    ),
  );
  const nodes = new GltfNodes(asset, root, new Set(moved));
  await nodes.materials.embedTextures(request.read);
  const keys = new Budget(MAX_KEYS, "baked keys");
  const losses: string[] = [];
  asset.json.animations = clips.map(({ name, clip, findNode }) => {
    const { channels: own, leftOut } = channelsOf(clip, nodes.targetsFrom(findNode), keys);
    const lost = describeLosses(clip, leftOut);
    if (lost) losses.push(`these of "${name}" have no place in the glTF file: ${lost}`);
    const channels = lastingChannels(own, clip, nodes.anchor);
    return {
      name,
      channels: channelDefinitions(channels),
      samplers: channels.map((channel) => addSampler(asset, channel)),
    };
  });
  return {
    bytes: request.format === "glb" ? asset.toGlb() : encodeText(asset.toGltf(), PLAIN_UTF8),
    warnings: [
      ...warnings,
      ...[...nodes.warnings, ...losses].map((warning) => `${request.path}: ${warning}`),
    ],
  };
}

async function exportModelClips(request: GltfExport, file: SourceFile): Promise<WrittenFile> {
  const { path, read, format } = request;
  const stored = await read(path);
  if (stored?.kind !== "blob") throw new NotFoundError(`there is no model ${path}`);
  const model = await readModel(path, stored.bytes, read);
  const isWhole = request.animation === undefined && format === extensionOf(path);
  if (isWhole && isSelfContained(model))
    return exportModel(path, stored.bytes, clipSectionsOf(file.sections), read);
  const { animations } = await findAnimations(file, withImports(read), request);
  const { sections } = toLibraryFile(animations);
  const { bytes, warnings } = writeModel(
    model,
    { path, sections },
    { container: format, sidecars: "embedded" },
  );
  return { bytes, warnings: [...model.warnings, ...warnings] };
}

async function stageScene(request: GltfExport, file: SourceFile): Promise<Staging> {
  const { path, read, libraryId, animation: chosenName } = request;
  const scene = (await loadScene(path, read)).instantiate();
  const chosen =
    libraryId === undefined
      ? undefined
      : (await findAnimations(file, withImports(read), request)).animations;
  const names = new NameScope("_");
  const seen = new Set<object>();
  const clips: PlayedClip[] = [];
  for (const mixer of scene.root.subtree().filter((node) => node instanceof AnimationMixer)) {
    for (const [name, animation] of mixer.libraries.animations) {
      const { origin } = animation;
      const found = chosen?.find(
        (each) => each.file.path === origin?.path && each.section.id === origin.sectionId,
      );
      const isChosen = chosen ? found !== undefined : (chosenName ?? name) === name;
      // A tree shares the animations of its player.
      if (!isChosen || (seen.has(animation) && mixer.isA("AnimationTree"))) continue;
      seen.add(animation);
      clips.push({
        name: names.claim(found?.name ?? name),
        clip: animation.clip,
        findNode: (target) => mixer.root?.findNode(target),
      });
    }
  }
  // No player lists the library, so its tracks lead to nothing in this scene.
  if (clips.length === 0 && (chosen || chosenName !== undefined))
    return stageLibrary(request, file);
  return { root: scene.root, clips, warnings: scene.warnings };
}

async function stageLibrary(request: GltfExport, file: SourceFile): Promise<Staging> {
  const { animations, warnings } = await findAnimations(file, withImports(request.read), request);
  const tree = new StandInTree(
    fileStemOf(file.path),
    animations.flatMap(({ section }) => section.clip!.tracks),
  );
  const clips = animations.map(({ name, section }) => ({
    name,
    clip: section.clip!,
    findNode: (path: string) => tree.find(path),
  }));
  const notes = tree.hasBones
    ? [
        `${file.path}: a library does not say how bones hang together, so they stand side by side; export its scene to keep the skeleton`,
      ]
    : [];
  return { root: tree.root, clips, warnings: [...warnings, ...notes] };
}
