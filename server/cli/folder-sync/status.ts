import { compare, type Difference } from "./compare.ts";
import { openLink, type SyncOptions } from "./open-link.ts";

export async function status(folder: string, options: SyncOptions): Promise<void> {
  const link = await openLink(folder, options);
  const differences = await compare(link, "everything");
  const files = differences.map(({ path, local = null, remote = null }) => ({
    path,
    local,
    remote,
  }));
  if (options.json)
    console.log(JSON.stringify({ server: link.remote.server, projectId: link.projectId, files }));
  else if (files.length === 0) console.log("The folder and the project are in step.");
  else {
    printGroup(
      "To push",
      differences.filter(({ remote }) => !remote),
    );
    printGroup(
      "To pull",
      differences.filter(({ local }) => !local),
    );
    printGroup(
      "Changed on both sides",
      differences.filter(({ local, remote }) => local && remote),
    );
  }
  if (options.exitCode && files.length > 0) process.exitCode = 1;
}

function printGroup(title: string, differences: readonly Difference[]): void {
  if (differences.length > 0) console.log(`${title}:`);
  for (const { path, local, remote } of differences) {
    const both = local && remote && local !== remote ? ` (${remote} in the project)` : "";
    console.log(`  ${(local ?? remote)!.padEnd(10)}${path}${both}`);
  }
}
