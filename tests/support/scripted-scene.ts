import { afterAll } from "vitest";
import type { Evaluation } from "../../core/preview/evaluate.ts";
import type { EvaluationStep } from "../../core/preview/evaluation/case-schema.ts";
import type { ScriptProject } from "../../core/preview/load-scripts.ts";
import { PreviewPool } from "../../server/preview/pool.ts";
import { type Environment, readSettings } from "../../server/settings.ts";
import { projectOf } from "./playback.ts";

export type Files = Record<string, string>;

export const FLAG = "# @editor_allow_animation_call";
export const TOOL = "@tool\nextends Node2D\n";
export const CLASS_FLAGGED = "@tool # TOOL_FLAG_ALLOW_CALL_METHOD_BY_ANIMATION\nextends Node2D\n";

interface ScenePlan {
  /** Each is `Node:method` or `Node:method(arguments in Godot's text)`, one to a frame. */
  readonly calls: readonly string[];
  /** The script files of the nodes Actor and Other. */
  readonly actor?: string;
  readonly other?: string;
  /** Lines to add to the clip, to Actor's section and to the end of the file. */
  readonly tracks?: string;
  readonly properties?: string;
  readonly ending?: string;
}

export const FRAME = 0.25;

/** A scene whose clip `cue` reaches one call in each frame of `playFor`, from the first on. */
export function sceneText(plan: ScenePlan): string {
  const { calls, actor = "actor.gd", other, tracks = "", properties = "", ending = "" } = plan;
  const methodTracks = calls.map((call, index) => {
    const [, node, method, args = ""] = /^(.*?):(\w+)(?:\((.*)\))?$/.exec(call)!;
    return `tracks/${index}/type = "method"
tracks/${index}/path = NodePath("${node}")
tracks/${index}/keys = {"times": PackedFloat32Array(${(index + 0.5) * FRAME}), "transitions": PackedFloat32Array(1), "values": [{"args": [${args}], "method": &"${method}"}]}`;
  });
  return `[gd_scene format=3]
[ext_resource type="Script" path="res://${actor}" id="actor"]
${other ? `[ext_resource type="Script" path="res://${other}" id="other"]` : ""}
[sub_resource type="ShaderMaterial" id="material"]
[sub_resource type="Animation" id="cue"]
length = 100.0
${methodTracks.join("\n")}
${tracks}
[sub_resource type="AnimationLibrary" id="library"]
_data = {&"cue": SubResource("cue")}
[node name="Root" type="Node2D"]
[node name="Actor" type="Node2D" parent="."]
script = ExtResource("actor")
${properties}
[node name="Sprite" type="Sprite2D" parent="Actor" groups=["lit"]]
unique_name_in_owner = true
material = SubResource("material")
[node name="Sparks" type="CPUParticles2D" parent="Actor"]
emitting = false
[node name="Timer" type="Timer" parent="Actor"]
one_shot = true
[node name="Other" type="Node2D" parent="." groups=["lit"]]
${other ? 'script = ExtResource("other")' : ""}
[node name="Player" type="AnimationPlayer" parent="."]
libraries/ = SubResource("library")
${ending}
`;
}

export function playFor(frames: number, delta = FRAME): EvaluationStep[] {
  return [
    { call: "Player:play", args: ["cue"] },
    { call: "Player:advance", args: [0] },
    { advance: delta, times: frames },
  ];
}

export function scriptProject(files: Files): ScriptProject {
  return { read: projectOf(files), listPaths: async () => Object.keys(files) };
}

/** A pool that closes when the test file ends. */
export function startPool(environment: Environment = {}): PreviewPool {
  const pool = new PreviewPool(readSettings(environment));
  afterAll(() => pool.close());
  return pool;
}

interface Played extends Evaluation {
  readonly verdicts: string[];
  readonly reasons: (string | undefined)[];
  /** The watched values of the last frame. */
  readonly last: unknown[];
}

/** Plays a scene in the sandbox, by default for one frame for each call. */
export async function play(
  pool: PreviewPool,
  files: Files,
  plan: ScenePlan & { watch?: string[]; frames?: number; seed?: number },
): Promise<Played> {
  const { watch = [], frames = plan.calls.length, seed } = plan;
  const project = scriptProject({ "scene.tscn": sceneText(plan), ...files });
  const job = {
    kind: "evaluate",
    scene: "scene.tscn",
    watch,
    steps: playFor(frames),
    seed,
  } as const;
  const evaluation: Evaluation = JSON.parse(await pool.run(job, project));
  const calls = evaluation.frames.flatMap((frame) => frame.calls ?? []);
  return {
    ...evaluation,
    verdicts: calls.map(({ verdict }) => verdict),
    reasons: calls.map(({ reason }) => reason),
    last: evaluation.frames.at(-1)!.values,
  };
}
