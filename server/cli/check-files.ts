import { existsSync, statSync } from "node:fs";
import path from "node:path";
import { count } from "../../core/document/diff/describe-changes.ts";
import { fileKindOf, isModelPath } from "../../core/formats/project-file.ts";
import { checkFile } from "../../core/preview/check/check-file.ts";
import { type Finding, SEVERITIES } from "../../core/preview/check/finding.ts";
import { listPermissions, type Permissions } from "../../core/preview/list-permissions.ts";
import { InputError } from "../../core/variant/input-error.ts";
import { missingReferences } from "../files/missing-references.ts";
import { listFolder } from "./folder-sync/local-folder.ts";
import { openFile } from "./open-file.ts";
import { printPermissions } from "./print-permissions.ts";
import { ProgressBar } from "./progress-bar.ts";
import { nativePath, openFolder } from "./project-folder.ts";

export interface CheckOptions {
  readonly strict?: boolean;
  readonly permissions?: boolean;
  readonly root?: string;
  readonly json?: boolean;
}

interface Target {
  readonly file: string;
  readonly root: string | undefined;
}

interface Report {
  readonly file: string;
  readonly findings: readonly Finding[];
  readonly permissions?: Permissions;
}

export async function checkFiles(paths: readonly string[], options: CheckOptions): Promise<void> {
  const targets = (await Promise.all(paths.map((given) => findTargets(given, options)))).flat();
  const bar = new ProgressBar("checking");
  const reports: Report[] = [];
  for (const target of targets) {
    reports.push(await checkTarget(target, options));
    bar.show(reports.length / targets.length);
  }
  bar.erase();

  const findings = reports.flatMap(({ file, findings }) =>
    findings.map((one) => ({ file, severity: SEVERITIES[one.rule], ...one })),
  );
  const errors = findings.filter(({ severity }) => severity === "error").length;
  const warnings = findings.length - errors;
  const permissions = reports.flatMap(({ file, permissions }) =>
    permissions ? { file, ...permissions } : [],
  );
  if (errors > 0 || (options.strict && warnings > 0)) process.exitCode = 1;
  if (options.json) {
    console.log(
      JSON.stringify({
        files: targets.length,
        errors,
        warnings,
        findings,
        ...(options.permissions && { permissions }),
      }),
    );
    return;
  }
  for (const scene of permissions) printPermissions(scene.file, scene);
  for (const { file, severity, animation, message, rule } of findings) {
    console.log(`${[file, severity, animation, message].filter(Boolean).join(": ")} [${rule}]`);
  }
  console.log(
    `${count(targets.length, "file")} checked: ${count(errors, "error")}, ${count(warnings, "warning")}`,
  );
}

async function findTargets(given: string, { root }: CheckOptions): Promise<Target[]> {
  const place = nativePath(given);
  if (!existsSync(place)) throw new InputError(`${given}: no such file or folder`);
  if (!statSync(place).isDirectory()) return [{ file: place, root }];
  const { paths } = await listFolder(place);
  return paths
    .filter((file) => fileKindOf(file) === "godot" || isModelPath(file))
    .map((file) => ({ file: path.join(place, file), root: root ?? place }));
}

async function checkTarget(
  { file, root: rootOption }: Target,
  options: CheckOptions,
): Promise<Report> {
  try {
    const { root, path: projectPath, followed, warnings, read } = await openFile(file, rootOption);
    const project = { ...openFolder(root), read };
    const missing = missingReferences(projectPath, followed, (target) =>
      existsSync(path.join(root, target)),
    );
    const withoutPath = (message: string): string => message.replace(`${projectPath}: `, "");
    const findings: Finding[] = [
      ...warnings.map((text) => ({ rule: "import" as const, message: withoutPath(text) })),
      ...missing.map((text) => ({ rule: "missing-file" as const, message: withoutPath(text) })),
      ...(await checkFile(projectPath, followed, project)),
    ];
    const isListed = options.permissions && followed.some(({ tag }) => tag === "node");
    return {
      file,
      findings,
      permissions: isListed ? await listPermissions(projectPath, project) : undefined,
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { file, findings: [{ rule: "unreadable", message: error.message }] };
  }
}
