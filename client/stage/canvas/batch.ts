import {
  BufferAttribute,
  BufferGeometry,
  DynamicDrawUsage,
  type Material,
  type Matrix3,
  Mesh,
  OrthographicCamera,
  Sphere,
  type Vector2,
  type WebGLRenderer,
} from "three";
import type { CanvasItem } from "../../../core/preview/frame/canvas-items.ts";
import { SweptCache } from "../swept-cache.ts";
import { createCanvasMaterial } from "./canvas-material.ts";
import type { Triangles } from "./triangulate-shape.ts";

export type Paint = Pick<CanvasItem, "modulate" | "blend" | "sampling">;

const ATTRIBUTE_SIZES = { position: 2, uv: 2, tint: 4 };
const FIRST_CAPACITY = 1024;

/**
 * Collects triangles in the order of painting, into buffers that are reused from frame to frame.
 * Neighbours with the same image and blend share a draw call.
 */
export class Batch {
  readonly #materials = new SweptCache<string, Material>((material) => material.dispose());
  readonly #mesh = new Mesh<BufferGeometry, Material[]>(createGeometry(FIRST_CAPACITY), []);
  readonly #camera = new OrthographicCamera();
  #count = 0;

  constructor() {
    this.#mesh.frustumCulled = false;
  }

  /** `toScreen` maps the points to pixels from the top left of the stage. */
  add(triangles: Triangles, toScreen: Matrix3, paint: Paint): void {
    const { points, indices, uvs, colors } = triangles;
    if (indices.length === 0) return;
    this.#reserve(this.#count + indices.length);
    this.#extendGroup(triangles, paint);
    const { attributes } = this.#mesh.geometry;
    const position = attributes.position!.array;
    const uv = attributes.uv!.array;
    const tint = attributes.tint!.array;
    const m = toScreen.elements;
    const colorStride = colors.length > 4 ? 4 : 0;
    for (const index of indices) {
      const at = this.#count++;
      const x = points[index * 2]!;
      const y = points[index * 2 + 1]!;
      position[at * 2] = m[0] * x + m[3] * y + m[6];
      position[at * 2 + 1] = m[1] * x + m[4] * y + m[7];
      uv[at * 2] = uvs?.[index * 2] ?? 0;
      uv[at * 2 + 1] = uvs?.[index * 2 + 1] ?? 0;
      for (let channel = 0; channel < 4; channel++) {
        tint[at * 4 + channel] = colors[index * colorStride + channel]! * paint.modulate[channel]!;
      }
      tint[at * 4 + 3] = Math.min(1, Math.max(0, tint[at * 4 + 3]!));
    }
  }

  /** Draws what was added, and starts afresh. */
  flush(renderer: WebGLRenderer, size: Vector2): void {
    const { geometry } = this.#mesh;
    if (this.#count > 0) {
      for (const [name, itemSize] of Object.entries(ATTRIBUTE_SIZES)) {
        const attribute = geometry.getAttribute(name) as BufferAttribute;
        attribute.addUpdateRange(0, this.#count * itemSize);
        attribute.needsUpdate = true;
      }
      this.#camera.projectionMatrix.makeOrthographic(0, size.x, 0, size.y, -1, 1);
      renderer.render(this.#mesh, this.#camera);
    }
    geometry.clearGroups();
    this.#mesh.material.length = 0;
    this.#count = 0;
    this.#materials.sweep();
  }

  clear(): void {
    this.#materials.clear();
    this.#mesh.geometry.dispose();
    this.#mesh.geometry = createGeometry(FIRST_CAPACITY);
  }

  #extendGroup({ picture, indices }: Triangles, { sampling, blend }: Paint): void {
    const key = `${picture.source.uuid} ${sampling.filter} ${sampling.wrap} ${blend}`;
    const material = this.#materials.obtain(key, () =>
      createCanvasMaterial(picture, sampling, blend),
    );
    const { geometry, material: materials } = this.#mesh;
    if (materials.at(-1) === material) geometry.groups.at(-1)!.count += indices.length;
    else geometry.addGroup(this.#count, indices.length, materials.push(material) - 1);
  }

  #reserve(vertices: number): void {
    const old = this.#mesh.geometry;
    if (vertices <= old.getAttribute("position").count) return;
    const grown = createGeometry(vertices * 2);
    for (const name of Object.keys(ATTRIBUTE_SIZES)) {
      grown.getAttribute(name).array.set(old.getAttribute(name).array);
    }
    grown.groups = old.groups;
    old.dispose();
    this.#mesh.geometry = grown;
  }
}

function createGeometry(capacity: number): BufferGeometry {
  const geometry = new BufferGeometry();
  for (const [name, size] of Object.entries(ATTRIBUTE_SIZES)) {
    const attribute = new BufferAttribute(new Float32Array(capacity * size), size);
    geometry.setAttribute(name, attribute.setUsage(DynamicDrawUsage));
  }
  // Otherwise three.js would work one out for sorting, from positions that have no z.
  geometry.boundingSphere = new Sphere();
  return geometry;
}
