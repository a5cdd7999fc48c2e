import { expect, it } from "vitest";
import { EMPTY_FRAME, type Frame } from "./frame.ts";
import { FrameDecoder, FrameEncoder } from "./frame-stream.ts";
import { DEFAULT_MATERIAL } from "./resources/material.ts";

function frameWith(bytes: Uint8Array, positions = new Float32Array([0.5, 1, 2])): Frame {
  const indices = new Uint32Array([0]);
  const geometry = {
    kind: "vertices",
    topology: "points",
    positions,
    indices,
    morphs: [],
  } as const;
  const texture = { image: { kind: "encoded", name: "skin", bytes } } as const;
  const surfaces = [{ geometry, material: { ...DEFAULT_MATERIAL, texture } }];
  const skin = new Float32Array([1, 2, 3]);
  return {
    ...EMPTY_FRAME,
    spatial: [{ kind: "mesh", node: "Böse", transform: [], surfaces, skin }],
  };
}

it("gives back the same frame, typed arrays too, wherever the bytes lie in their buffer", () => {
  const frame = frameWith(new Uint8Array([9, 1, 2, 3]).subarray(1));
  const shifted = new Uint8Array([0, ...new FrameEncoder().encode(frame)]).subarray(1);
  expect(new FrameDecoder().decode(shifted)).toEqual(frame);
});

it("sends a Buffer as bytes", () => {
  const message = new FrameEncoder().encode(frameWith(Buffer.from([1, 2, 3])));
  expect(new FrameDecoder().decode(message)).toEqual(frameWith(new Uint8Array([1, 2, 3])));
});

it("sends geometry and images once, and keeps their identity at the other end", () => {
  const frame = frameWith(new Uint8Array(50_000), new Float32Array(30_000));
  const [encoder, decoder] = [new FrameEncoder(), new FrameDecoder()];
  const messages = [encoder.encode(frame), encoder.encode(frame)];
  expect(messages[0].length).toBeGreaterThan(170_000);
  expect(messages[1].length).toBeLessThan(1000);
  const [first, second] = messages.map((message) => decoder.decode(message).spatial[0].surfaces[0]);
  expect(second.geometry).toBe(first.geometry);
  expect(second.material.texture.image).toBe(first.material.texture.image);
});

it("sends again what both ends have forgotten", () => {
  const [encoder, decoder] = [new FrameEncoder(), new FrameDecoder()];
  const lasting = frameWith(new Uint8Array([7]));
  for (let i = 0; i < 2200; i++) {
    const passing = frameWith(new Uint8Array([i]));
    const frame = { ...EMPTY_FRAME, spatial: [...lasting.spatial, ...passing.spatial] };
    const [kept] = decoder.decode(encoder.encode(frame)).spatial;
    expect(kept.surfaces[0].material.texture.image.bytes[0]).toBe(7);
  }
});
