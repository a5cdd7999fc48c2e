import { AnimationMixer } from "../../animation/mixer/mixer.ts";
import { librariesOf } from "../../document/list-libraries.ts";
import { nodePathOf, type Section } from "../../formats/section.ts";
import { listPermissions } from "../list-permissions.ts";
import { loadScene } from "../load-scene.ts";
import { loadScripts, type ScriptProject } from "../load-scripts.ts";
import { checkMixer, findKeysPastEnd, findStandIn } from "./check-clips.ts";
import type { Finding } from "./finding.ts";

/** What is wrong with the animations of the file at `path`, which has `sections`. Nothing runs. */
export async function checkFile(
  path: string,
  sections: readonly Section[],
  project: ScriptProject,
): Promise<Finding[]> {
  const ownNodes = new Set(sections.filter(({ tag }) => tag === "node").map(nodePathOf));
  if (ownNodes.size === 0) {
    const animations = librariesOf(sections, path).flatMap((library) => library.animations);
    return animations.flatMap(({ name, clip }) => (clip ? findKeysPastEnd(name, clip) : []));
  }

  const loaded = await loadScene(path, project.read);
  const { root } = loaded.instantiate();
  // The players of an instanced scene are checked with that scene, unless this one changes them.
  const mixers = root
    .subtree()
    .filter((node) => node instanceof AnimationMixer)
    .filter((mixer) => ownNodes.has(mixer.path) && mixer.libraries.animations.size > 0);
  if (mixers.length === 0) return [];
  const { scripts } = await loadScripts(loaded, project);
  const findings = [
    ...mixers.flatMap((mixer) => checkMixer(mixer, scripts)),
    ...(await findMissingMethods(path, mixers, project)),
  ];
  // A tree that plays a player's animations finds the same again.
  const distinct = new Map(
    findings.map((one) => [
      JSON.stringify([
        one.rule,
        one.animation,
        one.track,
        one.rule === "missing-reset" || one.message,
      ]),
      one,
    ]),
  );
  return [...distinct.values()];
}

async function findMissingMethods(
  path: string,
  mixers: readonly AnimationMixer[],
  project: ScriptProject,
): Promise<Finding[]> {
  const { keys, errors } = await listPermissions(path, project);
  const missing = keys.flatMap(
    ({ mixer: mixerPath, animation, trackId, time, method, verdict, reason }): Finding | [] => {
      const mixer = mixers.find((other) => other.path === mixerPath);
      const track = mixer
        ?.findAnimation(animation)
        ?.clip.tracks.find(({ id }) => id === trackId)?.path;
      // A track that leads nowhere is a broken path already.
      if (
        verdict !== "missing" ||
        track === undefined ||
        !mixer?.root?.findNode(track.split(":")[0]!) ||
        findStandIn(mixer.root, track)
      )
        return [];
      return {
        rule: "missing-method",
        animation,
        track,
        message: `${method}() at ${time} s: ${reason}`,
      };
    },
  );
  const unread = errors.map(
    ({ file, line, column, message }): Finding => ({
      rule: "script",
      message: `${file}:${line}:${column}: ${message}`,
    }),
  );
  return [...missing, ...unread];
}
