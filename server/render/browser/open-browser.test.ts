import { once } from "node:events";
import { chmod, writeFile } from "node:fs/promises";
import { createServer } from "node:http";
import path from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { scratchFolder } from "../../../tests/support/command.ts";
import { findChromium } from "./find-chromium.ts";
import { openBrowser } from "./open-browser.ts";
import { startPageServer } from "./page-server.ts";

async function listen(handler) {
  const server = createServer(handler);
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return { server, port: server.address().port };
}

it("lets a page reach its own server and no other, even with no content policy", async () => {
  const other = await listen((_request, response) => response.end());
  let connections = 0;
  other.server.on("connection", () => connections++);
  const page = `<body><script type="module">
    const fetched = (url) => fetch(url, { mode: "no-cors" }).then(() => "reached", () => "refused");
    const outcomes = [
      await fetched("/own"),
      await fetched("http://127.0.0.1:${other.port}/"),
      await fetched("http://localhost:${other.port}/"),
      await new Promise((resolve) => {
        const socket = new WebSocket("ws://127.0.0.1:${other.port}/");
        socket.onopen = () => resolve("reached");
        socket.onerror = () => resolve("refused");
      }),
    ];
    await new Promise((onload) => document.body.append(
      Object.assign(document.createElement("iframe"), { src: "http://127.0.0.1:${other.port}/", onload }),
    ));
    fetch("/report?" + outcomes);
  </script>`;
  const report = Promise.withResolvers();
  const own = await listen(({ url }, response) => {
    if (url.startsWith("/report?")) report.resolve(url.split("?")[1]);
    response.setHeader("content-type", "text/html").end(page);
  });

  const chromium = await findChromium(process.env.INBETWEEN_CHROME);
  const url = new URL(`http://127.0.0.1:${own.port}/`);
  const browser = await openBrowser(chromium, url, await scratchFolder(), report.promise);
  await browser.close();
  expect(await report.promise).toBe("reached,refused,refused,refused");
  expect(connections).toBe(0);
});

it("gives a job's files only to the page that holds the secret", async () => {
  const files = { readAsset: async (name) => Buffer.from(name), writeOutput: async () => {} };
  const { pageUrl, close } = await startPageServer(await scratchFolder(), files);
  onTestFinished(close);
  const asset = (secret) => fetch(new URL(`/${secret}/assets/art%2Fa%20%231.png`, pageUrl));

  expect((await asset("guess")).status).toBe(404);
  const answer = await asset(pageUrl.hash.slice(1));
  expect(await answer.text()).toBe("art/a #1.png");
  expect(answer.headers.get("content-security-policy")).toContain("default-src 'none'");
});

it("says what to install when the browser does not start", async () => {
  const folder = await scratchFolder();
  const executable = path.join(folder, "chrome");
  await writeFile(executable, "#!/bin/sh\necho 'libnss3.so: no such file' >&2\nexit 127\n");
  await chmod(executable, 0o700);
  const never = new Promise(() => {});
  await expect(
    openBrowser(await findChromium(executable), new URL("http://127.0.0.1/"), folder, never),
  ).rejects.toThrow(/libnss3\.so: no such file.*install Google Chrome or Chromium/);
});
