import {
  type BufferGeometry,
  type Camera,
  Group,
  InstancedMesh,
  Matrix4,
  Mesh,
  Raycaster,
  type Vector2,
  Vector3,
} from "three";
import type {
  Geometry,
  Material,
  MeshItem,
  ParticlesItem,
  SpatialItem,
  SpriteItem,
  TextItem,
} from "../../../core/preview/frame/spatial-items.ts";
import type { Lettering } from "../pictures/lettering.ts";
import type { PictureStore } from "../pictures/picture-store.ts";
import { layOutSprite, type Quad, uvOf, WHOLE } from "../pictures/quad.ts";
import type { Quality } from "../settings.ts";
import { SweptCache } from "../swept-cache.ts";
import { faceCamera } from "./billboard.ts";
import { DeformedMesh } from "./deformed-mesh.ts";
import { createGeometry, keyOf } from "./geometry.ts";
import { capacityFor, createParticleMesh, placeParticles } from "./particle-mesh.ts";
import { readTransform } from "./read-transform.ts";
import { type Look, SurfaceMaterial } from "./surface-material.ts";
import {
  createSurfaceObject,
  disposeSurfaceObject,
  type SurfaceObject,
} from "./surface-objects.ts";

/** One surface of one node. Its material outlives its object, so a new shape needs no new shader. */
interface Slot {
  readonly material: SurfaceMaterial;
  object?: SurfaceObject;
  /** What `object` was made for. */
  form?: string;
}

/** The square from (0, 0) to (1, -1), which a matrix stretches over a quad's rectangle. */
const UNIT_QUAD: Geometry = { kind: "plane", size: [1, 1], facing: "z", center: [0.5, -0.5, 0] };
const TEXT_MAGNIFICATION = 2;
const MAX_MEASURED_VERTICES = 1500;
const matrix = new Matrix4();
const point = new Vector3();

