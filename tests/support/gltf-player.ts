// What the rest of the world makes of a .glb file: Khronos's validator, and three.js.
import { validateBytes } from "gltf-validator";
import { AnimationMixer, LoopOnce, type Mesh, type Object3D, Texture } from "three";
import { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";

/** The validator's errors, each as its code and place. */
export async function validationErrors(bytes: Uint8Array): Promise<string[]> {
  const { issues } = await validateBytes(new Uint8Array(bytes), { maxIssues: 0 });
  return issues.messages
    .filter(({ severity }) => severity === 0)
    .map(({ code, pointer }) => `${code} ${pointer}`);
}

interface ThreePlayer {
  readonly durations: Record<string, number>;
  /** The nodes with this name in the file, posed by a clip at a time. */
  poseAt(clip: string, time: number): (name: string) => (Object3D & Partial<Mesh>) | undefined;
}

export async function openInThree(bytes: Uint8Array): Promise<ThreePlayer> {
  // Node cannot decode images, and poses need none.
  const loader = new GLTFLoader().register(() => ({
    name: "no_textures",
    loadTexture: async () => new Texture(),
  }));
  const { scene, animations } = await loader.parseAsync(new Uint8Array(bytes).buffer, "");
  const nodes = new Map<string, Object3D>();
  scene.traverse((node) => nodes.set(node.userData.name, node));
  const mixer = new AnimationMixer(scene);
  return {
    durations: Object.fromEntries(animations.map(({ name, duration }) => [name, duration])),
    poseAt(clip, time) {
      mixer.stopAllAction();
      const action = mixer.clipAction(animations.find(({ name }) => name === clip)!);
      action.clampWhenFinished = true;
      action.setLoop(LoopOnce, 1).play();
      mixer.setTime(time);
      return (name) => nodes.get(name);
    },
  };
}
