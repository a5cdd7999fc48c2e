// The whole product once, as two people meet it: the real command, Postgres, sockets and Chromium.
import { readFile } from "node:fs/promises";
import path from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { PACKAGE_ROOT } from "../server/package-root.ts";
import { ApiClient, PASSWORD } from "./support/api-client.ts";
import { launchBrowser } from "./support/browser.ts";
import { runServe, scratchFolder } from "./support/command.ts";
import { EditorPage, eventually } from "./support/editor-page.ts";
import { decodeImage } from "./support/render/decode.ts";
import { builtClient } from "./support/run-fixtures.ts";

const GLOW = "Anvil/Glow light_energy";
const STORY_TIMEOUT_MS = 300_000;

async function makeAccount(browser, link, name) {
  const tab = new EditorPage(await browser.newPage({ viewport: { width: 1280, height: 800 } }));
  await tab.page.goto(link);
  await tab.page.getByLabel("Name").fill(name);
  await tab.page.getByLabel("Email").fill(`${name}@example.com`);
  await tab.enter("Password", PASSWORD);
  await tab.untilSaveState("Saved");
  return tab;
}

async function renderStrike(api, project, time) {
  const options = { scene: "smith.tscn", animation: "strike", format: "png", time };
  const { id } = await api.call("POST", `${project}/renders`, options);
  await eventually(async () => (await api.call("GET", `/renders/${id}`)).status).toBe("done");
  return (await api.send("GET", `/renders/${id}/output`)).bytes;
}

it("takes the example from the first link to a one-line change that outlives a crash", {
  timeout: STORY_TIMEOUT_MS,
}, async () => {
  const environment = { INBETWEEN_CLIENT_FOLDER: await builtClient() };
  const serve = ["--data", await scratchFolder()];
  const server = await runServe(serve, environment);
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());

  const animator = await makeAccount(browser, server.setupLink, "Animator");
  await animator.find("button", "Share").click();
  await animator.find("button", "Create invitation link").click();
  const invitation = await animator.find("textbox", "Invitation link").inputValue();
  await animator.press("Escape");
  const reviewer = await makeAccount(browser, invitation, "Reviewer");

  const verdictOf = (method) =>
    reviewer.page.locator(".call-log li", { hasText: method }).first().getAttribute("data-kind");
  await eventually(() => verdictOf("throw_sparks")).toBe("ran");
  expect(await verdictOf("collect_ingot")).toBe("blocked");

  await animator.dragKey(GLOW, 1.2, 1.4);
  await animator.untilSaveState("Saved");
  await eventually(async () => {
    await reviewer.clickKey(GLOW, 1.4);
    return reviewer.selection();
  }).toContain("1.4");

  const credentials = { email: "Animator@example.com", password: PASSWORD };
  const anonymous = new ApiClient(server.url);
  const api = anonymous.withCookieOf(await anonymous.send("POST", "/session", credentials));
  const project = new URL(animator.page.url()).pathname;
  const withSparks = await renderStrike(api, project, 0.85);
  const script = (await api.send("GET", `${project}/files/smith.ts`)).text;
  await api.call(
    "PUT",
    `${project}/files/smith.ts`,
    script.replace("@editor_allow_animation_call", ""),
  );
  const withoutSparks = await renderStrike(api, project, 0.85);
  expect((await decodeImage(withSparks)).width).toBe(640);
  expect(withSparks.equals(withoutSparks)).toBe(false);

  expect([...animator.errors, ...reviewer.errors]).toEqual([]);
  await browser.close();
  await server.killHard();
  const revived = new ApiClient((await runServe(serve, environment)).url, api.credentials);
  const original = await readFile(path.join(PACKAGE_ROOT, "examples/forge/smith.tscn"), "utf8");
  expect((await revived.send("GET", `${project}/files/smith.tscn`)).text).toBe(
    original.replace("(0, 0.6, 0.65, 1.2)", "(0, 0.6, 0.65, 1.4)"),
  );
});
