import path from "node:path";
import { parseCase } from "../../core/preview/evaluation/case-schema.ts";
import type { ScriptProject } from "../../core/preview/load-scripts.ts";
import { PreviewPool } from "../preview/pool.ts";
import { readSettings } from "../settings.ts";
import { isUsersTrouble } from "./exit-on-trouble.ts";
import { locateInProject, openFolder } from "./project-folder.ts";
import { readJsonFile } from "./read-json-file.ts";

/** Gives each case's `{frames, log}` or `{error}`, in order. A bad case does not stop the rest. */
export async function* evaluateCases(
  files: readonly string[],
  root: string | undefined,
): AsyncGenerator<{ json: string; isError: boolean }> {
  const pool = new PreviewPool(readSettings(process.env));
  let project: (ScriptProject & { root: string }) | undefined;
  try {
    for (const file of files) {
      try {
        const { scene, watch, steps } = await readJsonFile(file, parseCase);
        const found = locateInProject(
          path.resolve(path.dirname(file), scene.replaceAll("\\", "/")),
          root,
        );
        if (project?.root !== found.root) project = { ...openFolder(found.root), root: found.root };
        const job = { kind: "evaluate", scene: found.path, watch, steps } as const;
        yield { json: await pool.run(job, project), isError: false };
      } catch (error) {
        if (!isUsersTrouble(error)) throw error;
        yield { json: JSON.stringify({ error: error.message }), isError: true };
      }
    }
  } finally {
    await pool.close();
  }
}
