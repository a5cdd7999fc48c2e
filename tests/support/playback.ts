// Small scenes and animations, made in code or from Godot text.
import type { TrackSettings, TrackType } from "../../core/animation/clip.ts";
import {
  Animation,
  AnimationLibrary,
  type AnimationPlayer,
  createNode,
  loadScene,
  math,
  type Node,
  type ProjectScene,
  type ReadProjectFile,
  readProjectFile,
  Scene,
  type Variant,
} from "../../core/index.ts";
import type { SceneObject } from "../../core/scene/scene-object.ts";
import { asText } from "../../core/variant/read.ts";

type TrackPlan = readonly [
  type: TrackType,
  path: string,
  keys: readonly (readonly [time: number, value: Variant])[],
  settings?: Partial<TrackSettings>,
];

export function animationOf(length: number, ...tracks: TrackPlan[]): Animation {
  const animation = new Animation();
  animation.set("length", length);
  for (const [type, path, keys, settings] of tracks) {
    const track = animation.addTrack(type, { ...settings, path });
    for (const [time, value] of keys) animation.insertKey(track, { time, value });
  }
  return animation;
}

export function libraryOf(animations: Readonly<Record<string, Animation>>): AnimationLibrary {
  const library = new AnimationLibrary();
  for (const [name, animation] of Object.entries(animations)) library.add(name, animation);
  return library;
}

/** A scene whose root has a child of each given name and class. */
export function sceneOf(children: Readonly<Record<string, string>>): Scene {
  const root = createNode("Node", "Root");
  for (const [name, className] of Object.entries(children))
    root.addChild(createNode(className, name));
  const scene = new Scene(root);
  scene.start();
  return scene;
}

export function addPlayer(
  scene: Scene,
  animations: Readonly<Record<string, Animation>>,
  name = "Player",
): AnimationPlayer {
  const player = createNode("AnimationPlayer", name) as AnimationPlayer;
  player.libraries.add("", libraryOf(animations));
  scene.root.addChild(player);
  return player;
}

export function nodeAt(scene: Scene, path: string): Node {
  return scene.root.findNode(path)!;
}

/** A list that grows with each of these signals, as `signal argument ...`. */
export function hear(object: SceneObject, ...signals: string[]): string[] {
  const heard: string[] = [];
  for (const signal of signals) {
    object.connect(signal, (args) => heard.push([signal, ...args.map(asText)].join(" ")));
  }
  return heard;
}

export function vector3(x: number, y: number, z: number): Variant {
  return math("Vector3", [x, y, z]);
}

export function projectOf(files: Readonly<Record<string, string | Uint8Array>>): ReadProjectFile {
  return async (path) => {
    const content = files[path];
    const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
    return bytes && readProjectFile(path, bytes).file;
  };
}

/** Starts the project's main.tscn. */
export async function startProject(files: Parameters<typeof projectOf>[0]): Promise<ProjectScene> {
  const scene = (await loadScene("main.tscn", projectOf(files))).instantiate();
  scene.start();
  return scene;
}
