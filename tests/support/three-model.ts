import { readFile } from "node:fs/promises";
import { NodeIO } from "@gltf-transform/core";
import { type GLTF, GLTFLoader } from "three/addons/loaders/GLTFLoader.js";

/** A model as three.js loads it. Its textures are left out, since only a browser can decode them. */
export async function loadWithThree(file: string): Promise<GLTF> {
  const io = new NodeIO();
  const document = file.endsWith(".glb")
    ? await io.readBinary(await readFile(file))
    : await io.read(file);
  const root = document.getRoot();
  for (const texture of root.listTextures()) texture.dispose();
  // A .glb file has one buffer.
  const [first, ...others] = root.listBuffers();
  for (const accessor of root.listAccessors()) accessor.setBuffer(first!);
  for (const buffer of others) buffer.dispose();
  const bytes = await io.writeBinary(document);
  return new GLTFLoader().parseAsync(bytes.slice().buffer, "");
}
