import path from "node:path";
import { DatabaseSync } from "node:sqlite";
import { InputError } from "../../core/variant/input-error.ts";

const SQLITE_BUSY = 5;
/** Long enough for a server that was just killed to be gone. */
const WAIT_MS = 2_000;

/**
 * Claims a data folder until the returned function is called or the process ends, however it ends.
 * SQLite is here only as Node's one portable way to an operating system file lock.
 */
export function lockFolder(folder: string): () => void {
  const lock = new DatabaseSync(path.join(folder, "lock"), { timeout: WAIT_MS });
  try {
    lock.exec("pragma journal_mode = memory; begin exclusive");
  } catch (error) {
    lock.close();
    if ((error as { errcode?: number }).errcode !== SQLITE_BUSY) throw error;
    throw new InputError(
      `another server is already using the data folder ${folder}: stop it, or choose another with --data`,
    );
  }
  return () => lock.close();
}
