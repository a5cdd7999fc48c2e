import { existsSync } from "node:fs";
import path from "node:path";
import { InputError } from "../../../core/variant/input-error.ts";
import { connect } from "./credentials.ts";
import { LEDGER_FOLDER, Ledger, readState } from "./ledger.ts";
import type { Remote } from "./remote.ts";

export interface SyncOptions {
  readonly project?: string;
  readonly server?: string;
  readonly json?: boolean;
  readonly create?: boolean;
  readonly force?: boolean;
  readonly merge?: boolean;
  readonly dryRun?: boolean;
  readonly exitCode?: boolean;
}

/** A folder and the project that it is kept in step with. */
export interface Link {
  readonly root: string;
  readonly remote: Remote;
  readonly projectId: string;
  readonly ledger: Ledger;
}

interface Project {
  readonly id: string;
  readonly name: string;
}

export async function openLink(folder: string, options: SyncOptions): Promise<Link> {
  const root = findRoot(path.resolve(folder)) ?? path.resolve(folder);
  const state = await readState(root);
  const remote = await connect(options.server || state?.server);
  const projectId = options.project
    ? await findProject(remote, options.project, options)
    : state?.projectId;
  if (!projectId) throw new InputError("this folder has no project yet: name one with --project");
  return {
    root,
    remote,
    projectId,
    ledger: new Ledger(root, { server: remote.server, projectId }, state),
  };
}

export function routeOf({ projectId }: Link, file: string): string {
  return `/projects/${projectId}/files/${file.split("/").map(encodeURIComponent).join("/")}`;
}

function findRoot(folder: string): string | undefined {
  if (["project.godot", LEDGER_FOLDER].some((name) => existsSync(path.join(folder, name))))
    return folder;
  const parent = path.dirname(folder);
  return parent === folder ? undefined : findRoot(parent);
}

async function findProject(
  remote: Remote,
  wanted: string,
  { create, dryRun }: SyncOptions,
): Promise<string> {
  const { items } = await remote.json<{ items: Project[] }>("GET", "/projects");
  const [first, second] = items.filter(({ id, name }) => id === wanted || name === wanted);
  if (second)
    throw new InputError(
      `several projects are called "${wanted}": give an id, such as ${first!.id}`,
    );
  if (first) return first.id;
  if (create && !dryRun)
    return (await remote.json<Project>("POST", "/projects", { name: wanted })).id;
  throw new InputError(
    `you have no project "${wanted}" on ${remote.server}; push --create makes one`,
  );
}