/** Keeps three.js objects in step with the 3D items of each frame. */
export class SpatialLayer {
  readonly root = new Group();
  readonly #pictures: PictureStore;
  readonly #lettering: Lettering;
  readonly #quality: Quality;
  readonly #geometries = new SweptCache<object | string, BufferGeometry>((old) => old.dispose());
  readonly #slots = new SweptCache<string, Slot>(({ object, material }) => {
    if (object) disposeSurfaceObject(object);
    material.dispose();
  });
  readonly #shown = new Map<SurfaceObject, SpatialItem>();

  constructor(pictures: PictureStore, lettering: Lettering, quality: Quality) {
    this.#pictures = pictures;
    this.#lettering = lettering;
    this.#quality = quality;
  }

  update(items: readonly SpatialItem[], camera: Camera): void {
    for (const object of this.#shown.keys()) object.visible = false;
    this.#shown.clear();
    for (const item of items) {
      if (item.kind === "mesh") this.#showMesh(item, camera);
      else if (item.kind === "particles") this.#showParticles(item, camera);
      else this.#showQuad(item, camera);
    }
    this.#slots.sweep();
    this.#geometries.sweep();
  }

  /** Visits a sample of the posed vertices, in world space. The vector is reused. */
  forEachPoint(visit: (point: Vector3, item: SpatialItem) => void): void {
    for (const [object, item] of this.#shown) {
      const positions = object.geometry.getAttribute("position");
      const count = object instanceof InstancedMesh ? object.count : positions.count;
      for (let i = 0; i < count; i += Math.ceil(count / MAX_MEASURED_VERTICES)) {
        if (object instanceof InstancedMesh)
          point.fromArray(object.instanceMatrix.array, i * 16 + 12);
        else point.fromBufferAttribute(positions, i);
        point.applyMatrix4(object.matrixWorld);
        if (Number.isFinite(point.lengthSq())) visit(point, item);
      }
    }
  }

  /** `at` runs from -1 to 1 across and up the picture. */
  pick(at: Vector2, camera: Camera): string | undefined {
    const raycaster = new Raycaster();
    raycaster.setFromCamera(at, camera);
    const meshes = [...this.#shown.keys()].filter((object) => object instanceof Mesh);
    for (const mesh of meshes) {
      if (mesh instanceof DeformedMesh) mesh.geometry.computeBoundingSphere();
      if (mesh instanceof InstancedMesh) mesh.computeBoundingSphere();
    }
    const [hit] = raycaster.intersectObjects<SurfaceObject>(meshes, false);
    return hit && this.#shown.get(hit.object)?.node;
  }

  clear(): void {
    this.#shown.clear();
    this.#slots.clear();
    this.#geometries.clear();
  }

  #showMesh(item: MeshItem, camera: Camera): void {
    for (const [index, surface] of item.surfaces.entries()) {
      const look = this.#lookOf(surface.material);
      if (!look) continue;
      const geometry = this.#geometryOf(surface.geometry);
      const object = this.#show(item, index, look, `${geometry.id}`, () =>
        createSurfaceObject(surface.geometry, geometry),
      );
      faceCamera(readTransform(object.matrixWorld, item.transform), surface.material, camera);
      if (object instanceof DeformedMesh) object.pose(item.skin, item.morphs);
    }
  }

  #showParticles(item: ParticlesItem, camera: Camera): void {
    for (const [index, surface] of item.surfaces.entries()) {
      const look = this.#lookOf(surface.material);
      if (!look) continue;
      const geometry = this.#geometryOf(surface.geometry);
      const capacity = capacityFor(item);
      const object = this.#show(item, index, look, `${geometry.id} x${capacity}`, () =>
        createParticleMesh(geometry, capacity),
      );
      if (object instanceof InstancedMesh) placeParticles(object, item, surface.material, camera);
    }
  }

  #showQuad(item: SpriteItem | TextItem, camera: Camera): void {
    const quad = this.#quadOf(item);
    if (!quad) return;
    const geometry = this.#geometryOf(UNIT_QUAD);
    const look = { material: item.material, albedo: quad.picture, uv: quad.uv };
    const object = this.#show(item, 0, look, `${geometry.id}`, () => new Mesh(geometry));
    const [x = 0, y = 0, width = 0, height = 0] = quad.rect.map((side) => side * item.pixelSize);
    faceCamera(readTransform(object.matrixWorld, item.transform), item.material, camera);
    object.matrixWorld.multiply(matrix.makeScale(width, height, 1).setPosition(x, -y, 0));
  }

  #quadOf(item: SpriteItem | TextItem): Quad | undefined {
    if (item.kind === "sprite") {
      const picture = this.#pictures.get(item.sprite.texture.image);
      return picture && layOutSprite(item.sprite, picture);
    }
    const quad = this.#lettering.layOut(item.text, TEXT_MAGNIFICATION);
    return { ...quad, rect: quad.rect.map((side, i) => side + (item.offset[i] ?? 0)) };
  }

  #show(
    item: SpatialItem,
    index: number,
    look: Look,
    form: string,
    create: () => SurfaceObject,
  ): SurfaceObject {
    const slot = this.#slots.obtain(`${item.node}:${index}`, () => ({
      material: new SurfaceMaterial(this.#quality),
    }));
    if (!slot.object || slot.form !== form) {
      if (slot.object) disposeSurfaceObject(slot.object);
      slot.object = create();
      slot.form = form;
      slot.object.matrixAutoUpdate = false;
      slot.object.matrixWorldAutoUpdate = false;
      this.root.add(slot.object);
    }
    const { object } = slot;
    object.material = slot.material.update(look, object.geometry);
    object.visible = true;
    this.#shown.set(object, item);
    return object;
  }

  #geometryOf(geometry: Geometry): BufferGeometry {
    return this.#geometries.obtain(keyOf(geometry), () => createGeometry(geometry));
  }

  /** Undefined while one of the material's images loads. */
  #lookOf(material: Material): Look | undefined {
    const { texture } = material;
    const glow = material.emission?.texture;
    const albedo = texture && this.#pictures.get(texture.image);
    const emission = glow && this.#pictures.get(glow.image);
    if ((texture && !albedo) || (glow && !emission)) return undefined;
    const [u = 0, v = 0, width = 1, height = 1] = texture && albedo ? uvOf(texture, albedo) : WHOLE;
    const [scaleU = 1, scaleV = 1, offsetU = 0, offsetV = 0] = material.uvTransform;
    const uv = [u + offsetU * width, v + offsetV * height, scaleU * width, scaleV * height];
    return { material, albedo, emission, uv };
  }
}
