const KEYS_IN_A_TRACK = 500;

/** The text of an Animation file of rotation tracks. `keys` is rounded up to whole tracks. */
export function animationWithKeys(keys: number): string {
  const tracks = Array.from({ length: Math.ceil(keys / KEYS_IN_A_TRACK) }, (_, track) => {
    const numbers = Array.from({ length: KEYS_IN_A_TRACK }, (_, key) => {
      const [sine, cosine] = [Math.sin(key + track), Math.cos(key + track)];
      return `${key / 50}, 1, 0, 0, ${sine.toFixed(6)}, ${cosine.toFixed(6)}`;
    });
    return (
      `tracks/${track}/type = "rotation_3d"\n` +
      `tracks/${track}/path = NodePath("Rig:bone${track}")\n` +
      `tracks/${track}/keys = PackedFloat32Array(${numbers.join(", ")})\n`
    );
  });
  return `[gd_resource type="Animation" format=3]\n\n[resource]\nlength = 10.0\n${tracks.join("")}`;
}
