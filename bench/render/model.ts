import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import path from "node:path";
import { type Accessor, Document, type GLTF, NodeIO } from "@gltf-transform/core";
import { createGeometry } from "../../client/stage/spatial/geometry.ts";
import { decompose3D } from "../../core/math/transform-3d.ts";
import { captureFrame } from "../../core/preview/frame/capture-frame.ts";
import type { MeshItem } from "../../core/preview/frame/spatial-items.ts";
import { loadScene } from "../../core/preview/load-scene.ts";
import { locateInProject, readFromFolder } from "../../server/cli/project-folder.ts";
import { PACKAGE_ROOT } from "../../server/package-root.ts";

/** What both the service and the peer draw. */
export interface Model {
  readonly name: string;
  readonly glb: Uint8Array;
  readonly animation: string;
}

const MANNEQUINY = "../shared/corpus/godot4/demo-3d-ragdoll_physics/characters/mannequiny.glb";
const EXAMPLE = "examples/forge/smith.tscn";
/** The example starts this clip by itself. */
const EXAMPLE_CLIP = { name: "strike", keys: 49, step: 1 / 30 };
const CHANNELS = [
  ["translation", "position", "VEC3"],
  ["rotation", "rotation", "VEC4"],
  ["scale", "scale", "VEC3"],
] as const;

export async function chooseModel(): Promise<Model> {
  const file = path.join(PACKAGE_ROOT, MANNEQUINY);
  if (existsSync(file)) {
    return { name: path.basename(file), glb: await readFile(file), animation: "run_root_001" };
  }
  console.error("There is no corpus beside the checkout: using the example character.");
  const glb = await new NodeIO().writeBinary(bake(await playExample()));
  return { name: path.basename(EXAMPLE), glb, animation: EXAMPLE_CLIP.name };
}

/** For each of the character's meshes, how it stands in each frame. */
async function playExample(): Promise<MeshItem[][]> {
  const file = locateInProject(path.join(PACKAGE_ROOT, EXAMPLE));
  const scene = (await loadScene(file.path, readFromFolder(file.root))).instantiate();
  scene.start();
  const items = Array.from({ length: EXAMPLE_CLIP.keys }, () => {
    scene.advance(EXAMPLE_CLIP.step);
    return captureFrame(scene.root).spatial.filter((item) => item.kind === "mesh");
  });
  const ofCharacter = items.flat().filter(({ node }) => node.startsWith("Skeleton/"));
  return [...Map.groupBy(ofCharacter, ({ node }) => node).values()];
}

/** three.js reads no Godot scene, and an export leaves out primitive meshes. */
function bake(parts: readonly MeshItem[][]): Document {
  const gltf = new Document();
  const buffer = gltf.createBuffer();
  const floats = (type: GLTF.AccessorType, numbers: ArrayLike<number>): Accessor =>
    gltf.createAccessor("", buffer).setType(type).setArray(Float32Array.from(numbers));
  const scene = gltf.createScene();
  const clip = gltf.createAnimation(EXAMPLE_CLIP.name);
  const times = floats(
    "SCALAR",
    Array.from({ length: EXAMPLE_CLIP.keys }, (_, key) => key * EXAMPLE_CLIP.step),
  );
  for (const [index, frames] of parts.entries()) {
    const shape = createGeometry(frames[0]!.surfaces[0]!.geometry);
    const primitive = gltf
      .createPrimitive()
      .setMaterial(gltf.createMaterial().setMetallicFactor(0))
      .setAttribute("POSITION", floats("VEC3", shape.getAttribute("position").array))
      .setAttribute("NORMAL", floats("VEC3", shape.getAttribute("normal").array))
      .setIndices(gltf.createAccessor("", buffer).setArray(Uint32Array.from(shape.index!.array)));
    const node = gltf.createNode(`Part${index}`).setMesh(gltf.createMesh().addPrimitive(primitive));
    scene.addChild(node);
    const poses = frames.map(({ transform }) => decompose3D(transform));
    for (const [target, part, type] of CHANNELS) {
      const values = poses.flatMap((pose) => pose[part]);
      const sampler = gltf.createAnimationSampler().setInput(times).setOutput(floats(type, values));
      const channel = gltf.createAnimationChannel().setTargetNode(node).setTargetPath(target);
      clip.addSampler(sampler).addChannel(channel.setSampler(sampler));
    }
  }
  return gltf;
}
