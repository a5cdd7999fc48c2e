import { describe, expect, it } from "vitest";
import { ModelBuilder } from "../../../../tests/support/model-builder.ts";
import { propertiesAt, resourceOf } from "../../../../tests/support/models.ts";
import { asFloats, asItems, field } from "../../../variant/read.ts";

const near = (numbers) => numbers.map((number) => expect.closeTo(number, 3));
const PNG = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a, 0, 0, 0, 0);
const withMesh = (parts = {}) => new ModelBuilder({ nodes: [{ name: "M", mesh: 0 }], ...parts });

function surfaceOf(model) {
  const mesh = resourceOf(model, propertiesAt(model, "M").mesh);
  return asItems(mesh.properties.get("_surfaces"))[0];
}

const numbersOf = (dictionary, name) => [...asFloats(field(dictionary, name))];

describe("nodes", () => {
  it("gives the same transform for a matrix as for its parts", async () => {
    const model = await new ModelBuilder({
      nodes: [
        { name: "Parts", translation: [1, 2, 3], rotation: [0, 0, 1, 1], scale: [2, 3, 4] },
        { name: "Matrix", matrix: [0, 2, 0, 0, -3, 0, 0, 0, 0, 0, 4, 0, 1, 2, 3, 1] },
        { name: "Flat", matrix: [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 3, 1] },
      ],
    }).read();
    const transform = (path) => propertiesAt(model, path).transform.components;
    const quarterTurn = near([0, -3, 0, 2, 0, 0, 0, 0, 4, 1, 2, 3]);
    expect(transform("Parts")).toEqual(quarterTurn);
    expect(transform("Matrix")).toEqual(quarterTurn);
    expect(transform("Flat")).toEqual(near([0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 3]));
  });

  it("converts cameras, lights and visibility", async () => {
    const spot = { type: "spot", intensity: 2, range: 9, spot: { outerConeAngle: Math.PI / 6 } };
    const model = await new ModelBuilder({
      extensionsUsed: ["KHR_lights_punctual", "KHR_node_visibility"],
      extensions: { KHR_lights_punctual: { lights: [spot] } },
      cameras: [
        { type: "perspective", perspective: { yfov: Math.PI / 2, znear: 0.5 } },
        { type: "orthographic", orthographic: { xmag: 4, ymag: 3, znear: 1, zfar: 20 } },
      ],
      nodes: [
        { name: "Eye", camera: 0 },
        { name: "Plan", camera: 1 },
        { name: "Lamp", extensions: { KHR_lights_punctual: { light: 0 } } },
        { name: "Ghost", extensions: { KHR_node_visibility: { visible: false } } },
      ],
    }).read();
    expect(propertiesAt(model, "Eye")).toMatchObject({ fov: 90, near: 0.5, far: 4000 });
    expect(propertiesAt(model, "Plan")).toMatchObject({ projection: 1n, size: 6, far: 20 });
    expect(propertiesAt(model, "Lamp")).toMatchObject({
      light_energy: 2,
      spot_range: 9,
      spot_angle: expect.closeTo(30),
    });
    expect(propertiesAt(model, "Ghost").visible).toBe(false);
  });
});

