// `.inbetween/` in a folder remembers what each file was when the two sides last agreed on it. That
// tells an edit here from one there, and is the base from which they merge.
import { mkdir, readFile, rm, writeFile } from "node:fs/promises";
import path from "node:path";
import { z } from "zod";
import { replaceFile } from "../replace-file.ts";
import { isMergeable } from "./merge-versions.ts";
import { readStoredJson } from "./stored-json.ts";

const Agreement = z.object({
  /** Of the file in the folder. */
  hash: z.hash("sha256"),
  /** The ETag, the last upload's hash and the revision that stood for it in the project. */
  version: z.string(),
  upload: z.string(),
  revision: z.string().optional(),
});
export type Agreement = z.infer<typeof Agreement>;

const State = z.object({
  version: z.literal(1),
  server: z.string(),
  projectId: z.string(),
  files: z.array(z.tuple([z.string(), Agreement])),
});
type State = z.infer<typeof State>;
type Owner = Pick<State, "server" | "projectId">;

export const LEDGER_FOLDER = ".inbetween";

export function readState(root: string): Promise<State | undefined> {
  return readStoredJson(path.join(root, LEDGER_FOLDER, "state.json"), State);
}

export class Ledger {
  readonly agreements: Map<string, Agreement>;
  readonly #root: string;
  readonly #owner: Owner;
  readonly #changed = new Set<string>();
  readonly #formerHashes = new Set<string>();

  /** What `state` says of another project is forgotten. */
  constructor(root: string, owner: Owner, state: State | undefined) {
    this.#root = root;
    this.#owner = owner;
    this.agreements = this.#agreementsIn(state);
  }

  /** With no agreement, both sides lack the file. */
  async record(file: string, agreement?: Agreement, bytes?: Uint8Array): Promise<void> {
    if (agreement && bytes && isMergeable(file)) await this.#write(`base/${agreement.hash}`, bytes);
    const former = this.agreements.get(file);
    if (former) this.#formerHashes.add(former.hash);
    if (agreement) this.agreements.set(file, agreement);
    else this.agreements.delete(file);
    this.#changed.add(file);
  }

  async readBase(file: string): Promise<Uint8Array | undefined> {
    const hash = this.agreements.get(file)?.hash;
    return hash === undefined
      ? undefined
      : readFile(this.#locate(`base/${hash}`)).catch(() => undefined);
  }

  /** Keeps a local edit that is about to be replaced, and says where. */
  async backUp(file: string, hash: string, bytes: Uint8Array): Promise<string> {
    const name = `backup/${hash.slice(0, 12)}/${file}`;
    await this.#write(name, bytes);
    return `${LEDGER_FOLDER}/${name}`;
  }

  /** Writes only its own changes, since a push may run beside `pull --watch`. */
  async save(): Promise<void> {
    const files = this.#agreementsIn(await readState(this.#root));
    for (const file of this.#changed) {
      const agreement = this.agreements.get(file);
      if (agreement) files.set(file, agreement);
      else files.delete(file);
    }
    const state: State = { version: 1, ...this.#owner, files: [...files] };
    await this.#write("state.json", Buffer.from(JSON.stringify(state)));
    for (const { hash } of files.values()) this.#formerHashes.delete(hash);
    for (const hash of this.#formerHashes) await rm(this.#locate(`base/${hash}`), { force: true });
  }

  #agreementsIn(state: State | undefined): Map<string, Agreement> {
    return new Map(state?.projectId === this.#owner.projectId ? state.files : []);
  }

  async #write(name: string, bytes: Uint8Array): Promise<void> {
    const file = this.#locate(name);
    const isNewFolder = await mkdir(path.dirname(file), { recursive: true });
    if (isNewFolder) await writeFile(this.#locate(".gitignore"), "*\n");
    await replaceFile(file, bytes);
  }

  #locate(name: string): string {
    return path.join(this.#root, LEDGER_FOLDER, name);
  }
}
