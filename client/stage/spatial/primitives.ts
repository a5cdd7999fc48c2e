// Godot's primitive meshes, made from three.js's and given Godot's texture layouts.
import {
  BoxGeometry,
  type BufferGeometry,
  CapsuleGeometry,
  CylinderGeometry,
  PlaneGeometry,
  SphereGeometry,
  TorusGeometry,
  Vector3,
} from "three";
import type { Primitive } from "../../../core/preview/frame/spatial-items.ts";

type Of<Kind> = Extract<Primitive, { kind: Kind }>;
type MapUv = (u: number, v: number, vertex: number) => readonly [u: number, v: number];

const QUARTER_TURN = Math.PI / 2;

/** The column and row, in Godot's 3 x 2 sheet, of each face in three.js's order: ±x, ±y, ±z. */
const BOX_CELLS = [
  [1, 0],
  [0, 1],
  [1, 1],
  [2, 1],
  [0, 0],
  [2, 0],
] as const;

export function createPrimitive(primitive: Primitive): BufferGeometry {
  switch (primitive.kind) {
    case "box":
      return createBox(primitive.size);
    case "prism":
      return createPrism(primitive);
    case "plane":
      return createPlane(primitive);
    case "cylinder":
      return createCylinder(primitive);
    case "torus": {
      const { innerRadius, outerRadius, segments, rings } = primitive;
      const tube = Math.abs(outerRadius - innerRadius) / 2;
      const torus = new TorusGeometry((innerRadius + outerRadius) / 2, tube, rings, segments);
      return mapUvs(torus.rotateX(QUARTER_TURN));
    }
    case "capsule": {
      const { radius, height, segments, rings } = primitive;
      const middle = Math.max(0, height - 2 * radius);
      return mapUvs(
        new CapsuleGeometry(radius, middle, rings + 1, segments).rotateY(-QUARTER_TURN),
      );
    }
    case "sphere":
    case "hemisphere":
      return createSphere(primitive);
  }
}

function createBox([width, height, depth]: readonly number[]): BufferGeometry {
  return mapUvs(new BoxGeometry(width, height, depth), (u, v, vertex) => {
    const [column, row] = BOX_CELLS[vertex >> 2]!;
    return [(column + u) / 3, (row + v) / 2];
  });
}

function createPrism({ size, apex }: Of<"prism">): BufferGeometry {
  const box = createBox(size);
  const positions = box.getAttribute("position");
  for (let vertex = 0; vertex < positions.count; vertex++) {
    if (positions.getY(vertex) > 0) positions.setX(vertex, (apex - 0.5) * size[0]!);
  }
  box.computeVertexNormals();
  return box;
}

function createPlane({ size, facing, center }: Of<"plane">): BufferGeometry {
  const plane = new PlaneGeometry(size[0], size[1]);
  if (facing === "x") plane.rotateY(QUARTER_TURN);
  if (facing === "y") plane.rotateX(-QUARTER_TURN);
  return mapUvs(plane.translate(center[0]!, center[1]!, center[2]!));
}

function createSphere(sphere: Of<"sphere" | "hemisphere" | "capsule">): BufferGeometry {
  const { radius, height, segments, rings } = sphere;
  const isHalf = sphere.kind === "hemisphere";
  const geometry = new SphereGeometry(1, segments, rings + 1, QUARTER_TURN);
  geometry.scale(radius, isHalf ? height : height / 2, radius);
  const positions = geometry.getAttribute("position");
  // A hemisphere is a sphere whose lower half is pressed flat.
  for (let vertex = 0; isHalf && vertex < positions.count; vertex++) {
    if (positions.getY(vertex) >= 0) continue;
    positions.setY(vertex, 0);
    geometry.getAttribute("normal").setXYZ(vertex, 0, -1, 0);
  }
  return mapUvs(geometry);
}

function createCylinder(cylinder: Of<"cylinder">): BufferGeometry {
  const { topRadius, bottomRadius, height, segments } = cylinder;
  const geometry = new CylinderGeometry(topRadius, bottomRadius, height, segments);
  const [side, top, bottom] = [0, 1, 2].map((part) => {
    const group = geometry.groups.find(({ materialIndex }) => materialIndex === part);
    return group ? [...geometry.index!.array.subarray(group.start, group.start + group.count)] : [];
  });
  geometry.setIndex([side!, cylinder.capTop ? top! : [], cylinder.capBottom ? bottom! : []].flat());
  const sideVertices = (segments + 1) * 2;
  const position = new Vector3();
  // The side fills the upper half of the texture, and the two caps share the lower.
  return mapUvs(geometry, (u, v, vertex) => {
    if (vertex < sideVertices) return [u, v / 2];
    const { x, y, z } = position.fromBufferAttribute(geometry.getAttribute("position"), vertex);
    if (y > 0) return [0.25 + x / topRadius / 4, 0.75 + z / topRadius / 4];
    return [0.75 + x / bottomRadius / 4, 0.75 - z / bottomRadius / 4];
  });
}

/** Turns v to run down, and then applies `map`. */
function mapUvs(geometry: BufferGeometry, map: MapUv = (u, v) => [u, v]): BufferGeometry {
  const uvs = geometry.getAttribute("uv");
  for (let vertex = 0; vertex < uvs.count; vertex++) {
    uvs.setXY(vertex, ...map(uvs.getX(vertex), 1 - uvs.getY(vertex), vertex));
  }
  return geometry;
}