describe("meshes", () => {
  it("unpacks quantised colours, and turns a fan into triangles", async () => {
    const builder = withMesh();
    const colors = Uint8Array.of(255, 0, 0, 0, 255, 0, 0, 0, 51);
    builder.primitive.attributes.COLOR_0 = builder.accessor("VEC3", colors, true);
    builder.primitive.indices = builder.accessor("SCALAR", Uint8Array.of(2, 0, 1, 0));
    builder.primitive.mode = 6;
    const surface = surfaceOf(await builder.read());
    expect(numbersOf(surface, "colors")).toEqual(near([1, 0, 0, 1, 0, 1, 0, 1, 0, 0, 0.2, 1]));
    expect(numbersOf(surface, "indices")).toEqual([2, 0, 1, 2, 1, 0]);
    expect(field(surface, "primitive")).toBe(3n);
  });

  it("names blend shapes, starts them at their weights and reads sparse offsets", async () => {
    const builder = withMesh();
    const sparse = {
      count: 1,
      indices: { bufferView: builder.view(Uint8Array.of(2)), componentType: 5121 },
      values: { bufferView: builder.view(new Uint8Array(Float32Array.of(7, 8, 9).buffer)) },
    };
    const POSITION = builder.json.accessors.length;
    builder.json.accessors.push({ type: "VEC3", componentType: 5126, count: 3, sparse });
    builder.primitive.targets = [{ POSITION }, { POSITION }, {}];
    Object.assign(builder.json.meshes[0], {
      weights: [0.5, 0.25, 0],
      extras: { targetNames: ["jaw:open", "jaw:open"] },
    });
    const model = await builder.read();
    expect(propertiesAt(model, "M")).toMatchObject({
      "blend_shapes/jaw_open": 0.5,
      "blend_shapes/jaw_open 2": 0.25,
      "blend_shapes/morph_2": 0,
    });
    const [first] = asItems(field(surfaceOf(model), "blend_shapes"));
    expect(numbersOf(first, "vertices")).toEqual([0, 0, 0, 0, 0, 0, 7, 8, 9]);
  });

  it("binds a skin in the order of its joints", async () => {
    const builder = new ModelBuilder({
      nodes: [{ name: "hip", children: [1] }, { name: "knee" }, { name: "M", mesh: 0, skin: 0 }],
    });
    const shift = (y) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, y, 0, 1];
    const inverseBindMatrices = builder.accessor("MAT4", [...shift(-2), ...shift(-1)]);
    builder.json.skins = [{ joints: [1, 0], inverseBindMatrices }];
    const model = await builder.read();
    const skin = resourceOf(model, propertiesAt(model, "Skeleton3D/M").skin);
    expect(Object.fromEntries(skin.properties)).toMatchObject({
      bind_count: 2n,
      "bind/0/name": { text: "knee" },
      "bind/0/bone": 1n,
      "bind/0/pose": { components: [1, 0, 0, 0, 1, 0, 0, 0, 1, 0, -2, 0] },
      "bind/1/name": { text: "hip" },
    });
  });
});

describe("materials", () => {
  function textured(image) {
    const pbrMetallicRoughness = {
      baseColorFactor: [0.214, 0, 1, 0.5],
      baseColorTexture: { index: 0 },
    };
    const builder = withMesh({
      materials: [{ pbrMetallicRoughness, alphaMode: "MASK", doubleSided: true }],
      textures: [{ source: 0 }],
    });
    builder.json.images = [
      image instanceof Uint8Array ? { bufferView: builder.view(image) } : image,
    ];
    builder.primitive.material = 0;
    return builder;
  }

  const materialOf = (model) =>
    Object.fromEntries(resourceOf(model, field(surfaceOf(model), "material")).properties);

  it("converts colours to sRGB and embeds an image as it is", async () => {
    const model = await textured(PNG).read();
    const material = materialOf(model);
    expect(material).toMatchObject({
      albedo_color: { components: near([0.5, 0, 1, 0.5]) },
      transparency: 2n,
      alpha_scissor_threshold: 0.5,
      cull_mode: 2n,
    });
    const { properties } = resourceOf(model, material.albedo_texture);
    expect(properties.get("mime_type")).toBe("image/png");
    expect([...properties.get("encoded").numbers]).toEqual([...PNG]);
  });

  it("refers to an image beside the model by its project path", async () => {
    const model = await textured({ uri: "../skins/red%20fox.png" }).read({
      "skins/red fox.png": PNG,
    });
    const texture = resourceOf(model, materialOf(model).albedo_texture);
    expect(texture.tag).toBe("ext_resource");
    expect(texture.attributes.get("path")).toBe("res://skins/red fox.png");
  });

  it.each([
    [{ uri: "gone.png" }, "art/gone.png is missing"],
    [{ uri: "data:image/png;base64,@" }, "not valid base64"],
    [{ name: "fur" }, 'image "fur" has no data'],
    [Uint8Array.of(1, 2, 3), "images[0] is damaged"],
  ])("only warns about the image %j", async (image, cause) => {
    const model = await textured(image).read();
    expect(model.warnings).toEqual([expect.stringContaining(cause)]);
    expect(materialOf(model)).not.toHaveProperty("albedo_texture");
  });
});
