import { existsSync } from "node:fs";
import { readdir, readFile } from "node:fs/promises";
import path from "node:path";
import { ADMINISTRATOR } from "../accounts/users.ts";
import { putFile } from "../files/put-file.ts";
import { PACKAGE_ROOT } from "../package-root.ts";
import type { Services } from "../services.ts";
import { readSettings } from "../settings.ts";

const EXAMPLES = path.join(PACKAGE_ROOT, "examples");
const PROJECT_FILE = "project.godot";
const LOADED = { name: "examplesLoaded", value: "true" };

/**
 * Makes a project of each Godot project in examples/, once in an installation's life. A first start
 * that is killed halfway is made good by the next, since uploading a file again changes nothing.
 */
export async function loadExamples(services: Services): Promise<void> {
  const { installationValue } = services.database;
  if (await installationValue.count({ where: LOADED })) return;
  // An operator's tight limits are for uploads, and must not keep the server from starting.
  const withDefaults = { ...services, settings: readSettings({}) };
  for (const example of existsSync(EXAMPLES) ? await readdir(EXAMPLES) : []) {
    if (existsSync(path.join(EXAMPLES, example, PROJECT_FILE)))
      await loadExample(withDefaults, example);
  }
  await installationValue.createMany({ data: LOADED, skipDuplicates: true });
}

async function loadExample(services: Services, example: string): Promise<void> {
  const { project } = services.database;
  const folder = path.join(EXAMPLES, example);
  const settings = await readFile(path.join(folder, PROJECT_FILE), "utf8");
  const name = /^config\/name="(.+)"/m.exec(settings)?.[1] ?? example;
  await project.createMany({ data: { name, example }, skipDuplicates: true });
  const { id: projectId } = await project.findUniqueOrThrow({ where: { example } });

  for (const entry of await readdir(folder, { recursive: true, withFileTypes: true })) {
    const file = path.join(entry.parentPath, entry.name);
    const segments = path.relative(folder, file).split(path.sep);
    if (!entry.isFile() || segments.some((segment) => segment.startsWith("."))) continue;
    await putFile(services, {
      projectId,
      path: segments.join("/"),
      bytes: await readFile(file),
      userId: ADMINISTRATOR.id,
      conditions: {},
    });
  }
}
