import { keyId, keyValue } from "../animation/keys.ts";
import { AnimationMixer } from "../animation/mixer/mixer.ts";
import type { Node } from "../scene/node.ts";
import { getIndexed, parseNodePath } from "../scene/node-path.ts";
import { asObject, type SceneObject } from "../scene/scene-object.ts";
import type { Verdict } from "../scene/script-host.ts";
import {
  type Grant,
  judgeCall,
  judgeScriptMethod,
  methodsOffered,
  permitsSetter,
} from "../scripts/judge-call.ts";
import type { Diagnostic } from "../scripts/manifest.ts";
import type { ScriptPlace, ScriptSet } from "../scripts/script-set.ts";
import { shortestFloat32 } from "../variant/float32.ts";
import { asText, field } from "../variant/read.ts";
import { loadScene } from "./load-scene.ts";
import { loadScripts, type ScriptProject } from "./load-scripts.ts";

interface PermittedMethod extends Partial<ScriptPlace> {
  readonly node: string;
  /** For a setter, the variable's name and `=`. */
  readonly method: string;
  readonly grant: Grant;
}

interface JudgedKey extends Partial<ScriptPlace> {
  /** The path of the player or tree. */
  readonly mixer: string;
  readonly animation: string;
  readonly trackId: string;
  readonly keyId: string;
  readonly time: number;
  readonly node: string;
  readonly method: string;
  /** `ran` is a key that is permitted to; only running it can show that it fails. */
  readonly verdict: Exclude<Verdict, "failed">;
  readonly reason?: string | undefined;
}

export interface Permissions {
  /** What scripts' flags permit. The flagged built-in methods are the same in every scene. */
  readonly methods: PermittedMethod[];
  readonly keys: JudgedKey[];
  readonly errors: (Diagnostic & { readonly file: string })[];
}

/** Every script method that previews of a scene may run, and every key's verdict. Nothing runs. */
export async function listPermissions(path: string, project: ScriptProject): Promise<Permissions> {
  const loaded = await loadScene(path, project.read);
  const { scripts } = await loadScripts(loaded, project);
  const nodes = loaded.instantiate().root.subtree();
  const mixers = nodes.filter((node) => node instanceof AnimationMixer);
  const ofNodes = nodes.flatMap((node) => permittedOn(node, scripts));
  return {
    methods: [...ofNodes, ...permittedElsewhere(scripts, nodes)],
    keys: mixers.flatMap((mixer) => judgeKeysOf(mixer, scripts)),
    errors: scripts.all.flatMap(({ file, manifest }) =>
      manifest.errors.map((error) => ({ file, ...error })),
    ),
  };
}

function permittedOn(node: Node, scripts: ScriptSet): PermittedMethod[] {
  const chain = scripts.chainOf(node);
  if (chain.scripts.length === 0) return [];
  const methods = methodsOffered(scripts, node).flatMap(({ name, ruling }) => {
    if (ruling.verdict !== "ran" || ruling.grant === "built-in") return [];
    const { verdict: _, ...permit } = ruling;
    return [{ node: node.path, method: name, ...permit }];
  });
  const setters = chain.scripts.flatMap(({ file, manifest }) =>
    [...manifest.variables.values()]
      .filter(({ name }) => permitsSetter(chain, name))
      .map(({ name, line }): PermittedMethod => {
        return { node: node.path, method: `${name}=`, grant: "class flag", file, line };
      }),
  );
  return [...methods, ...setters];
}

/** The scripts of resources and of scenes that can be spawned. They have no node yet. */
function permittedElsewhere(scripts: ScriptSet, nodes: readonly Node[]): PermittedMethod[] {
  const attached = new Set(nodes.flatMap((node) => scripts.chainOf(node).scripts));
  return scripts.all
    .filter((script) => !attached.has(script))
    .flatMap(({ file, manifest }) =>
      [...manifest.methods.keys()].flatMap((method) => {
        const ruling = judgeScriptMethod(scripts.chainFrom(file), method);
        if (ruling?.verdict !== "ran") return [];
        return [{ node: "", method, grant: ruling.grant, file, line: ruling.line }];
      }),
    );
}

function judgeKeysOf(mixer: AnimationMixer, scripts: ScriptSet): JudgedKey[] {
  return [...mixer.libraries.animations].flatMap(([animation, { clip }]) =>
    clip.tracks
      .filter(({ type, enabled }) => type === "method" && enabled)
      .flatMap(({ id: trackId, path: trackPath, keys, muted: isTrackMuted }) => {
        const { target, path } = findTarget(mixer, trackPath);
        return Array.from(keys.times, (time, index): JudgedKey => {
          const method = asText(field(keyValue("method", keys, index), "method")) ?? "";
          const muted = isTrackMuted || (keys.muted?.has(index) ?? false);
          const ruling = judgeCall(scripts, { target, path, method, muted });
          const { verdict, file, line } = ruling;
          const reason = ruling.verdict === "ran" ? undefined : ruling.reason;
          const key = { trackId, keyId: keyId(keys, index), time: shortestFloat32(time) };
          return {
            mixer: mixer.path,
            animation,
            ...key,
            node: path,
            method,
            verdict,
            reason,
            file,
            line,
          };
        });
      }),
  );
}

function findTarget(
  mixer: AnimationMixer,
  trackPath: string,
): { target: SceneObject | undefined; path: string } {
  const { node: nodePath, subnames } = parseNodePath(trackPath);
  const node = mixer.root?.findNode(nodePath);
  if (!node) return { target: undefined, path: trackPath };
  return { target: asObject(getIndexed(node, subnames)), path: [node.path, ...subnames].join(":") };
}
