import { expect, it } from "vitest";
import { ModelBuilder, slide } from "../../../../tests/support/model-builder.ts";
import { clipsOf } from "../../../../tests/support/models.ts";
import { LoopMode } from "../../../animation/clip.ts";

async function clipsNamed(...names) {
  const builder = new ModelBuilder({ nodes: [{ name: "Box" }] });
  for (const name of names) builder.animate(name, slide(0));
  return clipsOf(await builder.read());
}

it.each([
  ["Run-loop", "Run", LoopMode.linear],
  ["Run_Cycle.001", "Run_001", LoopMode.linear],
  ["Run_loop_mode", "Run", LoopMode.linear],
  ["Run$loopFast", "RunFast", LoopMode.linear],
  ["WalkCycle", "WalkCycle", LoopMode.linear],
  ["loop-idle", "loop-idle", LoopMode.linear],
  ["-loop", "-loop", LoopMode.linear],
  ["Run-looped", "Run-looped", LoopMode.none],
  ["Rig|mixamo.com/a,b[0]", "Rig|mixamo_com_a_b_0]", LoopMode.none],
])("imports the clip %s as %s", async (original, name, loopMode) => {
  expect([...(await clipsNamed(original))]).toMatchObject([[name, { loopMode }]]);
});

it("loses no clip to another of the same name", async () => {
  const clips = await clipsNamed(undefined, undefined, "Run-loop", "Run", "Run");
  expect([...clips.keys()]).toEqual(["Animation", "Animation2", "Run-loop", "Run", "Run2"]);
});

it("warns about a channel that it cannot play, and keeps the others", async () => {
  const model = await new ModelBuilder({ nodes: [{ name: "Box" }] })
    .animate("fade", { ...slide(0), path: "pointer" }, slide(0))
    .read();
  expect(model.warnings).toEqual([expect.stringContaining('"fade" has a "pointer" channel')]);
  expect(clipsOf(model).get("fade").tracks).toMatchObject([{ type: "position_3d", path: "Box" }]);
});

it("loops clips as the .import file says, and only warns when that is damaged", async () => {
  const builder = new ModelBuilder({ nodes: [{ name: "Box" }] });
  for (const name of ["idle", "run-loop", "swim-loop"]) builder.animate(name, slide(0));
  const settings = `[remap]

importer="scene"

[params]

nodes/root_type=""
_subresources={
"animations": {
"idle": { "settings/loop_mode": 2, "slices/amount": 0 },
"run": { "settings/loop_mode": 0 }
}
}
gltf/naming_version=2
`;
  const readWith = (text) => builder.read({ "art/model.glb.import": Buffer.from(text) });
  const modes = [...clipsOf(await readWith(settings)).values()].map((clip) => clip.loopMode);
  expect(modes).toEqual([LoopMode.pingPong, LoopMode.none, LoopMode.linear]);
  const { warnings } = await readWith(settings.slice(0, 90));
  expect(warnings).toEqual([expect.stringContaining("not used: art/model.glb.import:")]);
});
