// A service, a browser and two people, shared by the browser tests of one file.
import { tmpdir } from "node:os";
import path from "node:path";
import type { Browser, BrowserContext } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { type ApiClient, PASSWORD } from "./api-client.ts";
import { launchBrowser } from "./browser.ts";
import { EditorPage } from "./editor-page.ts";
import { builtClient } from "./run-fixtures.ts";
import { startService, type TestService } from "./service.ts";

type PersonName = "Animator" | "Reviewer";
type Role = "owner" | "editor" | "commenter" | "viewer";

interface StudioProject {
  readonly id: string;
  /** Calls as an administrator. */
  readonly api: ApiClient;
  readonly url: string;
  /** Makes someone a member, and gives them a tab that has loaded nothing yet. */
  join(name: PersonName, role?: Role): Promise<EditorPage>;
  /** Likewise, and opens the editor there. `query` is that of a link: `?clip=run&file=a.tscn`. */
  open(name: PersonName, role?: Role, query?: string): Promise<EditorPage>;
  /** The text of a file as the server would export it now. */
  exported(path: string): Promise<string>;
}

let service: TestService;
let browser: Browser;
const people = new Map<PersonName, { api: ApiClient; context: BrowserContext }>();
const tabs: EditorPage[] = [];

beforeAll(async () => {
  [service, browser] = await Promise.all([
    builtClient().then((folder) => startService({ INBETWEEN_CLIENT_FOLDER: folder })),
    launchBrowser(),
  ]);
});

afterEach(async ({ task }) => {
  const closing = tabs.splice(0);
  for (const [index, { page }] of task.result?.state === "fail" ? closing.entries() : []) {
    const picture = path.join(tmpdir(), `inbetween-failure-${task.id}-${index}.png`);
    await page.screenshot({ path: picture });
    console.error(`What tab ${index + 1} showed: ${picture}`);
  }
  const errors = [...new Set(closing.flatMap((tab) => tab.errors))];
  await Promise.all(closing.map(({ page }) => page.close()));
  expect(errors, "the browser's console").toEqual([]);
});

afterAll(() => browser?.close());

/** A new project that holds `files`. Tabs close after each test, which fails on a console error. */
export async function newProject(
  files: Record<string, string | Uint8Array> = {},
): Promise<StudioProject> {
  const api = service.admin;
  const id = await api.createProject(files);
  const url = `${service.url}/projects/${id}`;
  const join: StudioProject["join"] = async (name, role = "editor") => {
    const { token } = await api.call("POST", `/projects/${id}/invitations`, { role });
    return openTab(await accept(name, token));
  };
  return {
    id,
    api,
    url,
    join,
    async open(name, role, query = "") {
      const tab = await join(name, role);
      await tab.page.goto(url + query);
      await tab.find("status", "Save state").waitFor();
      return tab;
    },
    exported: async (path) => (await api.send("GET", `/projects/${id}/files/${path}`)).text,
  };
}

/** A tab in which nobody is signed in. */
export async function openStrangersTab(): Promise<EditorPage> {
  return openTab(await newContext());
}

async function accept(name: PersonName, token: string): Promise<BrowserContext> {
  const known = people.get(name);
  if (known) {
    await known.api.call("POST", "/invitations/accept", { token });
    return known.context;
  }
  const account = { name, email: `${name.toLowerCase()}@example.com`, password: PASSWORD };
  const answer = await service.anonymous.send("POST", "/invitations/accept", { token, account });
  const api = service.anonymous.withCookieOf(answer);
  const context = await newContext();
  await context.addCookies(api.cookies);
  people.set(name, { api, context });
  return context;
}

async function newContext(): Promise<BrowserContext> {
  const context = await browser.newContext({
    viewport: { width: 1280, height: 800 },
    reducedMotion: "reduce",
    permissions: ["clipboard-read", "clipboard-write"],
  });
  // Rows that never scroll into view ask for no thumbnail, which would each be a render job.
  await context.addInitScript(() => {
    const { observe } = IntersectionObserver.prototype;
    IntersectionObserver.prototype.observe = function (target) {
      if (!target.matches(".clip-thumbnail")) observe.call(this, target);
    };
  });
  return context;
}

async function openTab(context: BrowserContext): Promise<EditorPage> {
  const tab = new EditorPage(await context.newPage());
  tabs.push(tab);
  return tab;
}
