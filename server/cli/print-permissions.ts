import type { Permissions } from "../../core/preview/list-permissions.ts";
import { describePlace } from "../../core/scripts/script-set.ts";

/** What previews of one scene may run, for people to read. */
export function printPermissions(scene: string, { methods, keys, errors }: Permissions): void {
  if (methods.length + keys.length + errors.length === 0) return;
  console.log(scene);
  for (const { file, line, column, message } of errors) {
    console.log(`  error    ${file}:${line}:${column}: ${message}`);
  }
  for (const { node, method, grant, file, line } of methods) {
    const place = file === undefined ? "" : `, ${describePlace({ file, line })}`;
    console.log(`  may run  ${node === "" ? method : `${node}:${method}`} (${grant}${place})`);
  }
  for (const { mixer, animation, time, node, method, verdict, reason } of keys) {
    const key = `${node}:${method} at ${time} s of ${animation} in ${mixer}`;
    console.log(`  ${verdict.padEnd(7)}  ${key}${reason ? `: ${reason}` : ""}`);
  }
}
