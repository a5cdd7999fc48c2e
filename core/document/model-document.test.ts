import { describe, expect, it } from "vitest";
import * as Y from "yjs";
import { openInThree, validationErrors } from "../../tests/support/gltf-player.ts";
import { ModelBuilder, slide } from "../../tests/support/model-builder.ts";
import { isSameClip } from "../formats/clip-properties/is-same-clip.ts";
import { readContainer } from "../formats/gltf/file/container.ts";
import { evaluate } from "../preview/evaluate.ts";
import { array, dictionary, math, stringName } from "../variant/variant.ts";
import { exportModel } from "./export-model.ts";
import { listLibraries } from "./list-libraries.ts";
import { mergeUpload } from "./merge-upload.ts";
import { importModel } from "./model-document.ts";
import { setMarker, updateClip } from "./operations/edit-clip.ts";
import { insertKeys, updateKeys } from "./operations/edit-keys.ts";
import { createAnimation, deleteAnimation, renameAnimation } from "./operations/edit-library.ts";
import { addTrack, updateTrack } from "./operations/edit-tracks.ts";
import { seedDocument } from "./seed-document.ts";
import { readSections } from "./storage/sections.ts";

const PATH = "art/box.glb";
const SPLINE = {
  node: 1,
  path: "scale",
  interpolation: "CUBICSPLINE",
  times: [0, 1],
  values: [0, 0, 0, 1, 1, 1, 0, 0, 0, 0, 0, 0, 2, 2, 2, 0, 0, 0],
};
const nothing = async () => undefined;

function boxModel() {
  const matrix = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 7, 0, 1];
  const nodes = [{ name: "Box", mesh: 0 }, { name: "Lid" }, { name: "Tag", matrix }];
  const model = new ModelBuilder({
    nodes,
    scenes: [{ nodes: [0, 1, 2] }],
    extensionsUsed: ["STUDIO_notes"],
    extensions: { STUDIO_notes: { by: "rigger" } },
  });
  return model.animate("open-loop", slide(0), SPLINE).animate("idle", slide(1));
}

async function open(bytes, path = PATH, read = nothing) {
  const { source, warnings } = await importModel(path, bytes, read);
  const doc = new Y.Doc();
  seedDocument(doc, path, source);
  const animations = () =>
    Object.fromEntries(listLibraries(doc)[0].animations.map((each) => [each.name, each]));
  return {
    doc,
    source,
    warnings,
    animations,
    download: () => exportModel(path, bytes, readSections(doc), read),
  };
}

function addCall(doc, clipId) {
  const trackId = addTrack(doc, clipId, { type: "method", path: "." });
  insertKeys(doc, [
    {
      clipId,
      trackId,
      time: 0.5,
      value: dictionary({ args: array([1n]), method: stringName("creak") }),
    },
  ]);
}

