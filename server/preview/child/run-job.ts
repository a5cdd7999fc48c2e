import { checkEvaluationSize, evaluateFrames } from "../../../core/preview/evaluate.ts";
import { listPermissions } from "../../../core/preview/list-permissions.ts";
import { loadScene } from "../../../core/preview/load-scene.ts";
import { loadScripts, type ScriptProject } from "../../../core/preview/load-scripts.ts";
import type { LogEntry } from "../../../core/scripts/effects.ts";
import { describePlace } from "../../../core/scripts/script-set.ts";
import type { ToChild } from "../messages.ts";
import { CallLog } from "./call-log.ts";
import { Starved } from "./guarded-isolate.ts";
import { LiveHost } from "./live-host.ts";

/** Gives the job's result as JSON text. */
export async function runJob(
  { job, limits, casualties }: ToChild & { type: "job" },
  project: ScriptProject,
): Promise<string> {
  if (job.kind === "permissions") return JSON.stringify(await listPermissions(job.scene, project));
  const played = { watch: job.kind === "evaluate" ? [...job.watch] : [], steps: [...job.steps] };
  const sizes = { maxFrames: limits.evaluationFrames, maxValues: limits.evaluationValues };
  checkEvaluationSize(played, sizes);
  const loaded = await loadScene(job.scene, project.read);
  const scripts = await loadScripts(loaded, project);

  for (let patience = 1; ; patience *= 4) {
    const scene = loaded.instantiate();
    const options = { limits, casualties, patience, seed: job.seed ?? 0 };
    const host = new LiveHost(scene, scripts, options);
    const calls = job.kind === "record" ? new CallLog(scene) : undefined;
    scene.host = host;
    scene.autoplays = job.autoplay ?? true;
    try {
      const frames = [...evaluateFrames(scene, played, sizes)];
      const { effects, log } = host.recorder;
      if (calls) return JSON.stringify({ effects, calls: calls.entries, log });
      return JSON.stringify({ frames, log: [...log.map(describeEntry), ...scene.warnings] });
    } catch (error) {
      if (!(error instanceof Starved)) throw error;
    } finally {
      host.dispose();
    }
  }
}

function describeEntry({ level, text, file, line }: LogEntry): string {
  return level === "print" || !file ? text : `${describePlace({ file, line })}: ${text}`;
}
