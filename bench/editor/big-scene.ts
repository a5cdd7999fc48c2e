export const TRACKS = 200;
export const KEYS_PER_TRACK = 500;
export const FPS = 30;

/** A rig of 100 joints, each with a position and a rotation track that is keyed on every frame. */
export function makeBigScene(): string {
  const joints = Array.from({ length: TRACKS / 2 }, (_, index) => `Joint${index}`);
  const tracks = joints.flatMap((joint, index) => [
    makeTrack(2 * index, "position_3d", joint, (phase) => [Math.sin(phase), index / 50, 0]),
    makeTrack(2 * index + 1, "rotation_3d", joint, (phase) => [
      0,
      Math.sin(phase),
      0,
      Math.cos(phase),
    ]),
  ]);
  return [
    "[gd_scene format=3]",
    `[sub_resource type="Animation" id="clip"]\nlength = ${KEYS_PER_TRACK / FPS}\n${tracks.join("\n")}`,
    '[sub_resource type="AnimationLibrary" id="library"]\n_data = { "take": SubResource("clip") }',
    '[node name="Rig" type="Node3D"]',
    ...joints.map((joint) => `[node name="${joint}" type="Node3D" parent="."]`),
    '[node name="Player" type="AnimationPlayer" parent="."]\nlibraries = { "": SubResource("library") }',
  ].join("\n\n");
}

function makeTrack(
  index: number,
  type: string,
  path: string,
  valueAt: (phase: number) => number[],
): string {
  const numbers = Array.from({ length: KEYS_PER_TRACK }, (_, key) => [
    key / FPS,
    1,
    ...valueAt(index + key / 20),
  ]);
  const keys = numbers.flat().map((number) => Number(number.toFixed(6)));
  return [
    `type = "${type}"`,
    `path = NodePath("${path}")`,
    `keys = PackedFloat32Array(${keys.join(", ")})`,
  ]
    .map((line) => `tracks/${index}/${line}`)
    .join("\n");
}
