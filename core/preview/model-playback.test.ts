import path from "node:path";
import { AnimationMixer, LoopOnce } from "three";
import { expect } from "vitest";
import { readFromFolder } from "../../server/cli/project-folder.ts";
import { itWithShared, sharedFiles } from "../../tests/support/shared-material.ts";
import { loadWithThree } from "../../tests/support/three-model.ts";
import { AnimationPlayer } from "../animation/player/player.ts";
import { compose3D } from "../math/transform-3d.ts";
import { readPose } from "../scene/pose-buffer.ts";
import { loadScene } from "./load-scene.ts";

const SHARES = [0, 0.013, 0.21, 0.377, 0.52, 0.689, 0.83, 0.999];

/** The two name things differently, so each gives its targets in the order of the clip's channels. */
function oursAt(player, { tracks }) {
  return [...new Map(tracks.map((track) => [track.path, track])).values()].flatMap(
    ({ type, path: trackPath }) => {
      const [nodePath, part] = trackPath.split(":");
      const node = player.root.findNode(nodePath);
      if (type === "blend_shape") return [node.get(`blend_shapes/${part}`)];
      return part ? compose3D(readPose(node.poses, node.findBone(part))) : node.transform;
    },
  );
}

function theirsAt(root, { tracks }) {
  const targets = tracks.map(({ name }) => name.replace(/\.(position|quaternion|scale)$/, ""));
  const morphed = new Set();
  return [...new Set(targets)].flatMap((target) => {
    const object =
      root.getObjectByName(target.split(".")[0]) ??
      root.getObjectByProperty("uuid", target.split(".")[0]);
    if (!target.endsWith("morphTargetInfluences")) {
      return compose3D({
        position: [...object.position],
        rotation: [...object.quaternion.normalize()],
        scale: [...object.scale],
      });
    }
    // A mesh of several primitives is several objects there.
    const isFirst = !morphed.has(object.parent);
    morphed.add(object.parent);
    return isFirst ? object.morphTargetInfluences : [];
  });
}

itWithShared("plays every clip of the sample models as three.js does", async () => {
  const files = sharedFiles("corpus/gltf", /\.(gltf|glb)$/);
  expect(files.length).toBeGreaterThan(0);
  for (const file of files) {
    const loaded = await loadScene(path.basename(file), readFromFolder(path.dirname(file)));
    const clips = loaded.file(loaded.path).sections.flatMap(({ clip }) => clip ?? []);
    const model = await loadWithThree(file);
    expect(clips.length, file).toBe(model.animations.length);
    for (const [index, clip] of clips.entries()) {
      const player = loaded
        .instantiate()
        .root.children.find((node) => node instanceof AnimationPlayer);
      player.play(
        [...player.libraries.animations].find(([, animation]) => animation.clip === clip)[0],
      );
      const mixer = new AnimationMixer(model.scene);
      mixer.clipAction(model.animations[index]).setLoop(LoopOnce).play();
      for (const share of SHARES) {
        player.seek(share * clip.length, { update: true });
        mixer.setTime(share * clip.length);
        const expected = theirsAt(model.scene, model.animations[index]).map((number) =>
          expect.closeTo(number, 3),
        );
        expect(oursAt(player, clip), `${file}, clip ${index} at ${share}`).toEqual(expected);
      }
      mixer.stopAllAction();
    }
  }
});
