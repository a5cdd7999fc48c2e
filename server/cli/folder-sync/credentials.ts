import { mkdir, writeFile } from "node:fs/promises";
import { homedir } from "node:os";
import path from "node:path";
import { createInterface } from "node:readline/promises";
import { Writable } from "node:stream";
import { text } from "node:stream/consumers";
import { z } from "zod";
import { InputError } from "../../../core/variant/input-error.ts";
import type { User } from "../../accounts/users.ts";
import { Remote, toOrigin } from "./remote.ts";
import { readStoredJson } from "./stored-json.ts";

const Credentials = z.object({
  version: z.literal(1),
  lastServer: z.string(),
  /** By origin, so that none is ever sent to another server. */
  tokens: z.record(z.string(), z.string()),
});

const CONFIG_HOME = process.env.XDG_CONFIG_HOME || path.join(homedir(), ".config");
const FILE = path.join(CONFIG_HOME, "inbetween", "credentials.json");

/** Checks a token with its server, and keeps it where only this user can read it. */
export async function logIn(url: string, given?: string): Promise<{ server: string; user: User }> {
  const server = toOrigin(url);
  const token = (given ?? (await askForToken(server))).trim();
  const { user } = await new Remote(server, token).json<{ user: User | null }>("GET", "/session");
  if (!user) throw new InputError(`${server} does not know this token`);
  const { tokens } = (await readStoredJson(FILE, Credentials)) ?? {};
  const credentials = { version: 1, lastServer: server, tokens: { ...tokens, [server]: token } };
  await mkdir(path.dirname(FILE), { recursive: true });
  await writeFile(FILE, `${JSON.stringify(credentials, null, 2)}\n`, { mode: 0o600 });
  return { server, user };
}

/** The server at `url`, or else the one last logged in to. */
export async function connect(url: string | undefined): Promise<Remote> {
  const { lastServer, tokens } = (await readStoredJson(FILE, Credentials)) ?? {};
  const server = url ? toOrigin(url) : lastServer;
  if (!server)
    throw new InputError("no server is known: run inbetween login URL, or set INBETWEEN_URL");
  const token = process.env.INBETWEEN_TOKEN?.trim() || tokens?.[server];
  if (!token) throw new InputError(`run inbetween login ${server} first, or set INBETWEEN_TOKEN`);
  return new Remote(server, token);
}

async function askForToken(server: string): Promise<string> {
  if (!process.stdin.isTTY) return text(process.stdin);
  process.stderr.write(`Make an API token in the account menu at ${server}, and paste it here: `);
  const unseen = new Writable({ write: (_chunk, _encoding, done) => done() });
  using prompt = createInterface({ input: process.stdin, output: unseen, terminal: true });
  const token = await prompt.question("").catch(() => "");
  process.stderr.write("\n");
  return token;
}