describe("a model's document", () => {
  it("M6: keeps what was added here over a new export, even once its download was uploaded", async () => {
    const { doc, source, animations, download } = await open(boxModel().glb());
    const { clipId } = animations().idle;
    addCall(doc, clipId);
    setMarker(doc, clipId, { name: "shut", time: 1 });
    addCall(doc, createAnimation(doc, listLibraries(doc)[0].id, "own"));
    const downloaded = (await importModel(PATH, (await download()).bytes, nothing)).source;
    mergeUpload(doc, PATH, source, downloaded);

    const exported = await importModel(PATH, boxModel().animate("new", slide(0)).glb(), nothing);
    expect(mergeUpload(doc, PATH, downloaded, exported.source).warnings).toEqual([]);
    expect(Object.keys(animations())).toEqual(["idle", "new", "open", "own"]);
    const { tracks, markers } = animations().idle.clip;
    expect([tracks.map(({ type }) => type), markers.length]).toEqual([
      ["position_3d", "method"],
      1,
    ]);
  });

  it("holds its clips and no mesh, and gives the model back byte for byte", async () => {
    const bytes = boxModel().glb();
    const { doc, animations, download } = await open(bytes);
    expect(Object.keys(animations())).toEqual(["idle", "open"]);
    expect(readSections(doc).map(({ attributes }) => attributes.get("type"))).not.toContain(
      "ArrayMesh",
    );
    expect((await download()).bytes).toBe(bytes);
  });

  it("plays its edits in the model's scene", async () => {
    const bytes = boxModel().glb();
    const { doc, animations } = await open(bytes);
    updateKeys(doc, [
      {
        clipId: animations().open.clipId,
        trackId: "t0",
        keyId: "k1",
        value: math("Vector3", [8, 0, 0]),
      },
    ]);
    const steps = [
      { call: "AnimationPlayer:play", args: ["open"] },
      { advance: 0 },
      { advance: 0.5 },
    ];
    const read = async (path) =>
      path === PATH ? { kind: "blob", bytes, clips: readSections(doc) } : undefined;
    const { frames } = await evaluate({ scene: PATH, watch: ["Box:position"], steps }, read);
    expect(Object.values(frames.at(-1).values)).toEqual([[4, 0, 0]]);
  });

  it("M6: keeps hand-added tracks and ids through a new export from Blender", async () => {
    const { doc, source, animations } = await open(boxModel().glb());
    const { clipId } = animations().open;
    addCall(doc, clipId);
    const next = new ModelBuilder({ nodes: [{ name: "Box" }, { name: "Lid" }] })
      .animate("close", slide(1))
      .animate("open-loop", { ...slide(0), values: [0, 0, 0, 3, 0, 0] });
    const { warnings } = mergeUpload(
      doc,
      PATH,
      source,
      (await importModel(PATH, next.glb(), nothing)).source,
    );
    expect([warnings, Object.keys(animations()), animations().open.clipId]).toEqual([
      [],
      ["close", "open"],
      clipId,
    ]);
    expect(animations().open.clip.tracks).toMatchObject([
      { id: "t0", keys: { values: Float32Array.of(0, 0, 0, 3, 0, 0) } },
      { type: "method" },
    ]);
  });

  it.each([
    [PATH, (model) => model.glb()],
    ["box.gltf", (model) => Buffer.from(model.gltf())],
  ])("loses nothing when the edited %s is downloaded and read again", async (path, save) => {
    const { doc, animations, download } = await open(save(boxModel()), path);
    const [{ id: libraryId }, { clipId }] = [listLibraries(doc)[0], animations().open];
    addCall(doc, clipId);
    setMarker(doc, clipId, { name: "ajar", time: 0.25 });
    updateTrack(doc, { clipId, trackId: "t0" }, { interpolation: 2 });
    renameAnimation(doc, libraryId, "idle", "loop rest");
    updateClip(doc, animations()["loop rest"].clipId, { length: 3 });
    const waveId = createAnimation(doc, libraryId, "wave", { loopMode: 1 });
    const trackId = addTrack(doc, waveId, { type: "value", path: "Tag:position:x" });
    insertKeys(
      doc,
      [0, 1].map((time) => ({ clipId: waveId, trackId, time, value: time * 2 })),
    );
    createAnimation(doc, libraryId, "empty");

    const { bytes, warnings } = await download();
    expect(warnings).toContainEqual(
      expect.stringContaining('the method track ".", the marker "ajar"'),
    );
    const again = await open(bytes, path);
    expect(Object.keys(again.animations())).toEqual(Object.keys(animations()));
    for (const [name, { clip }] of Object.entries(animations()))
      expect(isSameClip(again.animations()[name].clip, clip), name).toBe(true);
    const { json } = readContainer(path, bytes);
    expect(json.extensions).toEqual({ STUDIO_notes: { by: "rigger" } });
    expect(json.animations[0].samplers[1].interpolation).toBe("CUBICSPLINE");
  });

  it("writes edits that other programs play", async () => {
    const model = boxModel();
    Object.assign(model.json.accessors[0], { min: [0, 0, 0], max: [1, 1, 0] });
    const { doc, animations, download } = await open(model.glb());
    const { clipId } = animations().idle;
    deleteAnimation(doc, listLibraries(doc)[0].id, "open");
    updateKeys(doc, [{ clipId, trackId: "t0", keyId: "k0", transition: 2 }]);
    const trackId = addTrack(doc, clipId, { type: "value", path: "Tag:position:x" });
    insertKeys(doc, [{ clipId, trackId, time: 0, value: 3 }]);
    const { bytes } = await download();
    expect(await validationErrors(bytes)).toEqual([]);
    const nodeAt = (await openInThree(bytes)).poseAt("idle", 0.3);
    expect(nodeAt("Lid").position.x).toBeCloseTo(0.3 ** 2, 3);
    expect(nodeAt("Tag").position.toArray()).toEqual([expect.closeTo(3), 7, 0]);
  });

  it("prefers a channel that another program has changed to what its extras remember", async () => {
    const { doc, animations, download } = await open(Buffer.from(boxModel().gltf()), "box.gltf");
    const { clipId } = animations().idle;
    updateKeys(doc, [{ clipId, trackId: "t0", keyId: "k0", transition: 2 }]);
    addCall(doc, clipId);
    const json = JSON.parse(Buffer.from((await download()).bytes).toString());
    json.animations[1].samplers[0] = json.animations[0].samplers[0];
    const { tracks } = (await open(Buffer.from(JSON.stringify(json)), "box.gltf")).animations().idle
      .clip;
    expect(tracks).toMatchObject([
      { keys: { transitions: Float32Array.of(1, 1) } },
      { type: "method" },
    ]);
  });

  it("waits for a buffer that has not arrived", async () => {
    expect(
      await importModel("box.gltf", Buffer.from(boxModel().gltf("box.bin")), nothing),
    ).toMatchObject({
      isComplete: false,
      sidecars: ["box.bin"],
      warnings: ["box.gltf: box.bin is missing"],
    });
  });
});
