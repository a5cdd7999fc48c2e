import {
  BoxGeometry,
  DoubleSide,
  MeshBasicMaterial,
  OrthographicCamera,
  PerspectiveCamera,
} from "three";
import { describe, expect, it } from "vitest";
import { DeformedMesh } from "./deformed-mesh.ts";

// Each face has four vertices and two triangles of its own, in the order ±x, ±y, ±z.
const FACES = ["+x", "-x", "+y", "-y", "+z", "-z"];
const box = new BoxGeometry();
const BOX = {
  kind: "vertices",
  topology: "triangles",
  positions: box.attributes.position.array,
  indices: new Uint32Array(box.index.array),
  morphs: [],
};

function cameraAt(position, camera = new PerspectiveCamera()) {
  camera.position.fromArray(position);
  camera.lookAt(0, 0, 0);
  camera.updateMatrixWorld();
  return camera;
}

function facesDrawn(mesh, camera = cameraAt([0, 0, 5]), settings = {}) {
  const { geometry } = mesh;
  const material = new MeshBasicMaterial({ side: DoubleSide, ...settings });
  mesh.onBeforeRender(undefined, undefined, camera, geometry, material);
  const drawn = geometry.index.array.slice(0, geometry.drawRange.count);
  return FACES.filter((_, face) => drawn.some((vertex) => vertex >> 2 === face));
}

describe("a double-sided mesh", () => {
  it("leaves out the far side of a closed shell, for each camera and placing", () => {
    const mesh = new DeformedMesh(BOX);
    expect(facesDrawn(mesh, cameraAt([0.4, 0, 5]))).toEqual(["+z"]);
    expect(facesDrawn(mesh, cameraAt([-3, 3, -3]))).toEqual(["-x", "+y", "-z"]);
    expect(facesDrawn(mesh, cameraAt([0.4, -0.4, 5], new OrthographicCamera()))).toEqual([
      "+x",
      "-y",
      "+z",
    ]);
    mesh.matrixWorld.makeScale(1, 1, -1);
    expect(facesDrawn(mesh)).toEqual(["-z"]);
  });

  it.each([
    ["the camera is inside it", [0, 0, 0.2], {}],
    ["the near plane cuts it", [0, 0, 0.55], {}],
    ["it turns transparent", [0, 0, 5], { transparent: true }],
    ["its texture cuts holes", [0, 0, 5], { alphaTest: 0.5 }],
    ["it ignores depth", [0, 0, 5], { depthTest: false }],
  ])("is whole again when %s", (_, position, settings) => {
    const mesh = new DeformedMesh(BOX);
    expect(facesDrawn(mesh)).toEqual(["+z"]);
    expect(facesDrawn(mesh, cameraAt(position), settings)).toEqual(FACES);
  });

  it("keeps all of a shell that has a hole, or is inside out", () => {
    const open = new DeformedMesh({ ...BOX, indices: BOX.indices.slice(6) });
    expect(facesDrawn(open)).toEqual(FACES.slice(1));
    const inverted = new DeformedMesh({ ...BOX, indices: BOX.indices.toReversed() });
    expect(facesDrawn(inverted)).toEqual(FACES);
  });

  it("keeps all of a shell that a blend shape or a bone can open", () => {
    const morphs = [{ positions: new Float32Array(24 * 3).fill(1, 0, 4 * 3) }];
    expect(facesDrawn(new DeformedMesh({ ...BOX, morphs }))).toEqual(FACES);
    const joints = new Uint16Array(24 * 4).fill(1, 0, 4 * 4);
    const weights = new Float32Array(24 * 4).fill(0.25);
    expect(facesDrawn(new DeformedMesh({ ...BOX, joints, weights }))).toEqual(FACES);
  });
});
