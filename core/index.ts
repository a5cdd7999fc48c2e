// The public runtime, `inbetween/core`. What is exported here keeps working in later releases.
export { Animation } from "./animation/animation.ts";
export {
  type Clip,
  Interpolation,
  LoopMode,
  type Marker,
  type Track,
  type TrackSettings,
  type TrackType,
  UpdateMode,
} from "./animation/clip.ts";
export { type CompressOptions, compressClip } from "./animation/compression/compress.ts";
export { decompressClip } from "./animation/compression/decompress.ts";
export type { Key } from "./animation/keys.ts";
export { AnimationLibrary } from "./animation/library.ts";
export { AnimationMixer } from "./animation/mixer/mixer.ts";
export type { KeyValueHook, SampledKey } from "./animation/mixer/targets/target.ts";
export type { PlayOptions, SeekOptions } from "./animation/player/play-options.ts";
export { AnimationPlayer } from "./animation/player/player.ts";
export { type BakeOptions, bakeClip } from "./document/bake/bake-clip.ts";
export type { ProjectFile, ReadProjectFile } from "./formats/project-file.ts";
export { readProjectFile } from "./formats/read-project-file.ts";
export { type EvaluatedFrame, type Evaluation, evaluate } from "./preview/evaluate.ts";
export { type EvaluationCase, parseCase } from "./preview/evaluation/case-schema.ts";
export { type LoadedScene, loadScene, type ProjectScene } from "./preview/load-scene.ts";
export { createNode } from "./preview/loading/classes.ts";
export type { Node } from "./scene/node.ts";
export { Scene } from "./scene/scene.ts";
export type { CallOutcome, MethodKey, ScriptHost } from "./scene/script-host.ts";
export type { Voice } from "./scene/voice.ts";
export { AnimationTree } from "./tree/animation-tree.ts";
export { InputError } from "./variant/input-error.ts";
export { toJson } from "./variant/json.ts";
export { math, type Variant } from "./variant/variant.ts";
