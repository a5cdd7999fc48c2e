import { describe, expect, it } from "vitest";
import { capture, node, resource, startScene } from "../../../../tests/support/stage/scenes.ts";
import { PARTICLE_STRIDE } from "../pictures.ts";

const BURST = "one_shot = true; explosiveness = 1.0";
const sparks = (properties) => startScene(node(".", "CPUParticles2D", properties));

function particlesOf(scene) {
  const frame = capture(scene);
  const numbers = frame.canvas[0]?.shape.particles ?? frame.spatial[0]?.particles ?? [];
  return Array.from({ length: numbers.length / PARTICLE_STRIDE }, (_, i) => {
    const [x, y, z, , scale, , ...color] = numbers.slice(
      i * PARTICLE_STRIDE,
      (i + 1) * PARTICLE_STRIDE,
    );
    return { x, y, z, scale, color };
  });
}

function after(scene, ...steps) {
  for (const step of steps) scene.advance(step);
  return particlesOf(scene);
}

describe("motion", () => {
  const THROWN = `${BURST}; spread = 0.0; initial_velocity_min = 100.0; initial_velocity_max = 100.0`;

  it("is a parabola under gravity", async () => {
    expect(after(await sparks(THROWN), 0.5)[0]).toMatchObject({ x: 50, y: (980 * 0.5 ** 2) / 2 });
  });

  it("falls down the world when the emitter is turned, unless the particles are local", async () => {
    const turned = `${BURST}; rotation = 1.5707964`;
    expect(after(await sparks(turned), 0.5)[0].x).toBeCloseTo(122.5, 3);
    expect(after(await sparks(`${turned}; local_coords = true`), 0.5)[0].y).toBeCloseTo(122.5, 3);
  });

  it("stops where damping has used up the speed", async () => {
    const damped = `${THROWN}; gravity = Vector2(0, 0); damping_min = 200.0; damping_max = 200.0`;
    expect(after(await sparks(damped), 0.75)[0].x).toBeCloseTo(100 ** 2 / (2 * 200), 3);
  });

  it("comes from the process material of a GPU emitter, within its spread", async () => {
    const process = `direction = Vector3(0, 0, 5); spread = 10.0; gravity = Vector3(0, 0, 0);
      initial_velocity_min = 4.0; initial_velocity_max = 4.0; scale_min = 2.0; scale_max = 3.0`;
    const scene = await startScene(
      resource("process", "ParticleProcessMaterial", process) +
        resource("quad", "QuadMesh") +
        node(
          ".",
          "GPUParticles3D",
          `${BURST}; amount = 50; process_material = SubResource("process"); draw_pass_1 = SubResource("quad")`,
        ),
    );
    const particles = after(scene, 0.5);
    expect(new Set(particles.map(({ x }) => x)).size).toBe(50);
    for (const { x, y, z, scale } of particles) {
      expect(Math.hypot(x, y, z)).toBeCloseTo(2, 5);
      expect(z).toBeGreaterThan(2 * Math.cos(Math.PI / 18) ** 2);
      expect(Math.abs(scale - 2.5)).toBeLessThanOrEqual(0.5);
    }
  });
});

it("follows the colour ramp and the scale curve over a life", async () => {
  const scene = await startScene(
    resource("ramp", "Gradient", "colors = PackedColorArray(1, 1, 1, 1, 1, 0, 1, 0)") +
      resource(
        "curve",
        "Curve",
        "_data = [Vector2(0, 1), 0.0, -1.0, 0, 0, Vector2(1, 0), -1.0, 0.0, 0, 0]",
      ) +
      node(
        ".",
        "CPUParticles2D",
        `${BURST}; color = Color(0.5, 1, 1, 1); color_ramp = SubResource("ramp"); scale_amount_curve = SubResource("curve")`,
      ),
  );
  expect(after(scene, 0.25)[0]).toMatchObject({ scale: 0.75, color: [0.5, 0.75, 1, 0.75] });
});

describe("emission", () => {
  it("R5: looks the same however the time was reached", async () => {
    const spray = "initial_velocity_max = 90.0; randomness = 0.5; radial_accel_max = 20.0";
    const leapt = after(await sparks(spray), 2.5);
    expect(leapt).toHaveLength(8);
    expect(after(await sparks(spray), ...new Array(20).fill(0.125))).toEqual(leapt);
  });

  it("spreads births over a lifetime, and lets the living finish after it stops", async () => {
    const scene = await sparks("amount = 4");
    expect(after(scene, 0.3)).toHaveLength(2);
    scene.root.set("emitting", false);
    expect([0.6, 0.2, 0.2].map((step) => after(scene, step).length)).toEqual([2, 1, 0]);
  });

  it("waits for a one-shot to be started, ends it, and starts it again", async () => {
    const scene = await sparks(`${BURST}; emitting = false`);
    expect(after(scene, 0.5)).toEqual([]);
    scene.root.set("emitting", true);
    const first = after(scene, 0.5);
    expect(first).toHaveLength(8);
    expect(after(scene, 0.75)).toEqual([]);
    scene.root.findMethod("restart")([]);
    expect(after(scene, 0.5)).toEqual(first);
  });

  it("draws no more than its limit, and says so", async () => {
    const scene = await sparks(`${BURST}; amount = 1000000`);
    expect(after(scene, 0.1)).toHaveLength(4096);
    expect(capture(scene).warnings).toEqual(["Root: only 4096 of its 1000000 particles are drawn"]);
  });
});
